// Batches, tints and overrides draw with copies of a material. A clip or a hook may change the original in
// place, so each copy looks at its original before it is drawn.
import type { Material } from 'three/webgpu';

/** A colour, vector, Euler angle or matrix of three's. */
export interface MathValue {
  clone(): MathValue;
  copy(other: MathValue): MathValue;
  equals(other: MathValue): boolean;
}

export interface FollowOptions {
  /** Whether the copy has a value of its own for a property. */
  owns?(key: string): boolean;
  /** Runs before each picture, and is told whether the original has changed. */
  refreshed?(changed: boolean): void;
}

interface Link extends FollowOptions {
  readonly original: Material;
  readonly keys: readonly string[];
  /** The original's values when it was last looked at. */
  readonly seen: unknown[];
  version: number;
  picture: number;
}

/** These say what a material is, and not how it looks. */
const IDENTITY = /^(_|is[A-Z]|(id|uuid|version|type|userData|defines|lights)$)/;

const links = new WeakMap<Material, Link>();
let picture = 0;

export function isMathValue(value: unknown): value is MathValue {
  return typeof (value as Partial<MathValue> | null | undefined)?.equals === 'function';
}

function isSame(a: unknown, b: unknown): boolean {
  return isMathValue(a) && isMathValue(b) ? a.equals(b) : Object.is(a, b);
}

function snapshot(value: unknown): unknown {
  return isMathValue(value) ? value.clone() : value;
}

/** The properties that two materials, perhaps of different classes, have in common. */
export function commonKeys(original: Material, copy: Material): string[] {
  // Some values, such as `transmission`, are accessors over a field with an underscore.
  const keys = Object.keys(original).map((key) => key.replace(/^_/, ''));
  return keys.filter((key) => key in copy && !IDENTITY.test(key));
}

/** Sets a property. Only a change that may need another shader is announced to the renderer. */
export function setMaterialValue(material: Material, key: string, value: unknown): void {
  const current: unknown = Reflect.get(material, key);
  if (isSame(current, value)) return;
  if (isMathValue(current) && isMathValue(value)) return void current.copy(value);
  Reflect.set(material, key, snapshot(value));
  if (typeof value !== 'number' || key === 'side') material.needsUpdate = true;
}

/** Has a copy take later changes of its original, but for values that have been changed on the copy. */
export function followMaterial<Copy extends Material>(
  copy: Copy,
  original: Material,
  options: FollowOptions = {},
): Copy {
  const keys = commonKeys(original, copy);
  const seen = keys.map((key) => snapshot(Reflect.get(original, key)));
  links.set(copy, { ...options, original, keys, seen, version: original.version, picture: -1 });
  return copy;
}

/** A copy that follows its original in all but the colour. */
export function recolorableCopy<Original extends Material>(original: Original): Original {
  return followMaterial(original.clone(), original, { owns: (key) => key === 'color' });
}

/** Says that any original may have changed since the copies last looked. */
export function outdateMaterialCopies(): void {
  picture++;
}

/** Brings a material up to date if it is a copy, and returns it. */
export function refreshMaterial(copy: Material): Material {
  const link = links.get(copy);
  if (!link || link.picture === picture) return copy;
  link.picture = picture;
  const { keys, seen } = link;
  const original = refreshMaterial(link.original);
  let changed = false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const value: unknown = Reflect.get(original, key);
    if (isSame(value, seen[index])) continue;
    if (!link.owns?.(key) && isSame(Reflect.get(copy, key), seen[index])) setMaterialValue(copy, key, value);
    seen[index] = snapshot(value);
    changed = true;
  }
  if (link.version !== original.version) copy.needsUpdate = true;
  link.version = original.version;
  link.refreshed?.(changed);
  return copy;
}
