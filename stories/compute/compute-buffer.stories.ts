import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Compute/compute-buffer', ...tagMeta('compute-buffer') } satisfies Meta;

const TURN = `@group(0) @binding(0) var<storage, read_write> points: array<vec3f>;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let p = points[id.x];
  points[id.x] = vec3f(p.x * cos(0.02) - p.z * sin(0.02), p.y, p.x * sin(0.02) + p.z * cos(0.02));
}`;

/** Three numbers in `initial` make one point, because the shader says `array<vec3f>`. */
export const Points: StoryObj = {
  args: { name: 'points', kind: 'storage', initial: '1 0.5 0, -2 1 0, 0 1.5 3, 0 2 -2' },
  render: (args) => html`
    <scene-view alt="Balls circling over a grid" background="#10141f">
      <orbit-camera center="0 0.5 0" distance="10" pitch="25"></orbit-camera>
      <grid-view cells="8 8"></grid-view>
      <compute-worker>
        <compute-buffer ${argsOf(args)}></compute-buffer>
        <compute-pass .code=${TURN}></compute-pass>
      </compute-worker>
      <compute-instances buffer="points">
        <shape-mesh shape="sphere" scale="0.7" color="orange"></shape-mesh>
      </compute-instances>
    </scene-view>
  `,
};
