import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, type TemplateResult } from 'lit';
import type { PostEffectShader } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Staging/post-effect', ...tagMeta('post-effect') } satisfies Meta;

const scene = (effect: TemplateResult): TemplateResult => html`
  <scene-view alt="Three balls, one behind another" background="#c9d3df">
    <orbit-camera center="0 0.4 0" distance="5" yaw="-28" pitch="12" fov="35"></orbit-camera>
    <grid-view cells="6 8"></grid-view>
    <shape-mesh shape="sphere" position="0 0.5 2" color="tomato" roughness="0.3"></shape-mesh>
    <shape-mesh shape="sphere" position="0 0.5 0" color="gold" roughness="0.3"></shape-mesh>
    <shape-mesh shape="sphere" position="0 0.5 -3" color="teal" roughness="0.3"></shape-mesh>
    ${effect}
  </scene-view>
`;

const render: StoryObj['render'] = (args) => scene(html`<post-effect ${argsOf(args)}></post-effect>`);

export const Vignette: StoryObj = { args: { type: 'vignette', strength: 1 }, render };

/** `focus` is the distance from the camera that is sharp. */
export const DepthOfField: StoryObj = { args: { type: 'depth-of-field', focus: 4.7, blur: 8 }, render };

/** A .cube file from a photo or video editor grades the colours. */
export const Lut: StoryObj = { args: { type: 'lut', src: 'assets/warm-film.cube' }, render };

const duotone: PostEffectShader = ({ color, tsl }) =>
  tsl.mix(tsl.vec3(0.1, 0.05, 0.35), tsl.vec3(1, 0.85, 0.6), tsl.luminance(color.rgb));

/**
 * The property `shader` builds each pixel's colour in TSL:
 * `({ color, tsl }) => tsl.mix(dark, light, tsl.luminance(color.rgb))`.
 */
export const OwnShader: StoryObj = {
  args: { strength: 1 },
  render: (args) => scene(html`<post-effect .shader=${duotone} ${argsOf(args)}></post-effect>`),
};
