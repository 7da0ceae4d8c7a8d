import { BlendedValue } from './blended-value.js';
import type { AnimatedCopy, Property } from './clip.js';
import type { Playhead } from './playhead.js';

/** A clip at some time, and how much it counts. */
export interface Layer {
  readonly playhead: Playhead;
  readonly weight: number;
}

/** Moves one copy of a model into the pose that layers of clips give. */
export class Pose {
  readonly #copy: AnimatedCopy;
  /** The properties that are not at rest. */
  readonly #values = new Map<string, BlendedValue>();

  constructor(copy: AnimatedCopy) {
    this.#copy = copy;
  }

  /**
   * @param faded Each replaces the whole pose before it, by its weight from 0 to 1.
   * @param blended These go on top, and each counts only for the properties that it moves.
   */
  apply(faded: readonly Layer[], blended: Iterable<Layer>): void {
    for (const { playhead, weight } of faded) {
      this.#sample(playhead, 1);
      for (const value of this.#values.values()) value.fadeToSamples(weight);
    }
    let covered = false;
    for (const { playhead, weight } of blended) {
      if (weight > 0) this.#sample(playhead, weight);
      covered ||= weight > 0;
    }
    for (const [key, value] of this.#values) {
      if (covered) value.coverWithSamples();
      if (!value.commit()) this.#values.delete(key);
    }
  }

  #sample({ clip, time }: Playhead, weight: number): void {
    for (const { property, offset, curve } of clip?.channels ?? []) {
      const value = this.#values.get(property.key) ?? this.#addValue(property);
      value?.addSample(curve.evaluate(time), offset, weight);
    }
  }

  #addValue(property: Property): BlendedValue | undefined {
    const access = property.find(this.#copy);
    const value = access && new BlendedValue(access, property.isRotation);
    if (value) this.#values.set(property.key, value);
    return value;
  }
}
