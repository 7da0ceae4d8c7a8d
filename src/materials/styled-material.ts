import {
  type Material,
  MeshBasicNodeMaterial,
  MeshStandardNodeMaterial,
  type NodeMaterial,
} from 'three/webgpu';
import { commonKeys, followMaterial, setMaterialValue } from '../utils/material-copies.js';
import { PhysicalMaterial } from '../utils/physical-material.js';
import { LaidMaps } from './laid-maps.js';
import { type AnyMaterial, type MaterialValues, valuesFor } from './material-values.js';
import { needsPhysical, type Style, type Surface } from './style.js';

type Model = 'basic' | 'standard' | 'physical';

const CREATORS: Record<Model, () => NodeMaterial> = {
  basic: () => new MeshBasicNodeMaterial({ lights: false }),
  standard: () => new MeshStandardNodeMaterial(),
  physical: () => new PhysicalMaterial(),
};

function modelOf(material: Material): Model | undefined {
  if ('clearcoat' in material) return 'physical';
  if ('roughness' in material) return 'standard';
  return 'isMeshBasicMaterial' in material ? 'basic' : undefined;
}

/** What `replace` starts from. It keeps only what the mesh needs to be seen whole. */
function plainMaterial({ name, side, forceSinglePass }: Material): Material {
  return new MeshStandardNodeMaterial({ name, side, forceSinglePass, roughness: 0.5 });
}

/** A copy of a material, in a class that can show the style. */
function copyFor(base: Material, { values, shader }: Style): Material {
  const own = modelOf(base);
  const lit = needsPhysical(values) || own === 'physical' ? 'physical' : 'standard';
  const keepsOther = !own && !shader && values.unlit === undefined && lit === 'standard';
  const model = (values.unlit ?? own === 'basic') ? 'basic' : lit;
  if (keepsOther || (model === own && 'isNodeMaterial' in base)) return base.clone();
  const copy = CREATORS[model]();
  for (const key of commonKeys(base, copy)) setMaterialValue(copy, key, Reflect.get(base, key));
  return copy;
}

/** One material with a style on top. It follows later changes of either, in place. */
export class StyledMaterial {
  readonly material: Material;
  readonly maps: LaidMaps;
  readonly #base: AnyMaterial;
  readonly #surface: Surface;
  /** The properties that the style's shader has set, which are its own from then on. */
  readonly #shaded = new Set<string>();
  #style: Style;
  #values: MaterialValues = {};

  constructor(original: Material, style: Style, surface: Surface) {
    this.#base = style.replace ? plainMaterial(original) : original;
    this.#surface = surface;
    this.#style = style;
    this.maps = new LaidMaps(surface);
    this.material = followMaterial(copyFor(this.#base, style), this.#base, {
      owns: (key) => key in this.#values || this.#shaded.has(key),
      refreshed: (changed) => {
        if (changed || this.maps.outdated) this.apply(this.#style);
      },
    });
    this.apply(style);
    for (const key of style.shader?.applyTo(this.material as NodeMaterial) ?? []) this.#shaded.add(key);
  }

  /** The style must be of the kind that the material was made with. */
  apply(style: Style): void {
    const { material } = this;
    this.maps.release();
    const values = valuesFor(this.#base, (this.#style = style), this.#surface, this.maps);
    for (const key of new Set([...Object.keys(this.#values), ...Object.keys(values)])) {
      if (!(key in material) || this.#shaded.has(key)) continue;
      setMaterialValue(material, key, key in values ? values[key] : this.#unstyled(key));
    }
    this.#values = values;
  }

  dispose(): void {
    this.material.dispose();
    this.maps.release();
  }

  /** The base may be of a class without the property. */
  #unstyled(key: string): unknown {
    const Class = this.material.constructor as new () => Material;
    return Reflect.get(key in this.#base ? this.#base : new Class(), key);
  }
}
