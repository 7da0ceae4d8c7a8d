import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Compute/compute-pass', ...tagMeta('compute-pass') } satisfies Meta;

const RIPPLE = `struct Tile { position: vec3f, time: f32, color: vec3f }
@group(0) @binding(0) var<storage, read_write> tiles: array<Tile>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = id.y * 24 + id.x;
  let place = vec2f(id.xy) * 0.5 - 5.75;
  let time = tiles[i].time + 0.05;
  let wave = 0.5 + 0.5 * sin(length(place) * 1.5 - time);
  let color = mix(vec3f(0.05, 0.2, 0.9), vec3f(1.0, 0.5, 0.2), wave);
  tiles[i] = Tile(vec3f(place.x, 0.2 + wave, place.y), time, color);
}`;

/** Edit `code`: the pass compiles again, and the ripple goes on from where it was. */
export const Ripple: StoryObj = {
  args: { count: '24 24', code: RIPPLE },
  render: (args) => html`
    <scene-view alt="A ripple of tiles" background="#10141f">
      <orbit-camera center="0 0 0" distance="16" yaw="25" pitch="35"></orbit-camera>
      <grid-view cells="13 13"></grid-view>
      <compute-worker>
        <compute-buffer name="tiles" kind="storage" length="576"></compute-buffer>
        <compute-pass ${argsOf(args)}></compute-pass>
      </compute-worker>
      <compute-instances buffer="tiles" color-field="color">
        <shape-mesh scale="0.42"></shape-mesh>
      </compute-instances>
    </scene-view>
  `,
};
