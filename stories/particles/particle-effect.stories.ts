import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { ParticleEffect, ParticleModifier, ScenePointerEvent } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';
import { floor, night } from './night.js';

export default { title: 'Particles/particle-effect', ...tagMeta('particle-effect') } satisfies Meta;

/** Pick a preset, then override any of its attributes. */
export const Presets: StoryObj = {
  args: { preset: 'fire', prewarm: '1' },
  render: (args) =>
    night('A preset', html`<particle-effect ${argsOf(args)}></particle-effect>`, {
      center: '0 0.7 0',
      distance: 5,
    }),
};

/** Each rocket drops sparks all its life, and bursts into stars with trails when it dies. */
export const Firework: StoryObj = {
  args: { burst: 1, period: '0.4..0.8', tint: '#ff6a55, #ffc85a, #62d2ff, #ff78d8', prewarm: '2' },
  render: (args) =>
    night(
      'Rockets that burst into stars',
      html`${floor}
        <particle-effect
          velocity="-1.5 7.5 -1..1.5 9 1"
          acceleration="0 -6 0"
          lifetime="0.9..1.1"
          sprite="glow"
          intensity="6"
          blend="add"
          ${argsOf(args)}
        >
          <particle-effect
            trigger="frame"
            rate="90"
            speed="0..0.5"
            lifetime="0.3..0.7"
            tint="#ffc27a"
            size="0.08, 0"
            sprite="glow"
            intensity="3"
            blend="add"
          ></particle-effect>
          <particle-effect
            trigger="death"
            burst="180"
            speed="4..4.8"
            drag="2.3"
            acceleration="0 -1.2 0"
            lifetime="1.1..1.7"
            color="#fff3, white 12% 65%, transparent"
            size="0.13, 0.06"
            sprite="glow"
            intensity="4"
            trail="0.5"
            blend="add"
          ></particle-effect>
        </particle-effect>`,
      { center: '0 3.6 0', distance: 12, pitch: 5 },
    ),
};

/** The ball gives off bubbles only while it is under water. */
export const Activation: StoryObj = {
  args: { rate: 60, color: '#bfe6ff', size: '0.03..0.1', acceleration: '0 2.5 0' },
  render: (args) =>
    night(
      'A ball that bobs in water',
      html`<shape-mesh shape="plane" scale="5" position="0 1.4 0" color="#2a7fff" opacity="0.25"></shape-mesh>
        <particle-effect shape="sphere" radius="0.3" emit-from="surface" drag="1.5" ${argsOf(args)}>
          <shape-mesh shape="sphere" scale="0.6" color="orange"></shape-mesh>
          <particle-force type="turbulence"></particle-force>
        </particle-effect>`,
      {
        onFrame(effect, time) {
          const height = 1.2 - 1.6 * Math.cos(time * 1.5);
          Object.assign(effect, {
            position: [0, height, 0],
            inactive: height > 1.4,
            lifetime: Math.max(0.1, (1.7 - height) * 0.75),
          });
        },
      },
    ),
};

/** A steady `rate`, one `burst`, and a burst with a `period`. The controls act on all three. */
export const SpawnModes: StoryObj = {
  args: {
    speed: '0.3..0.8',
    velocity: '0 3.5 0',
    acceleration: '0 -3.5 0',
    lifetime: 2,
    size: '0.1 70%, 0',
    prewarm: '0.7',
  },
  render: (args) =>
    night(
      'Three ways to spawn',
      html`${floor}
        <particle-effect position="-2.5 0 0" rate="120" color="tomato" ${argsOf(args)}></particle-effect>
        <particle-effect burst="300" color="springgreen" ${argsOf(args)}>
          <scene-label
            ><button
              @click=${(event: Event) => (event.target as Element).closest('particle-effect')?.reset()}
            >
              Once more
            </button></scene-label
          >
        </particle-effect>
        <particle-effect
          position="2.5 0 0"
          burst="120"
          period="0.8"
          color="deepskyblue"
          ${argsOf(args)}
        ></particle-effect>`,
    ),
};

function spawnAt({ currentTarget, point }: ScenePointerEvent): void {
  const effect = (currentTarget as Element).nextElementSibling as ParticleEffect;
  effect.emit(120, { position: point, tint: `hsl(${Math.random() * 360} 100% 65%)` });
}

