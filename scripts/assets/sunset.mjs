// Writes demo/assets/sunset.hdr, a small panorama for the `environment` attribute.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Color, MathUtils, Vector3 } from 'three';
import { root } from '../lib/run.mjs';

const [WIDTH, HEIGHT] = [256, 128];
const SUN = new Vector3(-0.5, 0.16, -0.85).normalize();
const ZENITH = new Color(0.1, 0.2, 0.55);
const HORIZON = new Color(1.1, 0.5, 0.28);
const GROUND = new Color(0.09, 0.06, 0.06);
const SUNLIGHT = new Color(1, 0.62, 0.28);

/** @type {(direction: Vector3) => Color} */
function radiance(direction) {
  const sky = HORIZON.clone().lerp(ZENITH, 1 - Math.exp(-Math.max(0, direction.y) * 5));
  const offSun = 1 - direction.dot(SUN);
  sky.add(SUNLIGHT.clone().multiplyScalar(60 * Math.exp(-offSun * 1500) + Math.exp(-offSun * 14)));
  return GROUND.clone().lerp(sky, MathUtils.smoothstep(direction.y, -0.08, 0.02));
}

/** Three mantissas and the exponent that they share. @type {(color: Color) => number[]} */
function toRgbe({ r, g, b }) {
  const exponent = Math.floor(Math.log2(Math.max(r, g, b))) + 1;
  return [...[r, g, b].map((channel) => Math.floor(channel * 2 ** (8 - exponent))), exponent + 128];
}

/** One channel of a row, as runs of equal bytes and stretches of differing ones. @type {(bytes: number[]) => number[]} */
function packRuns(bytes) {
  const packed = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    const run = bytes[start] === bytes[start + 1];
    const goesOn = () => (run ? bytes[end] === bytes[start] : bytes[end] !== bytes[end + 1]);
    for (end = start + 1; end < bytes.length && end - start < 127 && goesOn();) end++;
    packed.push(...(run ? [128 + end - start, bytes[start]] : [end - start, ...bytes.slice(start, end)]));
  }
  return packed;
}

const rows = Array.from({ length: HEIGHT }, (_, y) => {
  const texels = Array.from({ length: WIDTH }, (_, x) => {
    const [down, around] = [(Math.PI * (y + 0.5)) / HEIGHT, 2 * Math.PI * ((x + 0.5) / WIDTH - 0.5)];
    return toRgbe(radiance(new Vector3().setFromSphericalCoords(1, down, Math.PI / 2 - around)));
  });
  const channels = [0, 1, 2, 3].flatMap((channel) => packRuns(texels.map((texel) => texel[channel])));
  return Buffer.from([2, 2, WIDTH >> 8, WIDTH & 255, ...channels]);
});

const header = Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${HEIGHT} +X ${WIDTH}\n`);
writeFileSync(join(root, 'demo/assets/sunset.hdr'), Buffer.concat([header, ...rows]));
