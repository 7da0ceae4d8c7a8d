import { mix, texture, uniform, vec4 } from 'three/tsl';
import {
  OneMinusSrcAlphaFactor,
  type NodeMaterial,
  type RenderTarget,
  Texture,
  ZeroFactor,
} from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';
import type { Presenter } from '../presenter.js';
import { createTarget, type Size } from '../targets.js';

const shaders = perGpu(() => {
  const [first, second, share] = [texture(new Texture()), texture(new Texture()), uniform(1)];
  const fade = screenPass('refine fade', vec4(0, 0, 0, share), 'over');
  Object.assign(fade.material as NodeMaterial, { blendSrc: ZeroFactor, blendDst: OneMinusSrcAlphaFactor });
  const add = screenPass('refine add', first.mul(share), 'add');
  return {
    first,
    second,
    share,
    fade,
    add,
    show: screenPass('refine show', mix(first, second, share), 'replace'),
  };
});

/** The mean of a view's finished frames. It is shown mixed with the plain picture, so that it comes in gently. */
export class FrameMean {
  /** Draw the unrefined picture here. */
  readonly plain: RenderTarget;
  /** Draw each frame here, and then call `add`. */
  readonly frame: RenderTarget;

  readonly #gpu: SharedGpu;
  readonly #mean: RenderTarget;
  #count = 0;

  constructor(gpu: SharedGpu, size: Size) {
    this.#gpu = gpu;
    this.plain = createTarget(gpu, 'plain frame', size, { format: 'bytes' });
    this.frame = createTarget(gpu, 'refined frame', size, { format: 'bytes' });
    this.#mean = createTarget(gpu, 'mean frame', size, {
      format: gpu.limits.floatTargets ? 'light' : 'bytes',
    });
  }

  add(): void {
    const { renderer } = this.#gpu;
    const { first, share, fade, add } = shaders(this.#gpu);
    first.value = this.frame.texture;
    share.value = 1 / ++this.#count;
    renderer.autoClear = false;
    renderer.setRenderTarget(this.#mean);
    fade.render(renderer);
    add.render(renderer);
    renderer.autoClear = true;
    renderer.setRenderTarget(null);
  }

  /** `progress` is 0 for the plain picture, and 1 for the mean. */
  show(presenter: Presenter, progress: number): void {
    const { renderer } = this.#gpu;
    const { first, second, share, show } = shaders(this.#gpu);
    const { width, height } = this.frame;
    first.value = (progress < 1 ? this.plain : this.frame).texture;
    second.value = this.#mean.texture;
    share.value = progress;
    presenter.present(width, height, () => {
      renderer.depth = false;
      renderer.setViewport(0, 0, width, height);
      show.render(renderer);
      renderer.depth = true;
    });
  }

  dispose(): void {
    for (const target of [this.plain, this.frame, this.#mean]) target.dispose();
  }
}
