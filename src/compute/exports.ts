export { ComputeBuffer } from './compute-buffer.js';
export { ComputeInstances } from './compute-instances.js';
export { type ComputeBuilder, computeJob } from './compute-job.js';
export { ComputePass } from './compute-pass.js';
export { ComputeSwap } from './compute-swap.js';
export { ComputeWorker } from './compute-worker.js';
export type { ComputeData, ComputePassOptions, ComputeValue, ReadForm } from './plan.js';
export type { ComputeJob } from './types.js';
