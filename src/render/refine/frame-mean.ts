import { texture, uniform } from 'three/tsl';
import { type RenderTarget, Texture } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';
import type { Presenter } from '../presenter.js';
import { createTarget, type Size } from '../targets.js';

const shaders = perGpu(() => {
  const [plain, other, share] = [texture(new Texture()), texture(new Texture()), uniform(1)];
  const add = screenPass('refine add', other.sub(plain).mul(share), 'add');
  return { plain, other, share, add, show: screenPass('refine show', plain.add(other), 'replace') };
});

/**
 * The mean of a view's finished frames. It sums how each differs from the plain picture, so that the result
 * comes in gently, and a pixel that they all agree on keeps its exact colour.
 */
export class FrameMean {
  /** Draw the unrefined picture here. */
  readonly plain: RenderTarget;
  /** Draw each frame here, and then call `add`. */
  readonly frame: RenderTarget;

  readonly #gpu: SharedGpu;
  readonly #change: RenderTarget;

  constructor(gpu: SharedGpu, size: Size) {
    this.#gpu = gpu;
    this.plain = createTarget(gpu, 'plain frame', size, { format: 'bytes' });
    this.frame = createTarget(gpu, 'refined frame', size, { format: 'bytes' });
    this.#change = createTarget(gpu, 'mean change', size, { format: 'light' });
  }

  /** `count` is how many frames there will be in all. */
  add(count: number): void {
    const { renderer } = this.#gpu;
    const { plain, other, share, add } = shaders(this.#gpu);
    plain.value = this.plain.texture;
    other.value = this.frame.texture;
    share.value = 1 / count;
    renderer.autoClear = false;
    renderer.setRenderTarget(this.#change);
    add.render(renderer);
    renderer.autoClear = true;
    renderer.setRenderTarget(null);
  }

  show(presenter: Presenter): void {
    const { renderer } = this.#gpu;
    const { plain, other, show } = shaders(this.#gpu);
    const { width, height } = this.frame;
    plain.value = this.plain.texture;
    other.value = this.#change.texture;
    presenter.present(width, height, () => {
      renderer.depth = false;
      renderer.setViewport(0, 0, width, height);
      show.render(renderer);
      renderer.depth = true;
    });
  }

  dispose(): void {
    for (const target of [this.plain, this.frame, this.#change]) target.dispose();
  }
}
