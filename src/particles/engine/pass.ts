import type { Node, QuadMesh } from 'three/webgpu';
import { type Lease, SharedPool } from '../../base.js';
import { screenPass } from '../../utils/screen-pass.js';
import type { Layout, Store } from './store.js';
import { type SystemState, systems } from './system-state.js';
import type { TextureSet } from './texture-set.js';

/** Gives the texels of a store's layers from `start` up to, but not including, `end`. */
export type PassShader = (start: number, end: number) => Node<'vec4'>;

/**
 * A shader that computes each texel of a store. A pass over textures, unlike a compute shader, can
 * read any other particle on WebGL too, and one compiled program serves every effect.
 */
export class Pass {
  readonly #name: string;
  readonly #shader: PassShader;
  /** One program for each range of layers that a GPU has asked for. */
  readonly #quads = new Map<string, QuadMesh>();

  constructor(name: string, shader: PassShader) {
    this.#name = name;
    this.#shader = shader;
  }

  /** Computes a store's next contents, in the given layout. It may run in the middle of drawing a scene. */
  write(system: SystemState, store: Store, layout: Layout): void {
    const rows = store.beginWrite(layout);
    this.#render(system, store.back, rows);
    store.endWrite();
  }

  dispose(): void {
    for (const { material } of this.#quads.values()) (material as { dispose(): void }).dispose();
  }

  /** Writes the first rows of each target in turn. */
  #render(system: SystemState, { targets, width, height }: TextureSet, rows: number): void {
    const { renderer, backend } = system.gpu;
    const [outerTarget, autoClear] = [renderer.getRenderTarget(), renderer.autoClear];
    let layer = 0;
    for (const target of targets) {
      const quad = this.#quadFor(layer, (layer += target.textures.length));
      // three measures from the top, and the rows of a WebGL texture start at the bottom.
      target.viewport.set(0, backend === 'webgl' ? height - rows : 0, width, rows);
      systems.set(quad, system);
      renderer.autoClear = false;
      renderer.setRenderTarget(target);
      try {
        quad.render(renderer);
      } finally {
        systems.delete(quad);
        renderer.autoClear = autoClear;
        renderer.setRenderTarget(outerTarget);
      }
    }
  }

  #quadFor(start: number, end: number): QuadMesh {
    const key = `${start} ${end}`;
    const quad = this.#quads.get(key) ?? screenPass(this.#name, this.#shader(start, end), 'replace');
    this.#quads.set(key, quad);
    return quad;
  }
}

const passes = new SharedPool<Pass>();

/** Effects that give the same name share one pass. */
export function leasePass(name: string, shader: PassShader): Lease<Pass> {
  return passes.lease(name, () => new Pass(name, shader));
}
