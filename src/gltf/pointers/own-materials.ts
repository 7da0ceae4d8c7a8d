import type { Material, Texture } from 'three/webgpu';
import type { AnimatedMaterials } from '../animation/clip.js';
import type { Factor } from './material-factors.js';

/** What some clip changes in the material with this index: a factor, or the transform of the texture in `maps`. */
export interface MaterialChange {
  readonly index: number;
  readonly factor?: Factor;
  readonly maps?: readonly string[];
}

/** One copy's own clones of the materials and textures that clips change. All others stay shared. */
export class OwnMaterials implements AnimatedMaterials {
  readonly #clones = new Map<Material, Material>();
  /** One material of the file becomes several when its meshes differ, as in having tangents. */
  readonly #byIndex = new Map<number, Set<Material>>();
  readonly #byClone = new Map<Material, Set<Material>>();
  /** By the material's index and the name of the map. */
  readonly #textures = new Map<string, Texture>();

  constructor(indices: ReadonlyMap<Material, number>, changes: ReadonlyMap<number, MaterialChange[]>) {
    for (const [material, index] of indices) {
      const own = changes.get(index);
      if (!own) continue;
      const clone = material.clone();
      for (const change of own) this.#prepare(clone, change);
      const group = (this.#byIndex.get(index) ?? new Set()).add(clone);
      this.#clones.set(material, clone);
      this.#byIndex.set(index, group);
      this.#byClone.set(clone, group);
    }
  }

  substitute(material: Material): Material {
    return this.#clones.get(material) ?? material;
  }

  link(substitute: Material, derived: Material): void {
    const group = this.#byClone.get(substitute)?.add(derived);
    if (group) derived.addEventListener('dispose', () => group.delete(derived));
  }

  withIndex(index: number): Iterable<Material> {
    return this.#byIndex.get(index) ?? [];
  }

  textureOf(index: number, map: string): Texture | undefined {
    return this.#textures.get(`${index} ${map}`);
  }

  dispose(): void {
    for (const resource of [...this.#clones.values(), ...this.#textures.values()]) resource.dispose();
  }

  #prepare(clone: Material, { index, factor, maps = [] }: MaterialChange): void {
    // Writing lifts a factor off 0 if need be, so that the first shader is the one that the clip needs.
    if (factor && factor.key in clone) factor.write(clone, factor.read(clone));
    for (const map of maps) {
      const shared = Reflect.get(clone, map) as Texture | null | undefined;
      if (!shared) continue;
      const texture = this.textureOf(index, maps[0]) ?? shared.clone();
      this.#textures.set(`${index} ${maps[0]}`, texture);
      Reflect.set(clone, map, texture);
    }
  }
}
