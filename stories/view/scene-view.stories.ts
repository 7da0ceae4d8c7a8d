import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'View/scene-view', ...tagMeta('scene-view') } satisfies Meta;

/** With no camera and no light, it frames and lights what is in it. */
export const Default: StoryObj = {
  render: (args) => html`
    <scene-view alt="A cow" ${argsOf(args)}>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </scene-view>
  `,
};

const spheres: StoryObj['render'] = (args) => html`
  <scene-view alt="Three metal spheres, from polished to matt" ${argsOf(args)}>
    <orbit-camera center="0 0 0" distance="3.6" yaw="0" pitch="5"></orbit-camera>
    <shape-mesh shape="sphere" position="-1.2 0 0" metalness="1" roughness="0.05"></shape-mesh>
    <shape-mesh shape="sphere" metalness="1" roughness="0.3" color="gold"></shape-mesh>
    <shape-mesh shape="sphere" position="1.2 0 0" metalness="1" roughness="0.7"></shape-mesh>
  </scene-view>
`;

/** The built-in environment needs no download. */
export const Studio: StoryObj = { args: { background: 'environment' }, render: spheres };

/** An .hdr panorama lights the scene, and can be its background. */
export const Panorama: StoryObj = {
  args: { environment: 'assets/sunset.hdr', background: 'environment' },
  render: spheres,
};

/** Light brighter than white glows. */
export const Bloom: StoryObj = {
  args: { bloom: '1', background: '#10141f' },
  render: (args) => html`
    <scene-view alt="A glowing ring around a dark sphere" ${argsOf(args)}>
      <orbit-camera center="0 0 0" distance="3.5" pitch="25"></orbit-camera>
      <shape-mesh shape="sphere" scale="0.7" color="#223" roughness="0.2"></shape-mesh>
      <shape-mesh
        shape="torus"
        scale="2 0.3 2"
        color="black"
        emissive="deepskyblue"
        emissive-intensity="4"
      ></shape-mesh>
    </scene-view>
  `,
};

/** Shadows fit the content by themselves. */
export const Shadows: StoryObj = {
  args: { shadows: true, 'show-stats': true, background: '#10141f' },
  render: (args) => html`
    <scene-view alt="A cow and its shadow" ${argsOf(args)}>
      <orbit-camera center="0 0.5 0" distance="4.5" yaw="40" pitch="30"></orbit-camera>
      <grid-view></grid-view>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </scene-view>
  `,
};

/** While frames are slow it draws fewer pixels, and at rest it is sharp. Drag it, and compare with 1. */
export const SlowDevice: StoryObj = {
  args: { 'min-resolution': 0.25, 'show-stats': true, bloom: '1', shadows: true, background: '#10141f' },
  render: (args) => html`
    <scene-view alt="A cow under many lamps" ${argsOf(args)}>
      <orbit-camera center="0 0.5 0" distance="4.5" yaw="40" pitch="30"></orbit-camera>
      <grid-view></grid-view>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
      ${['tomato', 'gold', 'lime', 'deepskyblue'].map(
        (color, i) => html`
          <scene-light type="spot" color=${color} intensity="0.4" position="${2 * i - 3} 3 1"></scene-light>
        `,
      )}
    </scene-view>
  `,
};

/** The poster shows until the scene has loaded. Throttle the network to see it for longer. */
export const Poster: StoryObj = {
  args: { poster: 'assets/sprites/cottage.png', loading: 'lazy' },
  render: (args) => html`
    <scene-view alt="A cow before a cottage" style="image-rendering: pixelated" ${argsOf(args)}>
      <scene-sprite
        src="assets/sprites/cottage.png"
        position="0 0 -1.5"
        size="4"
        anchor="bottom"
        pixelated
      ></scene-sprite>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </scene-view>
  `,
};

/** A file that fails is named in the view, and the rest of the scene goes on. */
export const FailedFile: StoryObj = {
  args: { background: '#10141f' },
  render: (args) => html`
    <scene-view alt="A cow, and a message about a file that failed" ${argsOf(args)}>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
      <scene-sprite src="assets/cow.mtl"></scene-sprite>
    </scene-view>
  `,
};

/** Under a CSS transform it stays sharp, and picks exactly. In a link, a drag orbits and is not a click. */
export const InATiltedCard: StoryObj = {
  args: { background: '#10141f' },
  render: (args) => html`
    <a href="#cow" style="display: block; transform: perspective(900px) rotateY(20deg) scale(0.8)">
      <scene-view alt="A cow on a tilted card" ${argsOf(args)}>
        <obj-mesh src="assets/cow.obj"><scene-label position="0 1.6 0">Daisy</scene-label></obj-mesh>
      </scene-view>
    </a>
  `,
};

/** Every file goes through `fetch`, which can add headers or a signature. This one lists them. */
export const OwnFetch: StoryObj = {
  args: { background: '#10141f', crossorigin: 'use-credentials' },
  render: (args) => {
    const list = document.createElement('ol');
    const listAndFetch = (request: Request): Promise<Response> => {
      list.appendChild(document.createElement('li')).textContent = request.url;
      return fetch(request);
    };
    return html`
      <scene-view alt="A cow" .fetch=${listAndFetch} ${argsOf(args)}>
        <obj-mesh src="assets/cow.obj"></obj-mesh>
      </scene-view>
      ${list}
    `;
  },
};
