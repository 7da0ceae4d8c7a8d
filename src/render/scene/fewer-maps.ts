import type { Material, Texture } from 'three/webgpu';

/** The maps that a material can do without, the least missed first. */
const SPARE_MAPS = [
  'iridescenceThicknessMap',
  'sheenRoughnessMap',
  'clearcoatRoughnessMap',
  'specularIntensityMap',
  'specularColorMap',
  'thicknessMap',
  'clearcoatNormalMap',
  'anisotropyMap',
  'aoMap',
  'iridescenceMap',
  'clearcoatMap',
  'sheenColorMap',
  'lightMap',
  'bumpMap',
] as const;

type MapName = (typeof SPARE_MAPS)[number];
type Mapped = Material & Partial<Record<MapName, Texture | null>>;

/** Stands in for a material that has more maps than a shader can read. The original is not changed. */
export class FewerMaps {
  readonly dropped: MapName[] = [];
  readonly #original: Mapped;
  readonly #copy: Mapped;
  readonly #version: number;

  constructor(original: Material) {
    this.#original = original;
    this.#copy = original.clone();
    this.#version = original.version;
  }

  /** Whether the original has changed in a way that may need other maps. */
  get outdated(): boolean {
    return this.#version !== this.#original.version;
  }

  /** The original as it is now, without the dropped maps. */
  get material(): Material {
    const copy = this.#copy.copy(this.#original);
    for (const name of this.dropped) copy[name] = null;
    return copy;
  }

  /** Returns false when there was none left to drop. */
  drop(count: number): boolean {
    const spare = SPARE_MAPS.filter((name) => this.#original[name] && !this.dropped.includes(name));
    this.dropped.push(...spare.slice(0, count));
    this.#copy.needsUpdate = true;
    return spare.length > 0;
  }

  dispose(): void {
    this.#copy.dispose();
  }
}
