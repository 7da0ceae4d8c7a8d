import { HalfFloatType, RenderTarget, SRGBColorSpace } from 'three/webgpu';
import { type Lease, SharedPool } from '../../core/shared-pool.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';

/** Where a camera's picture is drawn in linear light, before tone mapping. */
export class HdrTarget {
  readonly scene: RenderTarget;
  /** Ever smaller copies, which bloom makes when it first needs them. */
  readonly blurLevels: RenderTarget[] = [];

  constructor(width: number, height: number, samples: number, floats: boolean) {
    // Bytes stop at white, and would show bands in the dark unless they are stored as sRGB.
    const format = floats ? { type: HalfFloatType } : { colorSpace: SRGBColorSpace };
    this.scene = new RenderTarget(width, height, { ...format, samples });
    this.scene.texture.name = 'diorama scene';
  }

  dispose(): void {
    for (const target of [this.scene, ...this.blurLevels]) target.dispose();
  }
}

// A resize goes through a new size in every frame.
const pools = perGpu(() => new SharedPool<HdrTarget>({ lingers: false }));

/** Cameras draw one after another, so all viewports of one size on the page share a target. */
export function leaseTarget(
  gpu: SharedGpu,
  width: number,
  height: number,
  antialias: boolean,
): Lease<HdrTarget> {
  const samples = antialias ? gpu.limits.samples : 0;
  const create = (): HdrTarget => new HdrTarget(width, height, samples, gpu.limits.floatTargets);
  return pools(gpu).lease(`${width}x${height}x${samples}`, create);
}
