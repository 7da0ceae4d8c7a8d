// Effects share their shaders, so each uniform is given as a function that reads the effect being drawn.
import { buffer, uniform, vec3 } from 'three/tsl';
import { Matrix4, type Node, type NodeFrame, type Object3D, Vector2, Vector3, Vector4 } from 'three/webgpu';
import type { Vec3 } from '../../base.js';
import { toRange } from '../../utils/values.js';
import type { EffectSettings } from '../effect-attributes.js';
import type { Random } from '../value-types.js';
import { type SystemState, systems } from './system-state.js';

export type Bool = Node<'bool'>;
export type Float = Node<'float'>;
export type Int = Node<'int'>;
export type Uint = Node<'uint'>;
export type Float2 = Node<'vec2'>;
export type Float3 = Node<'vec3'>;
export type Float4 = Node<'vec4'>;
export type Matrix = Node<'mat4'>;

export type Read<T> = (system: SystemState, frame: NodeFrame) => T;
/** Writes into a value that belongs to the uniform. */
type Fill<T> = (system: SystemState, target: T, frame: NodeFrame) => unknown;
type NamesOf<T> = {
  [Name in keyof EffectSettings]: EffectSettings[Name] extends T ? Name : never;
}[keyof EffectSettings];

/** Makes a node take its value from the system that is being drawn or stepped. */
export function perSystem<N, T>(node: N, read: Read<T>): N {
  type Updated = { onObjectUpdate(callback: (frame: NodeFrame) => T): N };
  return (node as Updated).onObjectUpdate((frame) =>
    read(systems.get(frame.object as Object3D) as SystemState, frame),
  );
}

function filled<T, N>(value: T, fill: Fill<T>): N {
  return perSystem(uniform(value as Vector3) as N, (system, frame) => void fill(system, value, frame));
}

export const floatOf = (read: Read<number | boolean>): Float =>
  perSystem(uniform(0), (system, frame) => Number(read(system, frame)));
export const flagOf = (read: Read<boolean>): Bool => floatOf(read).greaterThan(0);
export const intOf = (read: Read<number>): Int => perSystem(uniform(0, 'int') as unknown as Int, read);
export const uintOf = (read: Read<number>): Uint => perSystem(uniform(0, 'uint') as unknown as Uint, read);
export const vec2Of = (fill: Fill<Vector2>): Float2 => filled(new Vector2(), fill);
export const vec3Of = (fill: Fill<Vector3>): Float3 => filled(new Vector3(), fill);
export const vec4Of = (fill: Fill<Vector4>): Float4 => filled(new Vector4(), fill);
export const matrixOf = (fill: Fill<Matrix4>): Matrix => filled(new Matrix4(), fill);

/** A table of rows that each hold `columns` vectors of four. */
export function tableOf(
  rows: number,
  columns: number,
  read: Read<Float32Array>,
): (row: Int, column?: number) => Float4 {
  const table = perSystem(buffer(new Float32Array(rows * columns * 4), 'vec4', rows * columns), read);
  return (row, column = 0) =>
    (table as unknown as { element(i: Int): Float4 }).element(row.mul(columns).add(column));
}

/** Caches a value that is derived from the settings, until the effect has new settings. */
export function perSettings<T>(
  derive: (settings: EffectSettings) => T,
): (system: { settings: EffectSettings }) => T {
  const known = new WeakMap<EffectSettings, T>();
  return ({ settings }) => {
    if (!known.has(settings)) known.set(settings, derive(settings));
    return known.get(settings) as T;
  };
}

/** A number from an attribute's range. */
export function ranged(name: NamesOf<Random<number>>, random: Float): Float {
  const ends = vec2Of(({ settings }, target) => {
    const { min, max } = toRange(settings[name]);
    target.set(min, max - min);
  });
  return ends.x.add(ends.y.mul(random));
}

/** A vector from an attribute's range, each axis on its own. */
export function rangedVector(name: NamesOf<Random<Vec3>>, random: () => Float): Float3 {
  const end = (which: 'min' | 'max'): Float3 =>
    vec3Of(({ settings }, target) => target.fromArray(toRange(settings[name])[which]));
  const min = end('min');
  return min.add(
    end('max')
      .sub(min)
      .mul(vec3(random(), random(), random())),
  );
}
