import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { h, render } from 'vue';
import { MeshInstances, MeshMaterial, SceneText, ShapeMesh } from '../../src/integrations/react/index.js';
import { colorsAt } from '../gltf/support.js';
import { mountScene } from '../materials/support.js';
import { expect, once, picture, until } from '../support/index.js';

// Vue's own plugin would define these.
Object.assign(globalThis, {
  __VUE_OPTIONS_API__: false,
  __VUE_PROD_DEVTOOLS__: false,
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
});

const POSITIONS = new Float32Array([2, 0, 0]);
const COMPONENTS = {
  'shape-mesh': ShapeMesh,
  'mesh-material': MeshMaterial,
  'mesh-instances': MeshInstances,
  'scene-text': SceneText,
};

/** `make` is a framework's function for one element, given its tag, props and child. */
const scene = (make, { x, color, text }) => [
  make('shape-mesh', { key: 1, position: `var(--x, ${x}) 0 0`, color, unlit: true, transition: 'all 50ms' }),
  make(
    'mesh-instances',
    { key: 2, positions: POSITIONS },
    make('shape-mesh', {}, make('mesh-material', { color })),
  ),
  make('scene-text', { key: 3, position: [0, 2, 0], color: 'blue' }, text),
];

const FRAMEWORKS = {
  React(container) {
    const root = createRoot(container);
    const make = (tag, props, child) => createElement(COMPONENTS[tag], props, child);
    return (state) => flushSync(() => root.render(state && scene(make, state)));
  },
  Vue: (container) => (state) => render(state && h('div', scene(h, state)), container),
};

for (const [name, start] of Object.entries(FRAMEWORKS)) {
  describe(name, () => {
    it('drives var(), transitions, materials, copies and text', async () => {
      const { view } = await mountScene('<div></div>', 'style="--brand: red"');
      const show = start(view.lastChild);
      const inked = async () =>
        (await picture(view)).count(([, , blue, alpha], _, y) => y < 32 && blue > 200 && alpha > 100);
      show({ x: -2, color: 'var(--brand)', text: 'I' });
      expect(await colorsAt(view, -2, 0, 2)).to.equal('r.r');
      const short = await inked();
      const eased = once(view, 'transition-end');
      show({ x: 0, color: 'lime', text: 'IIIII' });
      await eased;
      await until(async () => (await colorsAt(view, -2, 0, 2)) === '.gg');
      expect(await inked()).to.be.above(short * 2);
      show(null);
    });
  });
}
