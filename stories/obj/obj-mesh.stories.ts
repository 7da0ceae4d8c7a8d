import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { parseObj } from '../../src/obj/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'OBJ/obj-mesh', ...tagMeta('obj-mesh') } satisfies Meta;

/** Set `object` to `Body`, `Head`, `Legs` or `Tail` to see that part alone. */
export const Model: StoryObj = {
  args: { src: 'assets/cow.obj' },
  render: (args) => html`
    <scene-view alt="A cow on a grid" background="#1b2236" shadows>
      <grid-view cells="8 8" cell-size="0.5"></grid-view>
      <obj-mesh ${argsOf(args)}></obj-mesh>
    </scene-view>
  `,
};

/** All these tags share one download, and are drawn together whatever their colours. */
export const Herd: StoryObj = {
  args: { fit: 0.9 },
  render: (args) => html`
    <scene-view alt="Sixteen cows in different colours" background="#1b2236" shadows>
      <orbit-camera center="0 0.1 0" distance="5.5" yaw="-30" pitch="28"></orbit-camera>
      <grid-view cells="4 4"></grid-view>
      ${Array.from(
        { length: 16 },
        (_, i) =>
          html`<obj-mesh
            src="assets/cow.obj"
            position="${(i % 4) - 1.5} 0 ${Math.floor(i / 4) - 1.5}"
            color="hsl(${i * 22} 80% 75%)"
            ${argsOf(args)}
          ></obj-mesh>`,
      )}
    </scene-view>
  `,
};

const PYRAMID = parseObj(`
v -1 0 -1  1 0.2 0.2
v  1 0 -1  1 0.8 0.1
v  1 0  1  0.1 0.8 0.4
v -1 0  1  0.2 0.5 1
v  0 1.4 0  1 1 1
f 1 2 3 4
f 2 1 5
f 3 2 5
f 4 3 5
f 1 4 5
`);

/** The `model` property shows the result of `parseObj()`, here a pyramid with vertex colours. */
export const ParsedModel: StoryObj = {
  render: (args) => html`
    <scene-view alt="A pyramid with a colour at each corner" background="#1b2236">
      <obj-mesh .model=${PYRAMID} ${argsOf(args)}></obj-mesh>
    </scene-view>
  `,
};
