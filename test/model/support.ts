import '../../src/model/scene-hook.js';
import { BLUE, RED, square } from '../gltf/models.js';

export { colorsAt, mountModel, urlOf } from '../gltf/support.js';

/**
 * Three red cards with one mesh at x = -2, 0 and 2, each with a child `Face` that has none. Above them
 * is `Pile`, whose two materials show red at 0 2 and blue at 1 2.
 */
export function cardTable() {
  const mesh = [square(RED)];
  const cards = ['Card.001', 'Card.002', 'Card 三'].map((name, i) => ({
    name,
    mesh,
    translation: [i * 2 - 2, 0, 0],
    extras: { rank: i + 1, tags: ['card'] },
    children: [{ name: 'Face', translation: [0, -2, 0] }],
  }));
  const pile = { name: 'Pile', mesh: [square(RED), square(BLUE, 1)], translation: [0, 2, 0] };
  return {
    scenes: [{ name: 'Table', extras: { game: 'skat' }, nodes: [{ name: 'Hand', children: cards }, pile] }],
  };
}

export const CARDS = ['Card.001', 'Card.002', 'Card 三'];
export const namesIn = (parent) =>
  [...parent.querySelectorAll(':scope > scene-node')].map(({ name }) => name);
