import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-group', ...tagMeta('scene-group') } satisfies Meta;

/** The group moves, turns, scales and hides all three shapes. */
export const Snowman: StoryObj = {
  args: { rotation: '0 20 0' },
  render: (args) => html`
    <scene-view alt="A snowman" background="#10141f" shadows>
      <orbit-camera center="0 0.8 0" distance="4" yaw="20" pitch="15"></orbit-camera>
      <grid-view></grid-view>
      <scene-group ${argsOf(args)}>
        <shape-mesh shape="sphere" position="0 0.5 0"></shape-mesh>
        <shape-mesh shape="sphere" position="0 1.25 0" scale="0.65"></shape-mesh>
        <shape-mesh
          shape="cone"
          position="0 1.25 0.45"
          rotation="90 0 0"
          scale="0.12 0.35 0.12"
          color="darkorange"
        ></shape-mesh>
      </scene-group>
    </scene-view>
  `,
};
