import { type Mesh, type Object3D, Quaternion } from 'three/webgpu';
import { baseValuesOf } from '../../base.js';
import type { Channel, ChannelPath, Clip } from '../file/gltf-file.js';

/** A clip at some time, or without a clip the authored pose. */
export interface Layer {
  clip: Clip | undefined;
  time: number;
  /** How much it replaces the layers before it, from 0 to 1. */
  weight: number;
}

/** A node that clips can move: its object, and the meshes that its morph weights go to. */
export interface Target {
  readonly object: Object3D;
  readonly meshes: readonly Object3D[];
}

/** One animated property of one node. */
interface Binding {
  readonly path: ChannelPath;
  readonly target: Target;
  /** The value before any clip moved it. */
  readonly rest: number[];
  readonly value: number[];
}

function weightsOf({ meshes }: Target): number[][] {
  return meshes.flatMap((mesh) => {
    const weights = (mesh as Partial<Mesh>).morphTargetInfluences;
    return weights ? [weights] : [];
  });
}

/**
 * The vector or quaternion to animate. When a `<scene-node>` overrides it, that is the base value
 * beneath.
 */
function transformOf({ object }: Target, path: Exclude<ChannelPath, 'weights'>): Object3D[typeof path] {
  return baseValuesOf(object)?.[path] ?? object[path];
}

function mixInto(value: number[], other: ArrayLike<number>, weight: number, path: ChannelPath): void {
  if (weight < 1 && path === 'quaternion')
    Quaternion.slerpFlat(value, 0, value, 0, other as number[], 0, weight);
  else value.forEach((own, i) => (value[i] = weight < 1 ? own + (other[i] - own) * weight : other[i]));
}

/** Moves one copy of a model into the pose that layers of clips give. */
export class Pose {
  readonly #targets: ReadonlyMap<number, Target>;
  /** The properties that are not at rest. */
  readonly #bindings = new Map<string, Binding>();

  constructor(targets: ReadonlyMap<number, Target>) {
    this.#targets = targets;
  }

  apply(layers: readonly Layer[]): void {
    for (const { clip } of layers)
      for (const [key, channel] of clip?.channels ?? [])
        if (!this.#bindings.has(key)) this.#addBinding(key, channel);

    for (const [key, { path, target, rest, value }] of this.#bindings) {
      let moved = false;
      mixInto(value, rest, 1, path);
      for (const { clip, time, weight } of layers) {
        const curve = clip?.channels.get(key)?.curve;
        mixInto(value, curve?.evaluate(time) ?? rest, weight, path);
        moved ||= curve !== undefined;
      }
      if (path === 'weights') for (const weights of weightsOf(target)) mixInto(weights, value, 1, path);
      else transformOf(target, path).fromArray(value);
      if (!moved) this.#bindings.delete(key);
    }
  }

  #addBinding(key: string, { node, path }: Channel): void {
    const target = this.#targets.get(node);
    // A clip may also move the nodes of another scene.
    if (!target) return;
    const rest = [...(path === 'weights' ? (weightsOf(target).at(0) ?? []) : transformOf(target, path))];
    this.#bindings.set(key, { path, target, rest, value: [...rest] });
  }
}
