import { delay } from '../../utils/async.js';
import type { Backend, Gpu } from '../../core/view-context.js';
import { sharedDevice } from './device.js';
import type { GpuLimits } from './limits.js';
import { Recovery } from '../../utils/recovery.js';
import { GuardedRenderer } from './renderer.js';
import { markLost } from '../../utils/three-internals.js';

/** The one renderer of a backend. Fires `lost` once, after which it is of no more use. */
export class SharedGpu extends EventTarget implements Gpu {
  readonly backend: Backend;
  readonly device?: GPUDevice;
  readonly limits: GpuLimits;
  readonly #gl?: WebGL2RenderingContext;
  #lost = false;

  constructor(
    readonly renderer: GuardedRenderer,
    api: GPUDevice | WebGL2RenderingContext,
  ) {
    super();
    this.limits = renderer.limits;
    renderer.onDeviceLost = (): void => this.#lose();
    if ('queue' in api) {
      this.backend = 'webgpu';
      this.device = api;
      void api.lost.then(() => this.#lose());
    } else {
      this.backend = 'webgl';
      this.#gl = api;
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
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await delay(0);
    gl.deleteSync(fence);
  }

  /** Gives up a GPU that draws nothing any more. It counts as a loss, so the views get another. */
  async abandon(): Promise<void> {
    this.device?.destroy();
    this.#gl?.getExtension('WEBGL_lose_context')?.loseContext();
    await this.device?.lost;
    this.#lose();
  }

  #lose(): void {
    if (this.#lost) return;
    this.#lost = true;
    markLost(this.renderer);
    if (this.#gl) webglRecovery.recordLoss();
    delete current[this.backend];
    this.dispatchEvent(new Event('lost'));
    Promise.resolve(this.renderer.dispose()).catch(() => undefined);
  }
}

const webglRecovery = new Recovery();
const current: Partial<Record<Backend, Promise<SharedGpu | undefined>>> = {};

async function createWebGpu(): Promise<SharedGpu | undefined> {
  const device = await sharedDevice();
  return device && new SharedGpu(await GuardedRenderer.create(device), device);
}

function createWebGl(): Promise<SharedGpu | undefined> {
  return webglRecovery.acquire(async () => {
    // Preserved, so that a view that shows this canvas can still copy its picture when another needs it.
    const options: WebGLContextAttributes = { antialias: false, depth: false, preserveDrawingBuffer: true };
    const context = document.createElement('canvas').getContext('webgl2', options);
    if (!context) return undefined;
    const renderer = !context.isContextLost() && (await GuardedRenderer.create(context));
    if (!renderer || context.isContextLost()) throw new Error('the GPU was lost as soon as it started');
    return new SharedGpu(renderer, context);
  });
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
  const missing = { auto: 'neither WebGPU nor WebGL 2', webgpu: 'no WebGPU', webgl: 'no WebGL 2' };
  let failure: unknown = new Error(`this browser offers ${missing[choice]}`);
  for (const backend of choice === 'auto' ? (['webgpu', 'webgl'] as const) : [choice]) {
    const gpu = await gpuOf(backend).catch((error: unknown) => void (failure = error));
    if (gpu) return gpu;
  }
  throw failure;
}

/** Makes something once per GPU, on first use. */
export function perGpu<T>(create: (gpu: SharedGpu) => T): (gpu: SharedGpu) => T {
  const made = new WeakMap<SharedGpu, T>();
  return (gpu) => {
    if (!made.has(gpu)) made.set(gpu, create(gpu));
    return made.get(gpu) as T;
  };
}
