import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';
import { night } from './night.js';

export default { title: 'Particles/particle-force', ...tagMeta('particle-force') } satisfies Meta;

/** The controls act on the blue attractor, which holds what reaches it. The red one repels. */
export const ForceField: StoryObj = {
  args: { position: '5.6 0.4 0', strength: 5, exponent: 1, 'min-radius': 0.6, conform: true },
  render: (args) =>
    night(
      'A stream that bends past one ball and gathers on another',
      html`<particle-effect
        position="-3.6 1 0"
        rate="900"
        shape="circle"
        axis="1 0 0"
        radius="1"
        velocity="2.2 0 0"
        drag="0.4"
        lifetime="4"
        color="transparent, gold 8%, #38b6ff 70%, transparent"
        size="0.04"
        stretch="0.04"
        intensity="2"
        sprite="glow"
        blend="add"
        prewarm
      >
        <particle-force ${argsOf(args)}
          ><shape-mesh shape="sphere" color="royalblue"></shape-mesh
        ></particle-force>
        <particle-force position="2.2 0 0" strength="-2.5" max-radius="1.3"
          ><shape-mesh shape="sphere" scale="0.4" color="crimson"></shape-mesh
        ></particle-force>
      </particle-effect>`,
    ),
};

export const Vortex: StoryObj = {
  args: { type: 'tangent', strength: 5 },
  render: (args) =>
    night(
      'A whirlwind',
      html`<particle-effect
        position="0 -1.2 0"
        rate="500"
        shape="circle"
        radius="0.3"
        acceleration="0 0.2 0"
        drag="2"
        lifetime="3.5"
        color="transparent, #9fe8ff 10% 70%, transparent"
        size="0.035"
        trail="0.25"
        sprite="glow"
        blend="add"
        prewarm
      >
        <particle-force ${argsOf(args)}></particle-force>
        <particle-force position="0 4 0" strength="1.3" exponent="-1"></particle-force>
      </particle-effect>`,
    ),
};

export const Turbulence: StoryObj = {
  args: { type: 'turbulence', strength: 3, frequency: 0.6 },
  render: (args) =>
    night(
      'Threads in a swirling flow',
      html`<particle-effect
        position="0 1 0"
        rate="400"
        shape="sphere"
        radius="1.5"
        drag="3"
        lifetime="3"
        tint="#2ee6a6..#b57bff"
        color="transparent, white 20% 70%, transparent"
        size="0.04"
        trail="0.8"
        intensity="2"
        sprite="glow"
        blend="add"
        prewarm
      >
        <particle-force ${argsOf(args)}></particle-force>
      </particle-effect>`,
    ),
};
