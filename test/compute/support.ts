import { describeNeeding, mount } from '../support/index.js';

export const onWebGpu = describeNeeding('WebGPU');
export const withoutWebGpu = describeNeeding('a browser without WebGPU');

/** A shader that runs a statement for each `i` of the array `over`. */
export const each = (declarations, over, statement, size = 4) => `${declarations}
@compute @workgroup_size(${size}) fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = id.x;
  if (i < arrayLength(&${over})) { ${statement} }
}`;

export const uniformVar = (binding, declaration) =>
  `@group(0) @binding(${binding}) var<uniform> ${declaration};`;
export const storageVar = (binding, declaration) =>
  `@group(0) @binding(${binding}) var<storage, read_write> ${declaration};`;

export const VALUES = storageVar(1, 'values: array<f32>');
export const ADD = each(uniformVar(0, 'offset: f32') + VALUES, 'values', 'values[i] += offset;');
export const TIMES = ADD.replace('+=', '*=');

export const inline = (code, attributes = '') =>
  `<compute-pass ${attributes}><script type="text/wgsl">${code}</script></compute-pass>`;

export const BUFFERS = `<compute-buffer name="offset" kind="uniform" initial="5"></compute-buffer>
  <compute-buffer name="values" kind="staging" initial="1 2 3 4"></compute-buffer>`;

export const mountWorker = (content = BUFFERS + inline(ADD), attributes = 'manual') =>
  mount(`<compute-worker ${attributes}>${content}</compute-worker>`);

export async function run(job, name = 'values') {
  await job.execute();
  return [...job.read(name)];
}

/** Runs an action, and gives the `this`, arguments and result of each call to a method meanwhile. */
export async function callsDuring(prototype, methods, action) {
  const calls = [];
  const originals = methods.map((method) => prototype[method]);
  methods.forEach((method, i) => {
    prototype[method] = function (...args) {
      const result = originals[i].apply(this, args);
      calls.push({ method, target: this, args, result });
      return result;
    };
  });
  try {
    await action(calls);
  } finally {
    methods.forEach((method, i) => (prototype[method] = originals[i]));
  }
  return calls;
}

export const CREATORS = [
  'createBuffer',
  'createBindGroup',
  'createShaderModule',
  'createComputePipeline',
  'createComputePipelineAsync',
  'createRenderPipeline',
  'createRenderPipelineAsync',
];

/** The GPU buffers that an action made and did not destroy. */
export async function buffersLeftBy(action) {
  let destroyed;
  const made = await callsDuring(GPUDevice.prototype, ['createBuffer'], async () => {
    destroyed = await callsDuring(GPUBuffer.prototype, ['destroy'], action);
  });
  const gone = new Set(destroyed.map(({ target }) => target));
  return { made: made.length, left: made.map(({ result }) => result).filter((buffer) => !gone.has(buffer)) };
}
