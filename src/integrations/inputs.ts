// What a framework may assign to each kind of attribute. The generated types are written in these.
import type { Color, Euler } from 'three/webgpu';
import type { Vec2, Vec3 } from '../core/attributes/index.js';

type Text<Input> = Extract<Input, string>;
type Numbers = Float32Array | Float64Array;
type Frozen<T> = T extends object ? { readonly [Key in keyof T]: Frozen<T[Key]> } : T;

// `${number}` allows outer spaces, so a comma also stands for a comma and a space.
type Pair<T extends string> = `${T} ${T}` | `${T},${T}`;
type Triple<T extends string> = `${T} ${T} ${T}` | `${T},${T},${T}`;
type Quadruple<T extends string> = `${T} ${T} ${T} ${T}` | `${T},${T},${T},${T}`;

export type NumberInput = number | `${number}`;
export type AngleInput = NumberInput | `${number}${'deg' | 'rad' | 'turn'}`;
export type DurationInput = NumberInput | `${number}${'s' | 'ms'}`;
export type BooleanInput = boolean | '' | 'true' | 'false';
export type ColorInput = string | number | Color;

export type Vector2Input<T = NumberInput> =
  readonly [T, T] | { x: number; y: number; z?: never } | Numbers | Pair<Text<T>>;
export type Vector3Input<T = NumberInput> =
  readonly [T, T, T] | { x: number; y: number; z: number; w?: never } | Numbers | Triple<Text<T>>;
export type Vector4Input<T = NumberInput> =
  readonly [T, T, T, T] | { x: number; y: number; z: number; w: number } | Numbers | Quadruple<Text<T>>;
export type RotationInput = Vector3Input<AngleInput> | Euler;

export type ListInput<T> = T | readonly T[] | `${Text<T>}${' ' | ','}${string}`;
export type RangeInput<T> = T | { min: T; max: T } | `${Text<T>}..${Text<T>}`;
/** For an attribute with a grammar of its own, such as a gradient: its text, or what it reads back. */
export type OwnInput<Value> = string | Frozen<Value>;

/** All that a framework needs to know of one tag. */
export interface TagTypes<Element, Attributes, Properties, Events> {
  element: Element;
  attributes: Attributes;
  properties: Properties;
  events: Events;
}

/** What a hit on a scene element adds to a pointer event. */
export interface HitFields {
  /** Where it hit, in world space. */
  readonly point: Vec3;
  /** The surface's unit normal there, in world space. */
  readonly normal: Vec3;
  /** How far the point is from the eye. */
  readonly distance: number;
  /** Which copy was hit, inside a `<mesh-instances>`. */
  readonly instance: number | null;
  /** The column and row that were hit, inside a `<grid-view>`. */
  readonly cell?: Vec2 | null;
}

/** A view also hears the pointer where it hits nothing, and a label hears it on its HTML. */
export type HitOn<Tag> = Tag extends 'scene-view' | 'scene-label' ? Partial<HitFields> : HitFields;

/** `gpu-lost` as `GpuLost`. */
export type PascalCase<Name> = Name extends `${infer Head}-${infer Rest}`
  ? `${Capitalize<Head>}${PascalCase<Rest>}`
  : Capitalize<Name & string>;
