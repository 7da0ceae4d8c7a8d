import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { GltfScene } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'glTF/gltf-scene', ...tagMeta('gltf-scene') } satisfies Meta;

/** A skinned model. Set `animation` to `Sway`, `Bow` or `Twist`, and one clip fades into the next. */
export const Animated: StoryObj = {
  args: { src: 'assets/cactus.glb', animation: 'Sway', autoplay: true, loop: true, 'cross-fade': 0.4 },
  render: (args) => html`
    <scene-view alt="A cactus that sways in its pot" background="#1b2236" shadows>
      <orbit-camera center="0 0.8 0" distance="3.2" yaw="-15" pitch="12"></orbit-camera>
      <grid-view cells="8 8" cell-size="0.5"></grid-view>
      <gltf-scene ${argsOf(args)}></gltf-scene>
    </scene-view>
  `,
};

/** All clips together, played backward at half speed. */
export const AllClipsBackward: StoryObj = {
  ...Animated,
  args: { src: 'assets/cactus.glb', animation: '*', autoplay: true, loop: true, speed: -0.5 },
};

/** The file's clip changes a material's colour and glow, through `KHR_animation_pointer`. */
export const AnimatedMaterials: StoryObj = {
  args: { src: 'assets/jelly.glb', animation: 'Glow', autoplay: true, loop: true },
  render: (args) => html`
    <scene-view alt="A jelly that changes its colour" background="#1b2236">
      <gltf-scene ${argsOf(args)}></gltf-scene>
    </scene-view>
  `,
};

/** Three tags share one download. Each has its own variant, clip and size. */
export const Copies: StoryObj = {
  args: { variant: 'Clay', animation: 'Sway', fit: 1.6 },
  render: (args) => html`
    <scene-view alt="Three cacti in different pots" background="#1b2236" shadows>
      <orbit-camera center="0 0.7 0" distance="3.6" yaw="0" pitch="12"></orbit-camera>
      <grid-view cells="10 6" cell-size="0.5"></grid-view>
      <gltf-scene
        src="assets/cactus.glb"
        position="-1.2 0 0"
        fit="1"
        variant="Ocean"
        animation="Twist"
        autoplay
        loop
      ></gltf-scene>
      <gltf-scene src="assets/cactus.glb" autoplay loop ${argsOf(args)}></gltf-scene>
      <gltf-scene
        src="assets/cactus.glb"
        position="1.2 0 0"
        fit="1.2"
        variant="Chalk"
        animation="Bow"
        autoplay
        loop
      ></gltf-scene>
    </scene-view>
  `,
};

function openFiles({ target }: Event): void {
  const input = target as HTMLInputElement;
  const model = input.closest('div')?.querySelector('gltf-scene') as GltfScene;
  // The view shows the message of a failure.
  if (input.files?.length) model.open(input.files).catch(() => undefined);
}

/** Pick a .glb, or a .gltf together with its buffers and images. Nothing is uploaded. */
export const YourOwnFile: StoryObj = {
  args: { fit: 2, autoplay: true, loop: true },
  render: (args) => html`
    <div>
      <scene-view alt="The chosen model" background="#1b2236" shadows>
        <grid-view cells="8 8" cell-size="0.5"></grid-view>
        <gltf-scene src="assets/cactus.glb" ${argsOf(args)}></gltf-scene>
      </scene-view>
      <label>Files <input type="file" multiple @change=${openFiles} /></label>
    </div>
  `,
};
