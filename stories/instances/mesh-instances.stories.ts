import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/mesh-instances', ...tagMeta('mesh-instances') } satisfies Meta;

export const Herd: StoryObj = {
  args: {
    positions: '-3 0 0; 0 0 0; 3 0 0',
    rotations: '0 0 0; 0 40 0; 0 80 0',
    scales: '1 0.6 1.2',
    colors: '1 1 1; 1 0.7 0.7; 0.7 0.8 1',
  },
  render: (args) => html`
    <scene-view alt="Three copies of a cow" background="#39445c" shadows>
      <grid-view></grid-view>
      <mesh-instances ${argsOf(args)}><obj-mesh src="assets/cow.obj"></obj-mesh></mesh-instances>
    </scene-view>
  `,
};
