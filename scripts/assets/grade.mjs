// Writes demo/assets/warm-film.cube, a colour grade for <post-effect type="lut">.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MathUtils } from 'three';
import { root } from '../lib/run.mjs';

const SIZE = 9;
const SHADOWS = [-0.02, 0.012, 0.035];
const LIGHTS = [0.055, 0.015, -0.06];

/** More contrast, cool shadows and warm lights. @type {(color: number[]) => number[]} */
function grade(color) {
  const luma = 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2];
  // The tint fades out at black and white, so that a white background still matches its page.
  const tinted = Math.sqrt(Math.max(0, 4 * luma * (1 - luma)));
  return color.map((value, channel) => {
    const curved = MathUtils.lerp(value, MathUtils.smoothstep(value, 0, 1), 0.35);
    return MathUtils.clamp(curved + tinted * MathUtils.lerp(SHADOWS[channel], LIGHTS[channel], luma), 0, 1);
  });
}

// Red changes fastest in a .cube file.
const rows = Array.from({ length: SIZE ** 3 }, (_, i) => {
  const color = [1, SIZE, SIZE ** 2].map((stride) => (Math.floor(i / stride) % SIZE) / (SIZE - 1));
  return grade(color)
    .map((value) => value.toFixed(3))
    .join(' ');
});
const lines = ['TITLE "Warm film"', `LUT_3D_SIZE ${SIZE}`, ...rows, ''];
writeFileSync(join(root, 'demo/assets/warm-film.cube'), lines.join('\n'));
