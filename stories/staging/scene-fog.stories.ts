import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Staging/scene-fog', ...tagMeta('scene-fog') } satisfies Meta;

const TREES = [0, -3, -6, -9, -12, -15].flatMap((z) => [`-2 1.25 ${z}`, `2 1.25 ${z}`]);

const render: StoryObj['render'] = (args) => html`
  <scene-view alt="An avenue of trees in fog" background="#cfd8e0">
    <orbit-camera center="0 1 -3" distance="9" yaw="6" pitch="7"></orbit-camera>
    <scene-fog ${argsOf(args)}></scene-fog>
    <grid-view cells="infinite" color="#7d9471"></grid-view>
    ${TREES.map(
      (position) => html`
        <shape-mesh shape="cone" position=${position} scale="1.2 2.5 1.2" color="#24563c"></shape-mesh>
      `,
    )}
  </scene-view>
`;

/** With no attributes, it fades the back of the content into the background. */
export const Default: StoryObj = { render };

/** A `density` thickens it with distance, as real fog does. */
export const Dense: StoryObj = { args: { density: 0.12 }, render };
