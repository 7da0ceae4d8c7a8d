import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';
import { floor, night } from './night.js';

export default { title: 'Particles/particle-collider', ...tagMeta('particle-collider') } satisfies Meta;

/** The controls act on the ball. A collider is unseen, so a mesh of the same shape stands inside it. */
export const Collisions: StoryObj = {
  args: { shape: 'sphere', position: '-0.3 -1.6 0', scale: 1.2, bounce: 0.5 },
  render: (args) =>
    night(
      'Sparks that bounce off a ball, a plank and the floor',
      html`${floor}
        <particle-effect
          preset="sparks"
          position="0 3.2 0"
          velocity="0 -1 0"
          speed="0..0.4"
          lifetime="2..3"
          prewarm
        >
          <particle-collider ${argsOf(args)}
            ><shape-mesh
              shape=${args.shape === 'depth' ? 'sphere' : args.shape}
              color="slategray"
            ></shape-mesh
          ></particle-collider>
          <particle-collider shape="box" position="1.6 -2.6 0" rotation="0 0 -15" scale="1.8 0.15 1.8"
            ><shape-mesh color="slategray"></shape-mesh
          ></particle-collider>
          <particle-collider position="0 -3.2 0" bounce="0.35" friction="0.2"></particle-collider>
        </particle-effect>`,
      { center: '0 1.4 0' },
    ),
};

/** Rain ends on whatever the camera sees, and each drop leaves a splash. */
export const Depth: StoryObj = {
  args: { shape: 'depth', kill: 'inside' },
  render: (args) =>
    night(
      'Rain that splashes on a cow',
      html`${floor}
        <obj-mesh src="assets/cow.obj"></obj-mesh>
        <particle-effect preset="rain" position="0 3.5 0" extent="5 1 5" rate="1200" lifetime="0.7">
          <particle-collider ${argsOf(args)}></particle-collider>
          <particle-effect
            trigger="collision"
            burst="4"
            speed="0.5"
            velocity="0 1 0"
            acceleration="0 -8 0"
            lifetime="0.25"
            size="0.025"
            color="#cfe3ff, transparent"
          ></particle-effect>
        </particle-effect>`,
      { center: '0 0.8 0', distance: 5, pitch: 25 },
    ),
};
