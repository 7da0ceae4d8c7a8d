import type { SceneSprite } from '../../src/index.js';

const PLANET_RADIUS = 48;
const STAR_COLORS = ['#ffffff', '#ffe3b3', '#b9d2ff'];
const PETAL_COLORS = ['#ffffff', '#ffd6e8', '#fff0a0'];

/** The same sky on every visit. */
let seed = 7;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;

function add(group: string, image: string, properties: Partial<SceneSprite>): void {
  const sprite = document.createElement('scene-sprite');
  Object.assign(sprite, { src: `assets/sprites/${image}.png`, pixelated: image !== 'glow' }, properties);
  document.querySelector(group)?.append(sprite);
}

function plant(image: string, degrees: number, altitude: number, size: number): void {
  const [angle, radius] = [(degrees * Math.PI) / 180, PLANET_RADIUS + altitude];
  const position: SceneSprite['position'] = [-Math.sin(angle) * radius, Math.cos(angle) * radius, 0];
  add('#landscape', image, { position, size, rotation: [0, 0, degrees], anchor: [0.5, 0] });
}

/** Sprites of one image that follow one another are a single draw call, whatever their tints. */
export function scatter(): void {
  for (let i = 0; i < 1200; i++) {
    // Spread evenly over the powers of ten, so that the sky is as full at every zoom.
    const [distance, angle] = [90 * 200 ** random(), random() * 2 * Math.PI];
    add('#stars', 'glow', {
      position: [Math.cos(angle) * distance, Math.sin(angle) * distance - PLANET_RADIUS, 0],
      size: distance * (0.004 + 0.016 * random() ** 3),
      color: STAR_COLORS[i % 3],
    });
  }
  for (let degrees = 5; degrees < 360; degrees += 25 + random() * 30)
    plant('cloud', degrees, 11 + random() * 9, 9 + random() * 8);
  for (let degrees = 13; degrees < 355; degrees += 4 + random() * 14)
    plant('tree', degrees, -1, 6 + random() * 5);
  for (let i = 0; i < 22; i++) {
    const x = i % 2 ? -0.25 - random() * 1.2 : 0.25 + random() * 5.5;
    const size = 0.18 + random() * 0.17;
    add('#flowers', 'flower', { position: [x, 0, 0], size, anchor: [0.5, 0], color: PETAL_COLORS[i % 3] });
  }
}
