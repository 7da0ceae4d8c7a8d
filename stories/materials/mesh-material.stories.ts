import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { MaterialShader } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Materials/mesh-material', ...tagMeta('mesh-material') } satisfies Meta;

const headphones = (materials: TemplateResult): TemplateResult => html`
  <scene-view alt="Over-ear headphones" background="#e9e5dc">
    <orbit-camera yaw="-55" pitch="12" fov="24"></orbit-camera>
    <gltf-scene src="assets/headphones.glb">${materials}</gltf-scene>
    <ground-shadow></ground-shadow>
  </scene-view>
`;

const render: StoryObj['render'] = (args) =>
  headphones(html`<mesh-material ${argsOf(args)}></mesh-material>`);

/** It overrides only what it sets. Clear `name` to change every material of the model. */
export const Default: StoryObj = {
  args: { name: 'Shell*', color: '#a3402c', roughness: 0.35, metalness: 0, clearcoat: 1 },
  render,
};

/**
 * The materials are `Shell`, `Shell plate`, `Headband`, `Cushion`, `Metal` and `Speaker cloth`.
 * A tag in a `<scene-node>` reaches only that part, and wins over the model's.
 */
export const NamedMaterials: StoryObj = {
  args: { name: 'Cushion', color: '#b0733f' },
  render: (args) =>
    headphones(html`
      <mesh-material name="Shell*" color="#232f52"></mesh-material>
      <mesh-material name="Metal" color="#e6c68c"></mesh-material>
      <mesh-material ${argsOf(args)}></mesh-material>
      <scene-node name="Right">
        <mesh-material name="Shell plate" color="crimson"></mesh-material>
      </scene-node>
    `),
};

/** `color` tints the texture, and the tiling applies to both maps. */
export const TiledTextures: StoryObj = {
  args: {
    color: '#c98f5a',
    roughness: 0.9,
    texture: 'assets/finishes/weave.png',
    'normal-texture': 'assets/finishes/weave-normal.png',
    'texture-repeat': '3',
    'texture-rotation': 45,
  },
  render: (args) => html`
    <scene-view alt="A woven box" background="#e9e5dc">
      <orbit-camera yaw="-30" pitch="25"></orbit-camera>
      <shape-mesh><mesh-material ${argsOf(args)}></mesh-material></shape-mesh>
      <ground-shadow></ground-shadow>
    </scene-view>
  `,
};

function engrave(canvas: Element | null | undefined, text: string): void {
  if (!(canvas instanceof HTMLCanvasElement)) return;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = '#27555c';
  context.fillRect(0, 0, 256, 256);
  Object.assign(context, { fillStyle: '#f3dfb4', font: 'italic 64px serif', textAlign: 'center' });
  context.fillText(text, 128, 148, 220);
}

const engraveFirst = (canvas?: Element): void => engrave(canvas, 'Encore');

function engraveTyped({ target }: Event): void {
  const { value, parentElement } = target as HTMLInputElement;
  const story = parentElement?.parentElement;
  engrave(story?.querySelector('canvas#engraving'), value);
  story?.querySelector('mesh-material')?.refresh();
}

/** `texture` names a `<canvas>` by its id. Call the tag's `refresh()` after you have drawn. */
export const CanvasTexture: StoryObj = {
  args: { name: 'Shell plate', texture: '#engraving', color: 'white' },
  render: (args) => html`
    <div>
      <label>Engraving <input value="Encore" @input=${engraveTyped} /></label>
      <canvas id="engraving" width="256" height="256" hidden ${ref(engraveFirst)}></canvas>
      ${headphones(html`<mesh-material ${argsOf(args)}></mesh-material>`)}
    </div>
  `,
};

const ripples: MaterialShader = ({ material, tsl, time }) => {
  const rings = tsl.uv().distance(0.5).mul(40).sub(time.mul(3)).sin().smoothstep(-0.2, 0.2);
  material.colorNode = tsl.materialColor.mul(rings.mul(0.8).add(0.2));
};

/**
 * The property `shader` sets TSL nodes, after the attributes have been applied:
 * `({ material, tsl, time }) => { material.colorNode = tsl.materialColor.mul(rings); }`.
 */
export const OwnShader: StoryObj = {
  args: { name: 'Shell*', color: 'turquoise' },
  render: (args) => headphones(html`<mesh-material .shader=${ripples} ${argsOf(args)}></mesh-material>`),
};
