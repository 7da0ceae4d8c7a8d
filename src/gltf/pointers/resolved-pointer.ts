import type { PlannedChannel } from '../animation/planned-channel.js';

/** What a pointer stands for. It has no targets when it is valid, but nothing that we draw uses its value. */
export interface ResolvedPointer extends Omit<PlannedChannel, 'sampler'> {
  /** How many numbers a keyframe has. */
  readonly size: number;
}

/** The value that the steps of a pointer, such as `pbrMetallicRoughness/baseColorTexture`, lead to. */
export function valueAt(json: unknown, path: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? Reflect.get(value, key)
      : undefined;
  return path.split('/').reduce(step, json);
}
