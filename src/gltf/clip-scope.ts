import { quote } from '../utils/errors.js';
import type { Mixer } from './animation/mixer.js';
import type { GltfModel } from './copy/gltf-model.js';

/** A loaded model, and the animation that one `<gltf-scene>` plays on it. */
export interface ShownModel {
  readonly model: GltfModel;
  readonly mixer: Mixer;
}

/** What a `<gltf-scene>` offers to the `<animation-clip>`s inside it. */
export interface ClipScope {
  shown?: ShownModel;
  /** Called whenever `shown` has changed. */
  readonly listeners: Set<() => void>;
  /** False without a model, and while a new `src` loads: what the page sets then is meant for the next model. */
  isCurrent(): boolean;
  /** Moves the model to where its clips now stand, and asks for a frame. */
  pose(): void;
}

export const clipScopes = new WeakMap<Element, ClipScope>();

/** Reads a value given for `currentTime`. It warns of one that is no time, and gives undefined. */
export function readTime(element: { warn(message: string): void }, time: number): number | undefined {
  if (Number.isFinite(+time)) return +time;
  element.warn(`cannot use currentTime=${quote(time)}. It accepts a time in seconds.`);
  return undefined;
}
