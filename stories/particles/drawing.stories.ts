import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';
import { floor, night } from './night.js';

export default { title: 'Particles/Ways of drawing', ...tagMeta('particle-effect') } satisfies Meta;

/** However fast the emitter moves, its particles lie evenly along its way. */
export const TexturedGradient: StoryObj = {
  args: {
    rate: 120,
    texture: 'assets/particles/star.png',
    color: 'white, gold 20%, deeppink 55%, #40f0',
    size: '0.1, 0.3 15%, 0.05',
    lifetime: 1.6,
    prewarm: '0.3',
  },
  render: (args) =>
    night(
      'A ribbon of stars',
      html`<particle-effect
        speed="0.1..0.4"
        angle="0..72"
        spin="-180..180"
        ${argsOf(args)}
      ></particle-effect>`,
      {
        onFrame: (effect, time) =>
          (effect.position = [2.5 * Math.sin(time * 2), 1 + Math.sin(time * 4), Math.cos(time * 2)]),
      },
    ),
};

/** Under an `<ortho-camera>`, a circle about Z stays in the plane of the picture. */
export const TwoD: StoryObj = {
  name: '2D',
  args: {
    rate: 140,
    radius: 25,
    speed: '40..90',
    'tangent-speed': 60,
    size: '14, 2',
    tint: '#ff4d6d, #ffd23f, #38b6ff',
    prewarm: 'true',
  },
  render: (args) => html`
    <scene-view alt="A flat whirl of squares" background="#f4f1ea" tone-mapping="none">
      <ortho-camera></ortho-camera>
      <particle-effect
        shape="circle"
        axis="0 0 1"
        emit-from="surface"
        lifetime="2"
        sprite="square"
        spin="-200..200"
        ${argsOf(args)}
      ></particle-effect>
    </scene-view>
  `,
};

/** The left camera sees the fire's layer, the right one the portal's, and the middle one both. */
export const SeveralCameras: StoryObj = {
  args: { preset: 'fire', layers: '1', prewarm: '1' },
  render: (args) => html`
    <scene-view alt="A fire and a portal through three cameras" background="#10141f" bloom>
      <orbit-camera
        viewport="0 0 0.33 1"
        layers="0 1"
        center="0 1 0"
        distance="6"
        yaw="-40"
        pitch="30"
      ></orbit-camera>
      <orbit-camera
        viewport="0.335 0 0.33 1"
        layers="0 1 2"
        center="0 1 0"
        distance="6"
        pitch="10"
      ></orbit-camera>
      <orbit-camera
        viewport="0.67 0 0.33 1"
        layers="0 2"
        center="0 1 0"
        distance="6"
        yaw="50"
        pitch="20"
      ></orbit-camera>
      ${floor}
      <particle-effect position="0 0.3 0" ${argsOf(args)}></particle-effect>
      <particle-effect preset="portal" position="0 1.1 0" layers="2" prewarm></particle-effect>
    </scene-view>
  `,
};

/** `soft` fades each puff where it meets the floor, which hides the edge that it would cut. */
export const DustRing: StoryObj = {
  args: { preset: 'dust-ring', soft: 'true', prewarm: '0.3' },
  render: (args) =>
    night(
      'A ring of dust around a cow',
      html`${floor}<obj-mesh src="assets/cow.obj"></obj-mesh
        ><particle-effect position="0 0.15 0" scale="1.4" ${argsOf(args)}></particle-effect>`,
      { center: '0 0.4 0', pitch: 25 },
    ),
};

/** Turn the camera: the stars keep facing it, and the ripples keep lying flat. */
export const BillboardAgainstFixed: StoryObj = {
  args: { rate: 14, shape: 'plane', extent: '2.5', lifetime: 2, size: 0.6, prewarm: 'true' },
  render: (args) =>
    night(
      'Stars that face the camera, and ripples on the floor',
      html`${floor}
        <particle-effect
          position="-1.7 0.4 0"
          velocity="0 0.6 0"
          texture="assets/particles/star.png"
          color="transparent, gold 15% 70%, transparent"
          sort
          ${argsOf(args)}
        ></particle-effect>
        <particle-effect
          position="1.7 0.02 0"
          orient="fixed"
          normal="0 1 0"
          texture="assets/particles/ripple.png"
          flipbook="4 4"
          color="lightskyblue"
          ${argsOf(args)}
        ></particle-effect>`,
      { center: '0 0.4 0', pitch: 30 },
    ),
};

/** Any mesh element can be the particle. Hide it if it should not show by itself. */
export const MeshParticles: StoryObj = {
  args: {
    rate: 8,
    mesh: 'tiny-cow',
    size: '0, 0.3 8% 90%, 0',
    spin: '90..240',
    lifetime: 3,
    blend: 'opaque',
    prewarm: 'true',
  },
  render: (args) =>
    night(
      'A fountain of cows',
      html`${floor}
        <obj-mesh id="tiny-cow" src="assets/cow.obj" hidden></obj-mesh>
        <particle-effect velocity="-1.2 4.5 -1.2..1.2 6 1.2" acceleration="0 -6 0" ${argsOf(args)}>
          <particle-collider position="0 0.2 0" friction="0.3"></particle-collider>
        </particle-effect>`,
    ),
};

/** Position, velocity and age. X, Y and Z are red, green and blue; age runs from green to red. */
export const DebugViews: StoryObj = {
  args: {
    rate: 400,
    speed: 0.7,
    velocity: '0 3 0',
    acceleration: '0 -3.5 0',
    lifetime: 1.8,
    size: 0.07,
    prewarm: 'true',
  },
  render: (args) =>
    night(
      'One fountain in three debug views',
      html`${['position', 'velocity', 'age'].map((debug, i) => html`<particle-effect position="${(i - 1) * 2.7} 0.3 0" debug=${debug} ${argsOf(args)}></particle-effect>`)}`,
    ),
};
