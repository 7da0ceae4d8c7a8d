import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Compute/compute-instances', ...tagMeta('compute-instances') } satisfies Meta;

export const Boids: StoryObj = {
  args: { buffer: 'boids', 'direction-field': 'velocity', 'color-field': 'color', extent: '16 7 12' },
  render: (args) => html`
    <scene-view alt="A flock of darts and their shadows" background="#10141f" shadows>
      <orbit-camera center="0 -1 0" distance="20" pitch="25"></orbit-camera>
      <grid-view cells="22 18" position="0 -4 0"></grid-view>
      <compute-worker>
        <compute-buffer name="rules" kind="uniform" initial="0.016 1 1 1"></compute-buffer>
        <compute-buffer name="boids" kind="storage" length="400"></compute-buffer>
        <compute-buffer name="next" kind="storage"></compute-buffer>
        <compute-pass src="assets/boids.wgsl"></compute-pass>
        <compute-swap buffers="boids next"></compute-swap>
      </compute-worker>
      <compute-instances ${argsOf(args)}>
        <shape-mesh shape="cone" scale="0.25 0.6 0.12"></shape-mesh>
      </compute-instances>
    </scene-view>
  `,
};

/** Any mesh will do. This model faces +X. */
export const FlyingCows: StoryObj = {
  args: { buffer: 'boids', 'direction-field': 'velocity', forward: '1 0 0' },
  render: (args) => html`
    <scene-view alt="A flock of cows" background="#10141f">
      <orbit-camera center="0 -1 0" distance="20" pitch="25"></orbit-camera>
      <grid-view cells="22 18" position="0 -4 0"></grid-view>
      <compute-worker>
        <compute-buffer name="rules" kind="uniform" initial="0.016 2 1 0.3"></compute-buffer>
        <compute-buffer name="boids" kind="storage" length="30"></compute-buffer>
        <compute-buffer name="next" kind="storage"></compute-buffer>
        <compute-pass src="assets/boids.wgsl"></compute-pass>
        <compute-swap buffers="boids next"></compute-swap>
      </compute-worker>
      <compute-instances ${argsOf(args)}>
        <obj-mesh src="assets/cow.obj" scale="0.7"></obj-mesh>
      </compute-instances>
    </scene-view>
  `,
};
