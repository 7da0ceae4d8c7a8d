import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { MapCamera } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';
import { balloon, flyBalloon, village } from './village.js';

export default { title: 'Cameras/map-camera', ...tagMeta('map-camera') } satisfies Meta;

/** Click the view, then use WASD, Q, E and the wheel. */
export const Village: StoryObj = {
  args: { heading: 30, 'zoom-level': 25, bounds: '-12 0 -12; 12 0 12' },
  render: (args) => html`
    <scene-view alt="A village" background="#10141f" shadows>
      <map-camera ${argsOf(args)}></map-camera>
      ${village}
    </scene-view>
  `,
};

/** Each notch of the wheel goes to the next listed offset. */
export const ListedOffsets: StoryObj = {
  ...Village,
  args: { 'zoom-offsets': '7 2 0; 12 12 0; 0 34 0', 'zoom-level': 1 },
};

/** It stays over a balloon and keeps its heading, so the user can only zoom. */
export const Follow: StoryObj = {
  args: { follow: 'balloon', 'follow-lag': 0.4, 'no-rotate': true, 'zoom-level': 20 },
  render: (args) => html`
    <scene-view alt="A balloon over a village" background="#10141f" shadows @frame=${flyBalloon}>
      <map-camera ${argsOf(args)}></map-camera>
      ${balloon} ${village}
    </scene-view>
  `,
};

function moveMarker({ target }: Event): void {
  const camera = target as MapCamera;
  const [x, , z] = camera.lookAt;
  camera.view?.querySelector('#marker')?.setAttribute('position', `${x} 4 ${z}`);
}

/** A locked camera in a corner. It alone sees layer 1, where a ring marks what the main camera looks at. */
export const Minimap: StoryObj = {
  args: { heading: -90, 'zoom-level': 15, bounds: '-12 0 -12; 12 0 12' },
  render: (args) => html`
    <scene-view alt="A village with a minimap" background="#10141f" shadows>
      <map-camera ${argsOf(args)} @change=${moveMarker}></map-camera>
      <orbit-camera
        viewport="0.755 0.035 0.225 0.4"
        layers="0 1"
        projection="orthographic"
        center="0 0 0"
        distance="30"
        pitch="90"
        locked
      ></orbit-camera>
      <shape-mesh
        id="marker"
        layers="1"
        shape="torus"
        position="0 4 0"
        scale="5"
        color="white"
        unlit
      ></shape-mesh>
      ${village}
    </scene-view>
  `,
};
