import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { Side } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';
import { balloon, flyBalloon, village } from './village.js';

export default { title: 'Cameras/orbit-camera', ...tagMeta('orbit-camera') } satisfies Meta;

/** With no `center` or `distance`, it frames the model when that has loaded. */
export const Model: StoryObj = {
  args: { yaw: -40, pitch: 20 },
  render: (args) => html`
    <scene-view alt="A cow on a grid" background="#10141f" shadows>
      <orbit-camera ${argsOf(args)}></orbit-camera>
      <grid-view></grid-view>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </scene-view>
  `,
};

/** It turns while the user leaves it alone, and never goes below the floor. */
export const Turntable: StoryObj = {
  ...Model,
  args: { pitch: 15, 'auto-rotate': true, 'min-pitch': 5, 'max-pitch': 80, 'max-distance': 12 },
};

/** It swings across the front alone. The wheel scrolls the page, and the right button opens the menu. */
export const ShopWindow: StoryObj = {
  ...Model,
  args: { pitch: 15, 'auto-rotate': true, 'min-yaw': -50, 'max-yaw': 50, 'no-pan': true, 'no-zoom': true },
};

/** The wheel zooms toward the house under the pointer, and the centre stays over the village. */
export const ZoomToPointer: StoryObj = {
  args: { yaw: 30, pitch: 40, 'zoom-to-pointer': true, bounds: '-10 0 -10; 10 3 10', wheel: 'always' },
  render: (args) => html`
    <scene-view alt="A village" background="#10141f" shadows>
      <orbit-camera ${argsOf(args)}></orbit-camera>
      ${village}
    </scene-view>
  `,
};

/** It trails a balloon, while the user orbits and zooms. */
export const Follow: StoryObj = {
  args: { follow: 'balloon', 'follow-lag': 0.4, pitch: 25, distance: 9 },
  render: (args) => html`
    <scene-view alt="A balloon over a village" background="#10141f" shadows @frame=${flyBalloon}>
      <orbit-camera ${argsOf(args)}></orbit-camera>
      ${balloon} ${village}
    </scene-view>
  `,
};

const SIDES: Side[] = ['front', 'back', 'left', 'right', 'top', 'bottom', 'iso'];

function fly(event: Event, side: Side): void {
  void (event.target as Element).closest('div')?.querySelector('orbit-camera')?.flyTo(side);
}

/** Each button calls `flyTo` with its name. */
export const Flights: StoryObj = {
  args: { yaw: -45, pitch: 35, projection: 'orthographic' },
  render: (args) => html`
    <div>
      <scene-view alt="A cow, as in a technical drawing" background="#dfe5ee">
        <orbit-camera ${argsOf(args)}></orbit-camera>
        <obj-mesh src="assets/cow.obj"></obj-mesh>
      </scene-view>
      <p>
        ${SIDES.map((side) => html`<button @click=${(event: Event) => fly(event, side)}>${side}</button> `)}
      </p>
    </div>
  `,
};

/** Input goes to the half that the pointer is over. */
export const SplitScreen: StoryObj = {
  args: { viewport: '0 0 0.5 1', yaw: 30, pitch: 25, distance: 18 },
  render: (args) => html`
    <scene-view alt="A village, from the side and from above" background="#10141f" shadows>
      <orbit-camera ${argsOf(args)}></orbit-camera>
      <orbit-camera viewport="0.505 0 0.495 1" pitch="90" projection="orthographic"></orbit-camera>
      ${village}
    </scene-view>
  `,
};
