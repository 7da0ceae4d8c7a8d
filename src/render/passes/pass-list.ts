import type { Pass } from '../../core/pass.js';
import type { Picture, RenderPass } from '../picture.js';
import { displayPass } from './compositor.js';
import { hasLateParticles, particlePass, scenePass } from './scene.js';

/** The passes whose code loads on first use. Each is missing until it has arrived. */
export interface LoadedPasses {
  readonly occlusion?: RenderPass;
  readonly bloom?: RenderPass;
  readonly outline?: RenderPass;
  effect(pass: Pass): RenderPass | undefined;
}

/** The passes of a camera's picture, in order. One that the picture does not need is not in the list. */
export function passesFor(picture: Picture, loaded: LoadedPasses): RenderPass[] {
  const { settings, graph, gpu } = picture.stage;
  const floats = gpu.limits.floatTargets;
  const present = (passes: (RenderPass | false | undefined)[]): RenderPass[] =>
    passes.filter((pass): pass is RenderPass => Boolean(pass));

  const onDisplay = present([
    ...settings.passes.map((pass) => !picture.overlay && loaded.effect(pass)),
    // An outline has no depth, so depth of field would smear it.
    graph.placements.outlined.size > 0 && settings.outlineWidth > 0 && loaded.outline,
  ]);
  return present([
    floats && settings.ambientOcclusion > 0 && !picture.occlusion && loaded.occlusion,
    scenePass,
    hasLateParticles(picture) && particlePass,
    floats && settings.bloom > 0 && loaded.bloom,
    onDisplay.length > 0 && displayPass,
    ...onDisplay,
  ]);
}
