import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Grid/grid-cell', ...tagMeta('grid-cell') } satisfies Meta;

/** The controls change the red cell. */
export const Board: StoryObj = {
  args: { cell: '1 1', color: 'crimson', text: 'X' },
  render: (args) => html`
    <scene-view alt="A game of noughts and crosses" background="#10141f">
      <orbit-camera center="0 -0.3 0" distance="5" yaw="15" pitch="55"></orbit-camera>
      <grid-view cells="3 3" thickness="0.2" color="#f2ead8" line-width="0.05">
        <grid-cell cell="0 0" text="O" text-color="royalblue"></grid-cell>
        <grid-cell cell="2 0" text="X" text-color="crimson"></grid-cell>
        <grid-cell cell="0 2" text="O" text-color="royalblue"></grid-cell>
        <grid-cell ${argsOf(args)}></grid-cell>
      </grid-view>
    </scene-view>
  `,
};
