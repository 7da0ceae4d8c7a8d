import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-sprite', ...tagMeta('scene-sprite') } satisfies Meta;

/** Without `size`, a sprite has one unit for each pixel of its image. The controls change the cottage. */
export const Flat: StoryObj = {
  args: { src: 'assets/sprites/cottage.png', anchor: 'bottom', pixelated: true },
  render: (args) => html`
    <scene-view alt="A cottage and a tree in pixel art" background="#74c0fc" tone-mapping="none">
      <ortho-camera center="0 9" zoom="12"></ortho-camera>
      <scene-sprite size="400 100" anchor="top" color="#4fa84a"></scene-sprite>
      <scene-sprite src="assets/sprites/cloud.png" position="-16 19 0" pixelated></scene-sprite>
      <scene-sprite src="assets/sprites/tree.png" position="12 0 0" anchor="bottom" pixelated></scene-sprite>
      <scene-sprite ${argsOf(args)}></scene-sprite>
    </scene-view>
  `,
};

/** Billboards turn to face the camera. The controls change all the trees. */
export const Billboards: StoryObj = {
  args: { billboard: true, size: '2', anchor: 'bottom', pixelated: true },
  render: (args) => html`
    <scene-view alt="Flat trees on a lawn" background="#10141f">
      <orbit-camera center="0 0.3 0" distance="9" yaw="35" pitch="22"></orbit-camera>
      <grid-view cells="7 7" color="#6a9c4c">
        ${['0 1', '2 5', '3 2', '5 5', '6 1'].map(
          (cell) =>
            html`<scene-sprite src="assets/sprites/tree.png" cell=${cell} ${argsOf(args)}></scene-sprite>`,
        )}
      </grid-view>
    </scene-view>
  `,
};
