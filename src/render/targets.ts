import { DepthTexture, HalfFloatType, RenderTarget, SRGBColorSpace } from 'three/webgpu';
import { type Lease, SharedPool } from '../core/shared-pool.js';
import { perGpu, type SharedGpu } from './gpu/shared-gpu.js';

export interface TargetOptions {
  /** `light` is linear and may pass white. `bytes` are stored as they are written. */
  readonly format: 'light' | 'bytes';
  /** With `texture`, shaders can read the depth. */
  readonly depth?: 'buffer' | 'texture';
  readonly multisampled?: boolean;
  /** How many colour textures it has. */
  readonly count?: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function createTarget(
  { limits }: SharedGpu,
  name: string,
  { width, height }: Size,
  { format, depth, multisampled, count }: TargetOptions,
): RenderTarget {
  // Without floats, light stops at white, and would show bands in the dark unless it is stored as sRGB.
  const light = limits.floatTargets ? { type: HalfFloatType } : { colorSpace: SRGBColorSpace };
  const target = new RenderTarget(width, height, {
    ...(format === 'light' && light),
    count: count ?? 1,
    samples: multisampled ? limits.samples : 0,
    depthBuffer: depth !== undefined,
    depthTexture: depth === 'texture' ? new DepthTexture(width, height) : null,
    resolveDepthBuffer: depth === 'texture',
  });
  target.texture.name = `diorama ${name}`;
  return target;
}

// A resize goes through a new size in every frame.
const pools = perGpu(() => new SharedPool<RenderTarget>({ lingers: false }));

/** Cameras draw one after another, so all viewports of one size on the page share a target. */
export function leaseTarget(
  gpu: SharedGpu,
  name: string,
  size: Size,
  options: TargetOptions,
): Lease<RenderTarget> {
  const key = [name, size.width, size.height, options.depth, options.multisampled].join();
  return pools(gpu).lease(key, () => createTarget(gpu, name, size, options));
}

/** The same shape, with no side longer than `longest`. */
export function atMost({ width, height }: Size, longest: number): Size {
  const scale = Math.min(1, longest / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
