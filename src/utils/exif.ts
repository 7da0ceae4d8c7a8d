/** The EXIF tag for how to turn an image, and its type, which is a 16-bit number. */
const [ORIENTATION, SHORT] = [0x0112, 3];
const UPRIGHT = 1;
const ENTRY_BYTES = 12;

const ascii = (bytes: Uint8Array, from: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(from, from + length));

/** Where an image's EXIF block begins, and for a PNG also its chunk. */
function findExif(bytes: Uint8Array, view: DataView): { at: number; pngChunk?: number } | undefined {
  if (view.getUint16(0) === 0xffd8) {
    for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== 0xda; at += 2 + view.getUint16(at + 2))
      if (bytes[at + 1] === 0xe1 && ascii(bytes, at + 4, 4) === 'Exif') return { at: at + 10 };
  } else if (ascii(bytes, 1, 3) === 'PNG') {
    for (let at = 8; at < bytes.length; at += 12 + view.getUint32(at))
      if (ascii(bytes, at + 4, 4) === 'eXIf') return { at: at + 8, pngChunk: at };
  } else if (ascii(bytes, 8, 4) === 'WEBP') {
    for (let at = 12; at < bytes.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2))
      if (ascii(bytes, at, 4) === 'EXIF') return { at: at + (ascii(bytes, at + 8, 4) === 'Exif' ? 14 : 8) };
  }
  return undefined;
}

/**
 * A JPEG, PNG or WebP file that browsers will not turn. Modelling tools ignore the EXIF orientation, so
 * a model's texture coordinates are for the pixels as they are stored.
 */
export function unturnedImage(bytes: Uint8Array<ArrayBuffer>): Blob {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const replaced = (from: number, to: number, ...values: number[]): Blob =>
    new Blob([bytes.subarray(0, from), new Uint8Array(values), bytes.subarray(to)]);
  try {
    const exif = findExif(bytes, view);
    if (!exif) return new Blob([bytes]);
    // A PNG's chunk has a checksum, so it is left out whole.
    if (exif.pngChunk) return replaced(exif.pngChunk, exif.at + view.getUint32(exif.pngChunk) + 4);
    const little = ascii(bytes, exif.at, 2) === 'II';
    const list = exif.at + view.getUint32(exif.at + 4, little);
    for (let index = 0; index < view.getUint16(list, little); index++) {
      const at = list + 2 + index * ENTRY_BYTES;
      if (view.getUint16(at, little) === ORIENTATION && view.getUint16(at + 2, little) === SHORT)
        return replaced(at + 8, at + 10, ...(little ? [UPRIGHT, 0] : [0, UPRIGHT]));
    }
  } catch {
    // The file ends too soon, which is for the browser's decoder to judge.
  }
  return new Blob([bytes]);
}
