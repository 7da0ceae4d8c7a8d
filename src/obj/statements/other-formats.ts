import { describeImpostor } from '../../utils/decode-text.js';

const SIGNATURES: [RegExp, string][] = [
  [/^glTF|^\{[^]*"(asset|accessors|scenes?)"/, 'a glTF model; show it with <gltf-scene>'],
  [/^[{[]\s*["{}]/, 'JSON'],
  [/^<[^]*<COLLADA/, 'a COLLADA model'],
  [/^<[?!a-z]/i, 'XML or HTML'],
  [/^ply\s/, 'a PLY model'],
  [/^solid\b/i, 'an STL model'],
  [/^(Kaydara|;) FBX/, 'an FBX model'],
  [/^#VRML/, 'a VRML model'],
  [/^0\s+SECTION\s/, 'a DXF drawing'],
  [/^ISO-10303-21/, 'a STEP model'],
  [/^C?OFF\s/, 'an OFF model'],
  [/^(#usda|PXR-USDC)/, 'a USD model'],
  [/^BLENDER[-_\d]/, 'a Blender file'],
  [/^PK\p{Cc}{2}/u, 'a ZIP archive; unpack it first'],
  [/^\p{Cc}\ufffd\p{Cc}/u, 'compressed with gzip; unpack it first'],
  [/^\ufffdPNG/, 'a PNG image'],
  [/^\ufffd{3}[^]{0,6}(JFIF|Exif)/, 'a JPEG image'],
  [/^%PDF/, 'a PDF document'],
];

/** What a file is, when its start shows that it is neither OBJ nor MTL. */
export function describeOtherFormat(head: string): string | undefined {
  const start = head.trimStart();
  const known = describeImpostor(start) ?? SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (known) return known;
  const hasStatement = /^[ \t]*(# |v[tn]?\s+[-+.\d]|mtllib|newmtl)/im.test(start.replaceAll('\0', ''));
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return controls > 8 && !hasStatement ? 'binary data, such as an STL model or compiled code' : undefined;
}
