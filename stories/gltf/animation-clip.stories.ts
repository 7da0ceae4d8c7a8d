import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'glTF/animation-clip', ...tagMeta('animation-clip') } satisfies Meta;

/** The cactus sways by its own `animation`, and this clip is blended over that. Try `weight` from 0 to 1. */
export const OverTheAnimation: StoryObj = {
  args: { name: 'Bow', weight: 0.5, speed: 1, loop: true },
  render: (args) => html`
    <scene-view alt="A cactus that sways and bows at once" background="#1b2236" shadows>
      <orbit-camera center="0 0.8 0" distance="3.2" yaw="-15" pitch="12"></orbit-camera>
      <gltf-scene src="assets/cactus.glb" animation="Sway" autoplay loop>
        <animation-clip ${argsOf(args)}></animation-clip>
      </gltf-scene>
    </scene-view>
  `,
};

/** One clip moves the shape and the other the material, so each has its full effect, at its own speed. */
export const SideBySide: StoryObj = {
  args: { name: 'Wobble', speed: 1, loop: true },
  render: (args) => html`
    <scene-view alt="A jelly that wobbles and changes its colour" background="#1b2236">
      <gltf-scene src="assets/jelly.glb">
        <animation-clip name="Glow" speed="0.5" loop></animation-clip>
        <animation-clip ${argsOf(args)}></animation-clip>
      </gltf-scene>
    </scene-view>
  `,
};
