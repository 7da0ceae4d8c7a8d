import '../../src/basics/scene-group.js';
import '../../src/basics/scene-light.js';
import '../../src/basics/scene-sprite.js';
import '../../src/materials/mesh-material.js';
import '../../src/model/scene-hook.js';
import '../../src/obj/obj-mesh.js';
import { BLUE, CAMERA, GREEN, RED, square } from '../gltf/models.js';
import { colorsAt } from '../gltf/support.js';
import { mountView } from '../support/index.js';

/** A mesh of red paint and green glass, at -2 and 0, and below it a node with a blue tyre at 2. */
export function car() {
  const wheel = { name: 'Wheel', mesh: [square({ ...BLUE, name: 'Tyre' }, 2)] };
  const paint = {
    ...square({ ...RED, name: 'Paint' }, -2),
    variants: { Racing: { ...GREEN, name: 'Stripes' } },
  };
  const mesh = [paint, square({ ...GREEN, name: 'Glass' })];
  return { nodes: [{ name: 'Body', mesh, children: [wheel] }], variants: ['Racing'] };
}

export const row = (view, y = 0) => colorsAt(view, [-2, y], [0, y], [2, y]);

/** The hues at the top left, top right, bottom left and bottom right of a unit square around x. */
export const corners = (view, x = 0) =>
  colorsAt(view, [x - 0.3, 0.3], [x + 0.3, 0.3], [x - 0.3, -0.3], [x + 0.3, -0.3]);

export const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'red'],
];

/** A plane that faces the camera, upright. */
export const panel = (content = '', attributes = '') =>
  `<shape-mesh shape="plane" rotation="90 0 0" unlit ${attributes}>${content}</shape-mesh>`;

export async function mountScene(content, attributes = '') {
  const view = await mountView(CAMERA + content, attributes);
  return { view, material: view.querySelector('mesh-material') };
}

/** Lists the shaders and pipelines that the GPU is given while an action runs. */
export async function compilesDuring(action) {
  const calls = [];
  const methods = [
    [WebGL2RenderingContext.prototype, 'linkProgram'],
    [window.GPUDevice?.prototype, 'createShaderModule'],
    [window.GPUDevice?.prototype, 'createRenderPipeline'],
  ].filter(([owner]) => owner);
  const originals = methods.map(([owner, name]) => owner[name]);
  methods.forEach(([owner, name], i) => {
    owner[name] = function (...args) {
      calls.push(name);
      return originals[i].apply(this, args);
    };
  });
  try {
    await action();
  } finally {
    methods.forEach(([owner, name], i) => (owner[name] = originals[i]));
  }
  return calls;
}
