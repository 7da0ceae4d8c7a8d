import { LinearSRGBColorSpace, type Object3D, WebGPURenderer } from 'three/webgpu';
import { DrawListPipeline } from '../scene/draw-list.js';
import { disableOwnLoop, freeTargetsWhole, labelPasses } from './three-internals.js';

type RendererOptions = ConstructorParameters<typeof WebGPURenderer>[0];

/** An exception inside a pass would leave it open, and break every view that shares the renderer. */
class GuardedRenderer extends WebGPURenderer {
  readonly #reported = new WeakSet<Object3D>();

  override renderObject(...args: Parameters<WebGPURenderer['renderObject']>): void {
    try {
      super.renderObject(...args);
    } catch (error) {
      if (!this.#reported.has(args[0])) reportError(error);
      this.#reported.add(args[0]);
    }
  }
}

/** three's renderer, set up to be driven by our loop and to leave the output to our compositor. */
export async function createRenderer(options: RendererOptions): Promise<WebGPURenderer> {
  const renderer = new GuardedRenderer(options);
  await renderer.init();
  disableOwnLoop(renderer);
  labelPasses(renderer);
  freeTargetsWhole(renderer);
  renderer.drawingPipeline = new DrawListPipeline();
  renderer.outputColorSpace = LinearSRGBColorSpace;
  renderer.shadowMap.enabled = true;
  // Multiplies model and view in 64 bits, which keeps survey coordinates from jittering.
  renderer.highPrecision = true;
  return renderer;
}
