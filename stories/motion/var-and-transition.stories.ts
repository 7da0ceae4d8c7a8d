import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { logEvents } from '../support/log-events.js';

export default {
  title: 'Motion/var() and transition',
  decorators: [
    (story, { canvasElement }) => {
      logEvents(canvasElement, 'shape-mesh', ['transition-end']);
      return story();
    },
  ],
} satisfies Meta;

/** The controls set custom properties on the view. The left box follows at once, and the right one eases. */
export const CustomProperties: StoryObj = {
  args: { tint: '#ff6347', turn: 0.1, transition: 'color 1s, rotation 1s ease-in-out' },
  argTypes: { tint: { control: 'color' }, turn: { control: { type: 'range', min: 0, max: 1, step: 0.05 } } },
  render: ({ tint, turn, transition }) => html`
    <scene-view
      alt="Two boxes that follow the controls"
      background="#1b2236"
      style="--tint: ${tint}; --turn: ${turn}"
    >
      <orbit-camera distance="4" pitch="20"></orbit-camera>
      <shape-mesh position="-1 0 0" color="var(--tint)" rotation="0 calc(var(--turn) * 180) 0"></shape-mesh>
      <shape-mesh
        position="1 0 0"
        color="var(--tint)"
        rotation="0 calc(var(--turn) * 180) 0"
        transition=${transition}
      ></shape-mesh>
    </scene-view>
  `,
};

/** Point at the ball, and press it. The style sheet gives each state its look. */
export const HoverAndPress: StoryObj = {
  args: { transition: 'all 0.2s ease-out' },
  render: ({ transition }) => html`
    <style>
      .ball:state(hover) {
        --tint: gold;
        --size: 1.3;
        cursor: pointer;
      }
      .ball:state(active) {
        --size: 1.1;
      }
    </style>
    <scene-view alt="A ball that grows under the pointer" background="#1b2236">
      <orbit-camera distance="3" locked></orbit-camera>
      <shape-mesh
        class="ball"
        shape="sphere"
        color="var(--tint, teal)"
        scale="var(--size, 1)"
        transition=${transition}
      ></shape-mesh>
    </scene-view>
  `,
};
