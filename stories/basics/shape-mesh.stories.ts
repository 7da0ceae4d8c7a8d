import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/shape-mesh', ...tagMeta('shape-mesh') } satisfies Meta;

export const Shape: StoryObj = {
  args: { shape: 'torus', color: 'tomato', roughness: 0.3 },
  render: (args) => html`
    <scene-view alt="One shape" background="#10141f">
      <shape-mesh ${argsOf(args)}></shape-mesh>
    </scene-view>
  `,
};

const SHAPES = ['box', 'sphere', 'plane', 'cylinder', 'cone', 'torus', 'capsule'];

/** The controls change all seven. */
export const AllShapes: StoryObj = {
  render: (args) => html`
    <scene-view alt="The seven shapes in a row" background="#10141f" shadows>
      <orbit-camera center="0 0.4 0" distance="7.5" yaw="0" pitch="25"></orbit-camera>
      <grid-view></grid-view>
      ${SHAPES.map(
        (shape, i) =>
          html`<shape-mesh
            shape=${shape}
            position="${(i - 3) * 1.3} 0.5 0"
            color="hsl(${i * 50} 70% 60%)"
            ${argsOf(args)}
          ></shape-mesh>`,
      )}
    </scene-view>
  `,
};

export const Textured: StoryObj = {
  args: { shape: 'sphere', texture: 'assets/cow-hide.png' },
  render: Shape.render,
};
