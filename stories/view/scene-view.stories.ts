import type { Args, Meta, StoryObj } from '@storybook/web-components-vite';
import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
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

/** `day`, `sunset` and `night` are built in as well. Turning the environment turns its sun too. */
export const Sunset: StoryObj = {
  args: {
    environment: 'sunset',
    'environment-rotation': 40,
    'environment-intensity': 1,
    background: 'environment',
    'background-blur': 0.1,
  },
  render: spheres,
};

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

const solids = (args: Args, style?: string): TemplateResult => html`
  <scene-view alt="A ball, a box and a cone on a slab" style=${ifDefined(style)} ${argsOf(args)}>
    <orbit-camera center="0 0.1 0" distance="4.4" yaw="-40" pitch="28"></orbit-camera>
    <shape-mesh position="0 -0.05 0" scale="3.6 0.1 2.6" color="#a9a59d"></shape-mesh>
    <shape-mesh position="-0.5 0.5 -0.4" color="#a9a59d"></shape-mesh>
    <shape-mesh shape="sphere" position="0.45 0.4 0" scale="0.8" color="tomato"></shape-mesh>
    <shape-mesh shape="cone" position="-0.8 0.3 0.6" scale="0.6" color="teal"></shape-mesh>
  </scene-view>
`;

/** `shadow-softness` blurs the edges of shadows. */
export const SoftShadows: StoryObj = {
  args: { shadows: true, 'shadow-softness': 0.35, background: '#10141f' },
  render: (args) => solids(args),
};

/** Creases and corners get less light. */
export const AmbientOcclusion: StoryObj = {
  args: { 'ambient-occlusion': '1', background: '#10141f' },
  render: (args) => solids(args),
};

/** Once nothing moves, further frames add soft light from the whole environment. Drag it, and let go. */
export const Refine: StoryObj = {
  args: { refine: true, shadows: true, background: '#10141f' },
  // Refining takes many frames, which are slow at full size on a software GPU.
  render: (args) => solids(args, 'max-width: 200px'),
};

/** A group has one `outline` around all that it holds. The view sets the width of every line. */
export const Outlines: StoryObj = {
  args: { 'outline-width': 3, background: '#10141f' },
  render: (args) => html`
    <scene-view alt="A snowman outlined in blue, and a box outlined in orange" ${argsOf(args)}>
      <scene-group outline="deepskyblue">
        <shape-mesh shape="sphere"></shape-mesh>
        <shape-mesh shape="sphere" position="0 0.7 0" scale="0.6"></shape-mesh>
      </scene-group>
      <shape-mesh position="1.4 0 0" rotation="0 30 0" color="slategray" outline="orange"></shape-mesh>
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
