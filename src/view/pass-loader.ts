import type { ElementController } from '../core/element-controller.js';
import type { Pass } from '../core/pass.js';
import type { EffectPass } from '../render/passes/effects.js';
import type { LoadedPasses } from '../render/passes/pass-list.js';
import type { RenderPass } from '../render/picture.js';
import { messageOf } from '../utils/errors.js';
import { forgetDrawn } from '../utils/three-internals.js';
import type { SceneContext } from './scene-context.js';
import type { ViewHost } from './view-host.js';

/** Loads the code of each pass when a view first needs it. */
export class PassLoader implements LoadedPasses, ElementController {
  occlusion?: RenderPass;
  bloom?: RenderPass;
  outline?: RenderPass;

  readonly #host: ViewHost;
  readonly #viewContext: SceneContext;
  readonly #asked = new Set<string>();
  readonly #effects = new Map<Pass, EffectPass>();
  #EffectPass?: typeof EffectPass;

  constructor(host: ViewHost, viewContext: SceneContext) {
    this.#host = host;
    this.#viewContext = viewContext;
    host.addController(this);
    viewContext.outlineSet.listen(() =>
      this.#load(
        'outlines',
        async () => (this.outline = (await import('../render/passes/outline.js')).outlinePass),
      ),
    );
    viewContext.passAdded.listen(({ effect }) => {
      if (!effect) return;
      this.#load(
        'effects',
        async () => (this.#EffectPass = (await import('../render/passes/effects.js')).EffectPass),
      );
    });
    viewContext.passRemoved.listen((pass) => {
      this.#effects.get(pass)?.dispose();
      this.#effects.delete(pass);
      // What the pass drew leads back to its element.
      if (viewContext.gpu) forgetDrawn(viewContext.gpu.renderer);
    });
  }

  effect(pass: Pass): RenderPass | undefined {
    if (!pass.effect || !this.#EffectPass) return undefined;
    const viewContext = this.#viewContext;
    const onTrial = (failed: Promise<boolean>): void =>
      viewContext.track(failed.then((again) => again && viewContext.invalidate()));
    const effect = this.#effects.get(pass) ?? new this.#EffectPass(pass.element, pass.effect, onTrial);
    this.#effects.set(pass, effect);
    return effect.broken ? undefined : effect;
  }

  hostUpdate(): void {
    if (this.#host.bloom > 0)
      this.#load('bloom', async () => (this.bloom = (await import('../render/passes/bloom.js')).bloomPass));
    if (this.#host.ambientOcclusion > 0)
      this.#load('ambient occlusion', async () => {
        this.occlusion = (await import('../render/passes/ambient-occlusion.js')).occlusionPass;
      });
  }

  #load(name: string, load: () => Promise<unknown>): void {
    if (this.#asked.has(name)) return;
    this.#asked.add(name);
    const loaded = load().then(
      () => this.#viewContext.invalidate(),
      (error: unknown) => this.#host.warn(`could not load the code for ${name}: ${messageOf(error)}`),
    );
    this.#viewContext.track(loaded);
  }
}
