import type { Node, QuadMesh, RenderTarget } from 'three/webgpu';
import { type Lease, SharedPool } from '../../core/shared-pool.js';
import { screenPass } from '../../render/output/screen-pass.js';
import { systems } from './inputs.js';
import type { ParticleSystem } from './particle-system.js';

/**
 * A shader that computes each texel of a store. A pass over textures, unlike a compute shader, can
 * read any other particle on WebGL too, and one compiled program serves every effect.
 */
export class Pass {
  readonly #quad: QuadMesh;

  constructor(name: string, texel: Node<'vec4'>) {
    this.#quad = screenPass(name, texel, 'replace');
  }

  /** Writes the first rows of a target. It may run in the middle of drawing a scene. */
  run(system: ParticleSystem, target: RenderTarget, rows: number): void {
    const { renderer, backend } = system.gpu;
    const [outerTarget, autoClear] = [renderer.getRenderTarget(), renderer.autoClear];
    // three measures from the top, and the rows of a WebGL texture start at the bottom.
    target.viewport.set(0, backend === 'webgl' ? target.height - rows : 0, target.width, rows);
    systems.set(this.#quad, system);
    renderer.autoClear = false;
    renderer.setRenderTarget(target);
    try {
      this.#quad.render(renderer);
    } finally {
      systems.delete(this.#quad);
      renderer.autoClear = autoClear;
      renderer.setRenderTarget(outerTarget);
    }
  }

  dispose(): void {
    (this.#quad.material as { dispose(): void }).dispose();
  }
}

const passes = new SharedPool<Pass>();

/** Effects that give the same name share one pass. */
export function leasePass(name: string, texel: () => Node<'vec4'>): Lease<Pass> {
  return passes.lease(name, () => new Pass(name, texel()));
}
