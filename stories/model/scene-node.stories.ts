import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Hooks/scene-node', ...tagMeta('scene-node') } satisfies Meta;

/** The label follows its node through the animation. Try the names `Pot`, `Body` and `Head/Face`. */
export const FollowsTheAnimation: StoryObj = {
  args: { name: 'Flower', color: 'gold' },
  render: (args) => html`
    <scene-view alt="A swaying cactus with a label on its flower" background="#1b2236" shadows>
      <orbit-camera center="0 0.9 0" distance="3.2" yaw="-15" pitch="12"></orbit-camera>
      <grid-view cells="8 8" cell-size="0.5"></grid-view>
      <gltf-scene src="assets/cactus.glb" autoplay loop>
        <scene-node ${argsOf(args)}>
          <scene-label position="0 0.12 0" anchor="bottom">Pinned here</scene-label>
        </scene-node>
      </gltf-scene>
    </scene-view>
  `,
};

/** The objects and groups of an OBJ file are nodes too: `Body`, `Head`, `Legs` and `Tail`. */
export const InAnObjModel: StoryObj = {
  args: { name: 'Legs', color: 'tomato' },
  render: (args) => html`
    <scene-view alt="A cow with red legs" background="#1b2236" shadows>
      <grid-view cells="8 8" cell-size="0.5"></grid-view>
      <obj-mesh src="assets/cow.obj">
        <scene-node ${argsOf(args)}></scene-node>
      </obj-mesh>
    </scene-view>
  `,
};

/** The jelly has the morph targets `squash` and `lean left`. Its clip moves both, and `morph` holds those that it names. */
export const MorphWeights: StoryObj = {
  args: { name: 'Jelly', morph: 'lean left 0.8' },
  render: (args) => html`
    <scene-view alt="A leaning jelly that wobbles" background="#1b2236" shadows>
      <orbit-camera center="0 0.5 0" distance="3.2" pitch="12"></orbit-camera>
      <grid-view cells="8 8" cell-size="0.5"></grid-view>
      <gltf-scene src="assets/jelly.glb" animation="Wobble" autoplay loop>
        <scene-node ${argsOf(args)}></scene-node>
      </gltf-scene>
    </scene-view>
  `,
};
