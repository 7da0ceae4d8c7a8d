import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-text', ...tagMeta('scene-text') } satisfies Meta;

/** Zoom in: the letters stay sharp. The controls change the sign. */
export const Sign: StoryObj = {
  args: { position: '0 2 0', size: 0.4, color: 'gold', font: 'bold Georgia, serif', anchor: 'bottom' },
  render: (args) => html`
    <scene-view alt="A cow under a sign" background="#39445c">
      <orbit-camera center="0 1.2 0" distance="5" yaw="-25" pitch="12"></orbit-camera>
      <grid-view></grid-view>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
      <scene-text ${argsOf(args)}>Daisy, best in show 🏆</scene-text>
    </scene-view>
  `,
};

/** The browser shapes each line, with the fonts that it has. */
export const Scripts: StoryObj = {
  render: () => html`
    <scene-view alt="Text in four scripts" background="#39445c">
      <orbit-camera yaw="20" pitch="10"></orbit-camera>
      <scene-text position="0 3 0" color="gold">السعر 123 دولارًا</scene-text>
      <scene-text position="0 1.5 0" color="skyblue">नमस्ते दुनिया</scene-text>
      <scene-text anchor="top" max-width="8" lang="ja">吾輩は猫である。名前はまだ無い。</scene-text>
      <scene-text position="0 -3.5 0" color="palegreen" billboard>Always facing you 👀</scene-text>
    </scene-view>
  `,
};
