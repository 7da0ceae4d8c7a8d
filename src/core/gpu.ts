import type { WebGPURenderer } from 'three/webgpu';

export type Backend = 'webgpu' | 'webgl';

/** The page's renderer for one backend. A lost GPU is replaced by a new object. */
export interface Gpu {
  readonly backend: Backend;
  readonly renderer: WebGPURenderer;
  /** Only on WebGPU. */
  readonly device?: GPUDevice;
  /** Resolves when the GPU has finished all work given to it so far. */
  finish(): Promise<void>;
}
