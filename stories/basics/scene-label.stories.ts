import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-label', ...tagMeta('scene-label') } satisfies Meta;

/** Turn the cow: a label behind it has `:state(occluded)`. The controls change the first label. */
export const Annotations: StoryObj = {
  args: { position: '0.7 1.7 0', anchor: 'bottom' },
  render: (args) => html`
    <scene-view alt="A cow with three labels" background="#39445c" shadows>
      <orbit-camera center="0 0.9 0" distance="4" yaw="-25" pitch="12"></orbit-camera>
      <grid-view></grid-view>
      <obj-mesh src="assets/cow.obj">
        <scene-label ${argsOf(args)}>Daisy</scene-label>
        <scene-label position="-1.05 0.6 0" anchor="right">Tail</scene-label>
        <scene-label position="-0.2 0.8 0.45">
          <label><input type="checkbox" /> Fed</label>
        </scene-label>
      </obj-mesh>
    </scene-view>
  `,
};
