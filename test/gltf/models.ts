// Small models for the tests. Seen through CAMERA, one unit is 16 px and the origin is at 48, 48.
import { Gltf } from '../../scripts/assets/gltf/builder.mjs';

export { Gltf };

export const CAMERA = `<orbit-camera projection="orthographic" fov="90" center="0 0 0" distance="3"
  yaw="0" pitch="0" near="0.1" far="10"></orbit-camera>`;

/** The pixel of a point in the XY plane. */
export const pixelOf = (x, y = 0) => [48 + x * 16, 48 - y * 16];

export const RED = { color: [1, 0, 0], unlit: true };
export const GREEN = { color: [0, 1, 0], unlit: true };
export const BLUE = { color: [0, 0, 1], unlit: true };

/** A unit square that faces +Z. */
export function square(material = RED, x = 0) {
  return {
    POSITION: [x - 0.5, -0.5, 0, x + 0.5, -0.5, 0, x + 0.5, 0.5, 0, x - 0.5, 0.5, 0],
    NORMAL: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
    TEXCOORD_0: [0, 1, 1, 1, 1, 0, 0, 0],
    indices: new Uint16Array([0, 1, 2, 0, 2, 3]),
    material,
  };
}

export const glb = (description) => new Gltf(description).glb();
export const oneSquare = (material = RED, name = 'Square') => ({
  nodes: [{ name, mesh: [square(material)] }],
});

/** A clip that takes one second to move a node from the origin to a point. */
export function slide(name, node, to) {
  return { name, channels: [{ node, path: 'translation', times: [0, 1], values: [0, 0, 0, ...to] }] };
}

/** A square that the clips Right and Up move by 2. It rests at -2 -2. */
export function slider() {
  const node = { name: 'Cube.001', mesh: [square()], translation: [-2, -2, 0] };
  return { nodes: [node], animations: [slide('Right', node, [2, 0, 0]), slide('Up', node, [0, 2, 0])] };
}

/** A square on one joint, which the clip moves by 2 to the right. */
export function skinned() {
  const joint = { name: 'Joint' };
  const weights = { JOINTS_0: new Uint8Array(16), WEIGHTS_0: [0, 1, 2, 3].flatMap(() => [1, 0, 0, 0]) };
  const skin = { joints: [joint], inverses: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] };
  return {
    nodes: [joint, { name: 'Skin', mesh: [{ ...square(), ...weights }], skin }],
    animations: [slide('Right', joint, [2, 0, 0])],
  };
}

/** Two nodes share a mesh of two primitives. The clip morphs only the upper one, by 1 to the right. */
export function morphing() {
  const targets = [{ POSITION: [0, 1, 2, 3].flatMap(() => [1, 0, 0]) }];
  const mesh = [square(RED, -2), square(BLUE, 0)].map((primitive) => ({ ...primitive, targets }));
  const nodes = [1, -1].map((y) => ({ name: 'Same', mesh, translation: [0, y, 0] }));
  return {
    nodes,
    animations: [{ channels: [{ node: nodes[0], path: 'weights', times: [0, 1], values: [0, 1] }] }],
  };
}
