/** A JPEG from rows of CSS colours, the top row first. */
export async function jpeg(rows, cellSize = 16) {
  const canvas = new OffscreenCanvas(rows[0].length * cellSize, rows.length * cellSize);
  const context = canvas.getContext('2d');
  rows.forEach((row, y) =>
    row.forEach((color, x) => {
      context.fillStyle = color;
      context.fillRect(x * cellSize, y * cellSize, cellSize, cellSize);
    }),
  );
  return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/jpeg', quality: 1 })).arrayBuffer());
}

/** The JPEG with one more segment at its start. `parts` are texts and lists of bytes. */
export function withSegment(file, marker, ...parts) {
  const body = parts.flatMap((part) =>
    typeof part === 'string' ? [...new TextEncoder().encode(part)] : part,
  );
  const length = body.length + 2;
  return Uint8Array.from([0xff, 0xd8, 0xff, marker, length >> 8, length & 255, ...body, ...file.subarray(2)]);
}

/** The EXIF block that says to turn an image by half a turn. */
export const HALF_TURN = [
  0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, 3, 0, 0, 0, 0, 0, 0,
];

export const halfTurned = (file) => withSegment(file, 0xe1, 'Exif\0\0', HALF_TURN);
