import { type Color, type Material, MathUtils } from 'three/webgpu';
import { followMaterial, isMathValue, type MathValue } from '../utils/material-copies.js';
import { MATERIAL_LISTENERS } from '../utils/three-internals.js';
import { copyValue, sameValue } from '../utils/values.js';

export type ColoredMaterial = Material & { color?: Color };

/** Whether a value can be changed in place, and is not shared between a material and its clones, as a texture is. */
function isMutable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return isMathValue(value) || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

function copyOf(value: object): object {
  return isMathValue(value) ? value.clone() : copyValue(value);
}

/**
 * Stands in for a shared material. Reads come from the shared one, and the first change makes a private
 * copy. A change to a value such as `color` cannot be trapped, so the reader is lent a copy of that value,
 * which `changedCopy()` compares with the original.
 */
export class CopyOnWriteMaterial {
  readonly proxy: Material;

  readonly #shared: ColoredMaterial;
  readonly #lent = new Map<PropertyKey, { value: object; original: object }>();
  #tint: Color | null;
  #uuid?: string;
  #copy?: ColoredMaterial;

  constructor(shared: Material, tint: Color | null) {
    this.#shared = shared;
    this.#tint = tint;
    const current = (): Material => this.#copy ?? shared;
    // The target is empty, because a proxy must agree with what is fixed on its target.
    this.proxy = new Proxy({} as Material, {
      get: (_, key) => (this.#copy ? Reflect.get(this.#copy, key) : this.#read(key)),
      set: (_, key, value) => this.#isUnchanged(key, value) || Reflect.set(this.#ensureCopy(), key, value),
      defineProperty: (_, key, descriptor) => Reflect.defineProperty(this.#ensureCopy(), key, descriptor),
      deleteProperty: (_, key) => Reflect.deleteProperty(this.#ensureCopy(), key),
      has: (_, key) => key in current(),
      ownKeys: () => Reflect.ownKeys(current()),
      getPrototypeOf: () => Reflect.getPrototypeOf(shared),
      getOwnPropertyDescriptor: (_, key) => {
        const { enumerable } = Reflect.getOwnPropertyDescriptor(current(), key) ?? {};
        if (enumerable === undefined) return undefined;
        return { value: Reflect.get(this.proxy, key), enumerable, writable: true, configurable: true };
      },
    });
  }

  /** The private copy, if anything has been changed. */
  changedCopy(): Material | undefined {
    if (this.#copy || this.#lent.size === 0) return this.#copy;
    for (const { value, original } of this.#lent.values()) {
      const same = isMathValue(value) ? value.equals(original as MathValue) : sameValue(value, original);
      if (!same) return this.#ensureCopy();
    }
    return undefined;
  }

  /** Gives it a colour in place of the shared material's, which is no change of the reader's. */
  setTint(tint: Color | null): void {
    this.#tint = tint;
    const shown = tint ?? this.#shared.color;
    const { value, original } = this.#lent.get('color') ?? {};
    for (const color of [this.#copy?.color, value, original])
      if (shown) (color as Color | undefined)?.copy(shown);
  }

  dispose(): void {
    this.#copy?.dispose();
  }

  #read(key: PropertyKey): unknown {
    if (key === 'uuid') return (this.#uuid ??= MathUtils.generateUUID());
    if (key === 'clone') return () => (this.changedCopy() ?? this.#tintedClone()).clone();
    // With the shared one's listeners, `dispose()` would free what other meshes draw with.
    if (key === MATERIAL_LISTENERS) return undefined;
    const shared: unknown = Reflect.get(this.#shared, key);
    if (!isMutable(shared)) return shared;
    const source = (key === 'color' && this.#tint) || shared;
    if (!this.#lent.has(key)) this.#lent.set(key, { value: copyOf(source), original: copyOf(source) });
    return this.#lent.get(key)?.value;
  }

  #isUnchanged(key: PropertyKey, value: unknown): boolean {
    return !this.#copy && key in this.#shared && this.#read(key) === value;
  }

  #tintedClone(): ColoredMaterial {
    const clone = this.#shared.clone();
    if (this.#tint) clone.color?.copy(this.#tint);
    return clone;
  }

  #ensureCopy(): Material {
    if (this.#copy) return this.#copy;
    const copy = Object.assign(this.#tintedClone(), { uuid: this.#read('uuid') });
    // The reader may still hold these, and change them later.
    for (const [key, { value }] of this.#lent) Reflect.set(copy, key, value);
    const owns = (key: string): boolean => key === 'color' && this.#tint !== null;
    return (this.#copy = followMaterial(copy, this.#shared, { owns }));
  }
}