/** Click the floor. One effect serves any number of bursts, each with its own place and tint. */
export const SpawnOnClick: StoryObj = {
  args: {
    speed: '1..2.5',
    velocity: '0 3 0',
    acceleration: '0 -8 0',
    lifetime: '1.5..2.5',
    size: '0.16, 0',
    intensity: 3,
  },
  render: (args) =>
    night(
      'A floor that sparkles where it is clicked',
      html`<grid-view cells="12 12" color="#1b2233" line-color="#2c3650" @click=${spawnAt}></grid-view>
        <particle-effect burst="120" blend="add" ${argsOf(args)}>
          <particle-collider friction="0.3"></particle-collider>
        </particle-effect>`,
      { center: '0 0 0', distance: 9, pitch: 35 },
    ),
};

/** Any `a..b` gives each particle, or each burst, a value of its own. */
export const RandomParameters: StoryObj = {
  args: {
    burst: '10..250',
    period: '0.1..0.7',
    speed: '0.5..3',
    lifetime: '0.6..2',
    size: '0.03..0.2, 0',
    tint: 'gold..deeppink',
    drag: '0.5..3',
    scatter: 1.5,
    prewarm: '2',
  },
  render: (args) =>
    night('Bursts of every size', html`<particle-effect position="0 1 0" ${argsOf(args)}></particle-effect>`),
};

/** One gradient spans each particle's life, whether that is shorter than the period or longer. */
export const Lifetimes: StoryObj = {
  args: {
    burst: 200,
    period: 1.5,
    speed: 0.6,
    color: 'red, yellow, lime, cyan, blue',
    size: 0.07,
    prewarm: '3.4',
  },
  render: (args) =>
    night(
      'Shells that live 0.75, 1.5 and 3 seconds',
      html`<particle-effect position="-3 1 0" lifetime="0.75" ${argsOf(args)}></particle-effect>
        <particle-effect position="-1.2 1 0" lifetime="1.5" ${argsOf(args)}></particle-effect>
        <particle-effect position="2 1 0" lifetime="3" ${argsOf(args)}></particle-effect>`,
    ),
};

/** A mesh can also be the shape that particles start from. */
export const MeshEmitter: StoryObj = {
  args: {
    rate: 9000,
    shape: 'mesh',
    source: 'ghost',
    speed: 0.03,
    lifetime: 1.5,
    size: '0.03, 0',
    tint: '#38d0ff..#a45cff',
    intensity: 2,
    prewarm: 'true',
  },
  render: (args) =>
    night(
      'A cow made of sparks',
      html`<obj-mesh id="ghost" src="assets/cow.obj" hidden></obj-mesh
        ><particle-effect sprite="glow" blend="add" ${argsOf(args)}></particle-effect>`,
      { center: '0 0.7 0', distance: 3.2 },
    ),
};

/** Under the Vite plugin, saving the file updates the running effect. */
export const FromJson: StoryObj = {
  args: { src: 'assets/particles/rockets.json', prewarm: '2' },
  render: (args) =>
    night('Rockets from a file', html`<particle-effect ${argsOf(args)}></particle-effect>`, {
      center: '0 3.6 0',
      distance: 12,
      pitch: 5,
    }),
};

const lorenzFlow: ParticleModifier = {
  update({ particle, tsl }) {
    const { x, y, z } = particle.position;
    particle.velocity.assign(
      tsl.vec3(z.sub(x).mul(10), x.mul(z).sub(y.mul(8 / 3)), x.mul(y.negate().add(28)).sub(z)).mul(0.22),
    );
  },
  draw({ particle, tsl }) {
    particle.color.rgb.assign(
      tsl.mix(tsl.vec3(0.2, 0.5, 1), tsl.vec3(1, 0.5, 0.2), particle.velocity.length().div(35).saturate()),
    );
  },
};

/** A modifier in TSL carries the particles along the Lorenz attractor, and colours them by speed. */
export const CustomModifier: StoryObj = {
  args: {
    rate: 1200,
    lifetime: 16,
    size: 0.4,
    color: 'transparent 8%, #fff8 20% 90%, transparent',
    prewarm: '6',
  },
  render: (args) =>
    night(
      'The Lorenz attractor',
      html`<particle-effect
        space="local"
        scale="0.1"
        position="0 -1.5 0"
        shape="sphere"
        radius="4"
        blend="add"
        .modifiers=${[lorenzFlow]}
        ${argsOf(args)}
      ></particle-effect>`,
    ),
};
