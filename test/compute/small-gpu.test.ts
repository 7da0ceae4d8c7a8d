import '../support/small-gpu.js';
import '../../src/basics/scene-group.js';
import '../../src/cameras/ortho-camera.js';
import '../../src/compute/compute-instances.js';
import '../../src/compute/compute-worker.js';
import '../../src/view/scene-view.js';
import { BoxGeometry, BufferAttribute, DataTexture, Mesh, MeshStandardMaterial } from 'three/webgpu';
import { computeJob } from '../../src/compute/compute-job.js';
import { expect, isRed, mountView, picture, rejection } from '../support/index.js';
import { each, inline, onWebGpu, run, storageVar, uniformVar } from './support.js';

const OUT = storageVar(0, 'values: array<f32>');
const main = (size, body = 'values[0] = 1;') => `@compute @workgroup_size(${size}) fn main() { ${body} }`;
const jobOf = (code) => computeJob().staging('values', [0]).pass(code);

/** A job that adds up this many more buffers of one kind, which each hold 1. */
function summing(kind, count) {
  const names = Array.from({ length: count }, (_, i) => `b${i}`);
  const declare = kind === 'uniform' ? uniformVar : storageVar;
  const variables = names.map((name, i) => declare(i + 1, `${name}: f32`)).join('');
  const job = jobOf(OUT + variables + main(1, `values[0] = ${names.join(' + ')};`));
  return names.reduce((builder, name) => builder[kind](name, 1), job);
}

onWebGpu('compute on a small GPU', () => {
  const shared = 'var<workgroup> tile: array<f32, 4100>;';
  for (const [limit, value, builder] of [
    [
      'maxStorageBufferBindingSize',
      2 ** 27,
      computeJob()
        .staging('values', { length: 2 ** 25 + 1 })
        .pass(OUT + main(1)),
    ],
    [
      'maxUniformBufferBindingSize',
      65536,
      jobOf(OUT + uniformVar(1, 'table: array<vec4f, 4097>') + main(1, 'values[0] = table[0].x;')).uniform(
        'table',
      ),
    ],
    ['maxStorageBuffersPerShaderStage', 8, summing('storage', 8)],
    ['maxUniformBuffersPerShaderStage', 12, summing('uniform', 13)],
    ['maxBindGroups', 4, jobOf(OUT.replace('group(0)', 'group(4)') + main(1))],
    ['maxBindingsPerBindGroup', 1000, jobOf(OUT.replace('binding(0)', 'binding(1000)') + main(1))],
    ['maxComputeWorkgroupSizeX', 256, jobOf(OUT + main(257))],
    ['maxComputeWorkgroupSizeY', 256, jobOf(OUT + main('1, 257'))],
    ['maxComputeWorkgroupSizeZ', 64, jobOf(OUT + main('1, 1, 65'))],
    ['maxComputeInvocationsPerWorkgroup', 256, jobOf(OUT + main('32, 32'))],
    ['maxComputeWorkgroupStorageSize', 16384, jobOf(OUT + shared + main(1, 'values[0] = tile[0];'))],
  ]) {
    it(`names ${limit} when a job goes past it`, async () => {
      const { message } = await rejection(builder.build());
      expect(message).to.match(new RegExp(`limit is ${value}( bytes)? \\(${limit}\\)`));
    });
  }

  it('runs a job that is at the limits', async () => {
    for (const [builder, result] of [
      [summing('storage', 7), 7],
      [summing('uniform', 12), 12],
      [jobOf(OUT.replace('group(0)', 'group(3)') + main('16, 16')), 1],
    ]) {
      const job = await builder.build();
      expect(await run(job)).to.eql([result]);
      job.dispose();
    }
  });

  it('draws instances of a mesh that uses all 8 vertex buffers', async () => {
    const geometry = new BoxGeometry();
    geometry.computeTangents();
    const { position, uv } = geometry.attributes;
    geometry.setAttribute('color', new BufferAttribute(new Float32Array(position.count * 3).fill(1), 3));
    for (const name of ['uv1', 'uv2', 'uv3']) geometry.setAttribute(name, uv.clone());
    const pixel = (channel, ...bytes) =>
      Object.assign(new DataTexture(Uint8Array.of(...bytes), 1, 1), { channel, needsUpdate: true });
    const material = new MeshStandardMaterial({
      vertexColors: true,
      map: pixel(0, 255, 255, 255, 255),
      normalMap: pixel(1, 128, 128, 255, 255),
      aoMap: pixel(2, 255, 255, 255, 255),
      roughnessMap: pixel(3, 255, 255, 255, 255),
    });
    const dots = [-1, 1].map((x) => ({ at: [x, 0, 0], tint: [1, 0, 0] }));
    const view = await mountView(
      `<ortho-camera zoom="24"></ortho-camera>
      <compute-worker manual>
        <compute-buffer name="dots" kind="storage" initial='${JSON.stringify(dots)}'></compute-buffer>
        ${inline(each(`struct Dot { at: vec3f, tint: vec3f } ${storageVar(0, 'dots: array<Dot>')}`, 'dots', ''))}
        <compute-instances buffer="dots" position-field="at" color-field="tint"><scene-group></scene-group></compute-instances>
      </compute-worker>`,
      'shadows',
    );
    view.querySelector('scene-group').object3D.add(new Mesh(geometry, material));
    view.invalidate();
    expect((await picture(view)).count(isRed)).to.equal(2 * 24 * 24);
  });
});
