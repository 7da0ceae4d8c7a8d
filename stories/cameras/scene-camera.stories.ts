import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { Gltf } from '../../scripts/assets/gltf/builder.mjs';
import { argsOf, tagMeta } from '../support/meta.js';
import { village } from './village.js';

export default { title: 'Cameras/scene-camera', ...tagMeta('scene-camera') } satisfies Meta;

/** A model that is only a camera on a boom, which circles the origin in 12 seconds. */
function craneFile(): File {
  const camera = { name: 'Crane', camera: 0, translation: [0, 5, 12], rotation: [-0.174, 0, 0, 0.985] };
  const boom = { name: 'Boom', children: [camera] };
  const times = [0, 3, 6, 9, 12];
  const values = times.flatMap((_, i) => [0, Math.sin((i * Math.PI) / 4), 0, Math.cos((i * Math.PI) / 4)]);
  const channels = [{ node: boom, path: 'rotation', times, values }];
  const model = new Gltf({ nodes: [boom], animations: [{ name: 'Circle', channels }] } as never);
  model.json.cameras = [{ type: 'perspective', perspective: { yfov: 0.6, znear: 0.1, zfar: 100 } }];
  return new File([model.glb()], 'crane.glb');
}

let craneUrl: string | undefined;

/** It stays where it is put, and leaves the wheel and the keys to the page. */
export const Placed: StoryObj = {
  args: { position: '9 4 11', 'look-at': '0 1 0', fov: 35 },
  render: (args) => html`
    <scene-view alt="A village from a hill" background="#10141f" shadows>
      <scene-camera ${argsOf(args)}></scene-camera>
      ${village}
    </scene-view>
  `,
};

/** The inset keeps facing the balloon. A drag on it moves the orbit camera below. */
export const Inset: StoryObj = {
  args: { position: '6 1 6', 'look-at': '#balloon', fov: 20, viewport: '0.65 0 0.35 0.4' },
  render: (args) => html`
    <scene-view alt="A village, and a close view of a balloon above it" background="#10141f" shadows>
      <orbit-camera yaw="30" pitch="25" distance="18"></orbit-camera>
      <scene-camera ${argsOf(args)}></scene-camera>
      ${village}
      <shape-mesh id="balloon" shape="sphere" position="-2 4 1" color="tomato"></shape-mesh>
    </scene-view>
  `,
};

/** Inside the node of a file's camera, it takes that camera's lens and follows its animation. */
export const FromAModel: StoryObj = {
  name: 'From a model',
  render: (args) => html`
    <scene-view alt="A village from a circling crane" background="#10141f" shadows>
      <gltf-scene src=${(craneUrl ??= URL.createObjectURL(craneFile()))} autoplay loop>
        <scene-node name="Crane"><scene-camera ${argsOf(args)}></scene-camera></scene-node>
      </gltf-scene>
      ${village}
    </scene-view>
  `,
};
