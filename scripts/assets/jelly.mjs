// Writes the demo's jelly.glb. The clip Wobble moves its two morph targets, and Glow changes its material.
import { LatheGeometry, Vector2 } from 'three';
import { channel, material, primitive, saveGlb } from './gltf/modelling.mjs';

const PROFILE = [
  [0.6, 0],
  [0.58, 0.3],
  [0.48, 0.36],
  [0.45, 0.62],
  [0.35, 0.68],
  [0.3, 0.92],
  [0.18, 1],
  [0, 1],
];
const outline = PROFILE.map((point) => new Vector2(...point));
const body = primitive([new LatheGeometry(outline, 24)], material('Jelly', '#e0304a', { roughness: 0.2 }));

/** A morph target, from how far it moves the vertex at a point. */
function target(offsetAt) {
  const { POSITION: places } = body;
  const offsets = Array.from({ length: places.length / 3 }, (_, i) =>
    offsetAt(...places.slice(i * 3, i * 3 + 3)),
  );
  return { POSITION: offsets.flat() };
}

const targets = [target((x, y, z) => [x * 0.2, y * -0.3, z * 0.2]), target((_, y) => [-0.4 * y * y, 0, 0])];
const mesh = Object.assign([{ ...body, targets }], { targetNames: ['squash', 'lean left'] });
const jelly = { name: 'Jelly', mesh };

const wave = (fraction, turns) => Math.sin(2 * Math.PI * fraction * turns);
const pointer = (path, values) => ({
  pointer: `/materials/0/${path}`,
  size: values[0].length,
  times: [0, 1, 2, 3],
  values: values.flat(),
});

saveGlb('jelly.glb', {
  nodes: [jelly],
  animations: [
    {
      name: 'Wobble',
      channels: [channel(jelly, 'weights', [0, 1.5], (at) => [0.5 * wave(at, 2), 0.6 * wave(at, 1)], 32)],
    },
    {
      name: 'Glow',
      channels: [
        pointer('pbrMetallicRoughness/baseColorFactor', [
          [0.75, 0.03, 0.07, 1],
          [0.9, 0.5, 0.02, 1],
          [0.05, 0.55, 0.1, 1],
          [0.75, 0.03, 0.07, 1],
        ]),
        pointer('emissiveFactor', [
          [0, 0, 0],
          [0.5, 0.2, 0],
          [0, 0, 0],
          [0, 0, 0],
        ]),
      ],
    },
  ],
});
