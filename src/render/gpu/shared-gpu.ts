import type { WebGPURenderer } from 'three/webgpu';
import type { Backend, Gpu } from '../../core/stage.js';
import { sharedDevice } from './device.js';
import { LossBudget } from './loss-budget.js';
import { createRenderer } from './renderer.js';
import { markLost } from './three-internals.js';

/** The one renderer of a backend. Fires `lost` once, after which it is of no more use. */
export class SharedGpu extends EventTarget implements Gpu {
  readonly backend: Backend;
  readonly device?: GPUDevice;
  /** The longest side of a picture, in pixels. */
  readonly maxSize: number;
  readonly #gl?: WebGL2RenderingContext;
  #lost = false;

  constructor(
    readonly renderer: WebGPURenderer,
    api: GPUDevice | WebGL2RenderingContext,
  ) {
    super();
    renderer.onDeviceLost = (): void => this.#lose();
    if ('queue' in api) {
      this.backend = 'webgpu';
      this.device = api;
      this.maxSize = api.limits.maxTextureDimension2D;
      void api.lost.then(() => this.#lose());
    } else {
      this.backend = 'webgl';
      this.#gl = api;
      this.maxSize = api.getParameter(api.MAX_RENDERBUFFER_SIZE) as number;
    }
  }

  /** A WebGL context knows at once, and says so only in a later task. */
  get lost(): boolean {
    if (this.#gl?.isContextLost()) this.#lose();
    return this.#lost;
  }

  async finish(): Promise<void> {
    await this.device?.queue.onSubmittedWorkDone().catch(() => undefined);
    const gl = this.#gl;
    const fence = gl?.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!gl || !fence) return;
    gl.flush();
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      await new Promise((resolve) => setTimeout(resolve));
    }
    gl.deleteSync(fence);
  }

  #lose(): void {
    if (this.#lost) return;
    this.#lost = true;
    markLost(this.renderer);
    if (this.#gl) webglBudget.recordLoss();
    delete current[this.backend];
    this.dispatchEvent(new Event('lost'));
    Promise.resolve(this.renderer.dispose()).catch(() => undefined);
  }
}

const webglBudget = new LossBudget();
const current: Partial<Record<Backend, Promise<SharedGpu | undefined>>> = {};

async function createWebGpu(): Promise<SharedGpu | undefined> {
  const device = await sharedDevice();
  return device && new SharedGpu(await createRenderer({ device }), device);
}

async function createWebGl(): Promise<SharedGpu | undefined> {
  webglBudget.check();
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', { antialias: false, depth: false });
  if (!context) return undefined;
  return new SharedGpu(await createRenderer({ canvas, context, forceWebGL: true }), context);
}

async function gpuOf(backend: Backend): Promise<SharedGpu | undefined> {
  const attempt = (current[backend] ??= backend === 'webgpu' ? createWebGpu() : createWebGl());
  let gpu: SharedGpu | undefined;
  try {
    gpu = await attempt;
  } finally {
    if (!gpu && current[backend] === attempt) delete current[backend];
  }
  return gpu?.lost ? gpuOf(backend) : gpu;
}

/** The page's GPU for a `backend` attribute. Rejects with the cause when there is none. */
export async function acquireGpu(choice: Backend | 'auto'): Promise<SharedGpu> {
  const gpu = choice === 'auto' ? ((await gpuOf('webgpu')) ?? (await gpuOf('webgl'))) : await gpuOf(choice);
  if (gpu) return gpu;
  const missing = { auto: 'neither WebGPU nor WebGL 2', webgpu: 'no WebGPU', webgl: 'no WebGL 2' };
  throw new Error(`this browser offers ${missing[choice]}`);
}

/** Makes something once per GPU, on first use. */
export function perGpu<T>(create: (gpu: SharedGpu) => T): (gpu: SharedGpu) => T {
  const made = new WeakMap<SharedGpu, T>();
  return (gpu) => {
    if (!made.has(gpu)) made.set(gpu, create(gpu));
    return made.get(gpu) as T;
  };
}
