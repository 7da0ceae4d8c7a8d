import { computeJob } from '../../src/compute/compute-job.js';
import '../../src/compute/compute-worker.js';
import { sharedDevice } from '../../src/render/gpu/device.js';
import { median } from './median.js';

const COUNT = 1_000_000;
const GROUP = 64;

const shader = (declarations, statement) => `${declarations}
@compute @workgroup_size(${GROUP}) fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = id.x;
  if (i < arrayLength(&output)) { ${statement} }
}`;
const OUTPUT = '@group(0) @binding(0) var<storage, read_write> output: array<f32>;';
const ADD = shader(
  `${OUTPUT} @group(0) @binding(1) var<storage, read> input: array<f32>;`,
  'output[i] = input[i] + 3;',
);
const SQUARE = shader(OUTPUT, 'output[i] *= output[i];');

/** The same job with nothing to spare: all is made once, and the result is copied out once. */
function byHand(device, data) {
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const size = data.byteLength;
  const [input, output, readable] = [STORAGE | COPY_DST, STORAGE | COPY_SRC, MAP_READ | COPY_DST].map(
    (usage) => device.createBuffer({ size, usage }),
  );
  device.queue.writeBuffer(input, 0, data);
  const passes = [
    [ADD, output, input],
    [SQUARE, output],
  ].map(([code, ...buffers]) => {
    const pipeline = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return { pipeline, group: device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }) };
  });
  return async (fresh) => {
    if (fresh) device.queue.writeBuffer(input, 0, fresh);
    const commands = device.createCommandEncoder();
    const encoder = commands.beginComputePass();
    for (const { pipeline, group } of passes) {
      encoder.setPipeline(pipeline);
      encoder.setBindGroup(0, group);
      encoder.dispatchWorkgroups(Math.ceil(COUNT / GROUP));
    }
    encoder.end();
    commands.copyBufferToBuffer(output, 0, readable, 0, size);
    device.queue.submit([commands.finish()]);
    await readable.mapAsync(GPUMapMode.READ);
    const result = new Float32Array(readable.getMappedRange().slice(0));
    readable.unmap();
    return result;
  };
}

const runnerOf = (job) => async (fresh) => {
  if (fresh) job.write('input', fresh);
  await job.execute();
  return job.read('output');
};

function mountWorker(data, attributes, more = '') {
  document.body.innerHTML = `<compute-worker ${attributes}>
    <compute-buffer name="input" kind="storage"></compute-buffer>
    <compute-buffer name="output" kind="staging" length="${data.length}"></compute-buffer>
    <compute-pass></compute-pass><compute-pass></compute-pass>${more}
  </compute-worker>`;
  document.querySelector('compute-buffer').initial = data;
  document.querySelectorAll('compute-pass').forEach((pass, i) => (pass.code = [ADD, SQUARE][i]));
  return document.querySelector('compute-worker');
}

/** Median milliseconds per job for each way. They take turns, so that all meet the same load. */
export async function timeJobs(rounds, upload) {
  const data = Float32Array.from({ length: COUNT }, (_, i) => i % 100);
  const job = await computeJob()
    .storage('input', data)
    .staging('output', { length: COUNT })
    .pass(ADD)
    .pass(SQUARE)
    .build();
  const ways = Object.entries({
    hand: byHand(await sharedDevice(), data),
    builder: runnerOf(job),
    tags: runnerOf(mountWorker(data, 'manual')),
  }).map(([name, run]) => ({ name, run, times: [] }));
  const WARM_UP = 3;
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (const { name, run, times } of ways) {
      const start = performance.now();
      const result = await run(upload && data);
      if (round >= WARM_UP) times.push(performance.now() - start);
      if (result.length !== COUNT || result[COUNT - 1] !== 102 ** 2)
        throw new Error(`${name} gave a wrong result.`);
    }
    ways.push(ways.shift());
  }
  return Object.fromEntries(ways.map(({ name, times }) => [name, median(times)]));
}

/** How many GPU objects a continuous worker with a swap makes in some runs, after its first two. */
export async function countCreations(runs) {
  const worker = mountWorker(
    new Float32Array(4096),
    '',
    '<compute-swap buffers="input output"></compute-swap>',
  );
  const waitFor = async (count) => {
    for (let i = 0; i < count; i++)
      await new Promise((resolve) => worker.addEventListener('result', resolve, { once: true }));
  };
  await worker.ready;
  await waitFor(2);
  let created = 0;
  for (const method of Object.keys(GPUDevice.prototype)) {
    if (!/^create(Buffer|BindGroup|.*Pipeline|ShaderModule)/.test(method)) continue;
    const original = GPUDevice.prototype[method];
    GPUDevice.prototype[method] = function (...args) {
      created++;
      return original.apply(this, args);
    };
  }
  await waitFor(runs);
  return created;
}
