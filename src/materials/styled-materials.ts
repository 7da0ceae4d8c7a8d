import type { Material } from 'three/webgpu';
import { type Pooled, RecyclingPool } from './recycling-pool.js';
import { keyOf, kindOf, type Style, type Surface } from './style.js';
import { StyledMaterial } from './styled-material.js';

/** One style on any number of materials. Meshes that share a material and a style stay in one batch. */
export class StyledMaterials {
  readonly #byOriginal = new Map<Material, StyledMaterial>();
  readonly #surface: Surface;
  #style: Style;
  #key: string;

  constructor(style: Style, key: string, surface: Surface) {
    this.#style = style;
    this.#key = key;
    this.#surface = surface;
  }

  materialFor(original: Material): Material {
    let styled = this.#byOriginal.get(original);
    if (!styled) {
      this.#byOriginal.set(original, (styled = new StyledMaterial(original, this.#style, this.#surface)));
      original.addEventListener('dispose', this.#forget);
    }
    return styled.material;
  }

  setStyle(style: Style, key: string): void {
    if (key === this.#key) return;
    this.#style = style;
    this.#key = key;
    // All let go first, so that a texture which they share can be moved and need not be uploaded again.
    for (const { maps } of this.#byOriginal.values()) maps.release();
    for (const styled of this.#byOriginal.values()) styled.apply(style);
  }

  dispose(): void {
    for (const target of [...this.#byOriginal.keys()]) this.#forget({ target });
  }

  readonly #forget = ({ target }: { target: Material }): void => {
    target.removeEventListener('dispose', this.#forget);
    this.#byOriginal.get(target)?.dispose();
    this.#byOriginal.delete(target);
  };
}

export type StyleLease = Pooled<StyledMaterials>;

const pool = new RecyclingPool<StyledMaterials>();

/** Release `previous` first. If nothing else uses it, its materials are changed in place. */
export function leaseStyle(style: Style, surface: Surface, previous: StyleLease | undefined): StyleLease {
  const key = keyOf(style);
  const lease = pool.take(
    kindOf(style, surface),
    key,
    previous,
    () => new StyledMaterials(style, key, surface),
  );
  lease.value.setStyle(style, key);
  return lease;
}

export function releaseStyle(lease: StyleLease): void {
  pool.release(lease);
}
