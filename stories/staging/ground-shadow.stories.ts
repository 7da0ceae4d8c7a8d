import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Staging/ground-shadow', ...tagMeta('ground-shadow') } satisfies Meta;

/** It finds the content's lowest point by itself, and darkens the page behind a transparent view. */
export const Default: StoryObj = {
  args: { opacity: 0.7, softness: 0.5 },
  render: (args) => html`
    <scene-view alt="A cow that stands on the page">
      <orbit-camera yaw="-35" pitch="18"></orbit-camera>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
      <ground-shadow ${argsOf(args)}></ground-shadow>
    </scene-view>
  `,
};

/** With a `position`, the floor stays where it is, and what is higher leaves a fainter shadow. */
export const FixedFloor: StoryObj = {
  args: { position: '0 0 0', softness: 0.3 },
  render: (args) => html`
    <scene-view alt="Three balls at different heights" background="#e9edf4">
      <orbit-camera center="0 0.7 0" distance="4.2" pitch="18"></orbit-camera>
      <shape-mesh shape="sphere" position="-1.4 0.5 0" color="tomato"></shape-mesh>
      <shape-mesh shape="sphere" position="0 0.75 0" color="gold"></shape-mesh>
      <shape-mesh shape="sphere" position="1.4 1.1 0" color="teal"></shape-mesh>
      <ground-shadow ${argsOf(args)}></ground-shadow>
    </scene-view>
  `,
};
