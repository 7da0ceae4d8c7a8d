// Writes the textures of the particle demo and stories to demo/assets/particles/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MathUtils } from 'three';
import { encodePng } from '../lib/png.mjs';
import { root } from '../lib/run.mjs';

const folder = join(root, 'demo/assets/particles');
mkdirSync(folder, { recursive: true });

/**
 * A white picture of square frames, for an effect to colour.
 * @param {string} name
 * @param {number} frames How many there are each way.
 * @param {(x: number, y: number, life: number) => number} coverAt x and y run from -1 to 1 in each frame.
 */
function write(name, frames, coverAt) {
  const side = 64;
  const within = (/** @type {number} */ pixel) => (((pixel % side) + 0.5) / side) * 2 - 1;
  const png = encodePng(side * frames, side * frames, (x, y) => {
    const frame = Math.floor(y / side) * frames + Math.floor(x / side);
    return [255, 255, 255, 255 * coverAt(within(x), -within(y), frame / frames ** 2)];
  });
  writeFileSync(join(folder, name), png);
}

/** @type {(distance: number) => number} */
const inside = (distance) => 1 - MathUtils.smoothstep(distance, -0.03, 0.03);

write('star.png', 1, (x, y) => {
  // The angle from the nearest of five tips.
  const fifth = (2 * Math.PI) / 5;
  const angle = Math.abs(MathUtils.euclideanModulo(Math.atan2(x, y) + fifth / 2, fifth) - fifth / 2);
  const [along, across] = [Math.cos(angle), Math.sin(angle)].map((part) => part * Math.hypot(x, y));
  return inside((along - 0.92) * 0.44 + across * 0.9);
});

write('ripple.png', 4, (x, y, life) => {
  const radius = 0.15 + 0.7 * Math.sqrt(life);
  return inside(Math.abs(Math.hypot(x, y) - radius) - 0.09 * (1 - life)) * (1 - life);
});
