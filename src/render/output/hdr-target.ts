import { HalfFloatType, RenderTarget } from 'three/webgpu';
import { type Lease, SharedPool } from '../../core/shared-pool.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';

const SAMPLES = 4;

/** Where a camera's picture is drawn in linear light, before tone mapping. */
export class HdrTarget {
  readonly scene: RenderTarget;
  /** Ever smaller copies, which bloom makes when it first needs them. */
  readonly blurLevels: RenderTarget[] = [];

  constructor(width: number, height: number, samples: number) {
    this.scene = new RenderTarget(width, height, { type: HalfFloatType, samples });
    this.scene.texture.name = 'diorama scene';
  }

  dispose(): void {
    for (const target of [this.scene, ...this.blurLevels]) target.dispose();
  }
}

const pools = perGpu(() => new SharedPool<HdrTarget>());

/** Cameras draw one after another, so all viewports of one size on the page share a target. */
export function leaseTarget(
  gpu: SharedGpu,
  width: number,
  height: number,
  antialias: boolean,
): Lease<HdrTarget> {
  const samples = antialias ? SAMPLES : 0;
  return pools(gpu).lease(`${width}x${height}x${samples}`, () => new HdrTarget(width, height, samples));
}
