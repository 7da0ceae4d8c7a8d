import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-line', ...tagMeta('scene-line') } satisfies Meta;

/** The controls change the curve. The dashed line follows the two shapes. */
export const Route: StoryObj = {
  args: { points: '-2 0 1; -1 1 -1; 1 0.3 1; 2 1.5 -1', color: 'gold', width: 6, smooth: true, arrow: 'end' },
  render: (args) => html`
    <scene-view alt="A curved arrow, and a dashed line between two shapes" background="#39445c">
      <grid-view></grid-view>
      <scene-line ${argsOf(args)}></scene-line>
      <shape-mesh id="box" position="-2 0.25 -1" scale="0.5" color="tomato"></shape-mesh>
      <shape-mesh id="ball" shape="sphere" position="2 0.25 1" scale="0.5" color="teal"></shape-mesh>
      <scene-line from="#box" to="#ball" dashed></scene-line>
    </scene-view>
  `,
};
