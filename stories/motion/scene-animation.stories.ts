import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Motion/scene-animation', ...tagMeta('scene-animation') } satisfies Meta;

/** With no `from`, it starts at the parent's own value. Each angle is counted, so this is a whole turn. */
export const Default: StoryObj = {
  args: {
    attribute: 'rotation',
    to: '0 360 0',
    duration: 4,
    easing: 'linear',
    loop: true,
    alternate: false,
    paused: false,
  },
  render: (args) => html`
    <scene-view alt="A turning box" background="#1b2236">
      <orbit-camera distance="3" pitch="20"></orbit-camera>
      <shape-mesh color="tomato">
        <scene-animation ${argsOf(args)}></scene-animation>
      </shape-mesh>
    </scene-view>
  `,
};

/** `values` lists keyframes. Each tag animates one attribute, so the bounce has a tag of its own. */
export const Keyframes: StoryObj = {
  args: { attribute: 'color', values: 'tomato; gold; teal; tomato', duration: 6, loop: true },
  render: (args) => html`
    <scene-view alt="A ball that bounces and changes its colour" background="#1b2236" shadows>
      <orbit-camera center="0 1.1 0" distance="5" pitch="15"></orbit-camera>
      <grid-view cells="4 4"></grid-view>
      <shape-mesh shape="sphere" position="0 0.5 0">
        <scene-animation ${argsOf(args)}></scene-animation>
        <scene-animation
          attribute="position"
          to="0 2 0"
          duration="0.6"
          easing="ease-out"
          alternate
          loop
        ></scene-animation>
      </shape-mesh>
    </scene-view>
  `,
};
