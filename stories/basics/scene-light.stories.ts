import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Building blocks/scene-light', ...tagMeta('scene-light') } satisfies Meta;

const render: StoryObj['render'] = (args) => html`
  <scene-view alt="A cow lit by one light" background="#080a10" environment="none" shadows>
    <orbit-camera center="0 0.6 0" distance="6" yaw="-30" pitch="22"></orbit-camera>
    <scene-light ${argsOf(args)}></scene-light>
    <scene-light type="ambient" intensity="0.08"></scene-light>
    <grid-view color="#aab"></grid-view>
    <obj-mesh src="assets/cow.obj"></obj-mesh>
  </scene-view>
`;

export const Directional: StoryObj = {
  args: { position: '-3 4 3', color: '#ffe8c8', intensity: 1.2 },
  render,
};

export const Point: StoryObj = { args: { type: 'point', position: '1 2 2', color: '#ffc078' }, render };

export const Spot: StoryObj = {
  args: { type: 'spot', position: '1.5 4 2', angle: 25, intensity: 3 },
  render,
};

export const Hemisphere: StoryObj = {
  args: { type: 'hemisphere', color: 'lightskyblue', 'ground-color': 'sienna' },
  render,
};
