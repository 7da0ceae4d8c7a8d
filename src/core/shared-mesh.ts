import { type BufferGeometry, type Color, type Material, Mesh } from 'three/webgpu';
import { type ColoredMaterial, CopyOnWriteMaterial } from './copy-on-write-material.js';

/** WebGPU has 8 vertex buffers, and instances take two. */
const MAX_ATTRIBUTES = 6;

/**
 * A mesh whose geometry and material are shared. Those that have both in common are one draw call.
 * After changing one, invalidate its element.
 *
 * Its `material` can be read freely. Changing that, or assigning another, restyles this mesh alone and
 * takes it out of its batch. To restyle all that share the material, change `sharedMaterial`.
 */
export class SharedMesh extends Mesh {
  /** Turns to face each camera. Only for a transparent material. */
  billboard = false;

  // Mesh's constructor sets `material` before any `#field` exists, so this one is a plain property.
  declare private shared: ColoredMaterial & { transmission?: number };
  #color: Color | null = null;
  /** What `material` gives, made when that is first read. */
  #standIn?: CopyOnWriteMaterial;
  /** A material that the page assigned, and still owns. */
  #assigned?: ColoredMaterial;
  /** Carries `color` while the mesh is drawn outside a batch. */
  #tinted?: ColoredMaterial;

  constructor(geometry?: BufferGeometry, material?: Material) {
    super(geometry, material);
    this.castShadow = this.receiveShadow = true;
  }

  /** Setting another one discards the changes made through `material`. */
  get sharedMaterial(): Material {
    return this.shared;
  }

  set sharedMaterial(material: Material) {
    if (material === this.shared) return;
    this.shared = material;
    this.#dropPrivateMaterials();
  }

  /** Replaces the shared material's colour for this mesh alone, which stays in its batch. Null keeps the material's. */
  get color(): Color | null {
    return this.#color;
  }

  set color(color: Color | null) {
    this.#color = color;
    this.#standIn?.setTint(color);
    const shown = color ?? this.shared.color;
    if (shown) this.#assigned?.color?.copy(shown);
  }

  /**
   * The material that is on screen, but for `color`.
   * @internal
   */
  get shownMaterial(): Material {
    return this.#privateMaterial ?? this.shared;
  }

  /**
   * three's instancing does not scale a transmitting volume, and needs vertex buffers of its own.
   * @internal
   */
  get batchable(): boolean {
    const crowded = Object.keys(this.geometry.attributes).length > MAX_ATTRIBUTES;
    const special = crowded || this.morphTargetInfluences || this.shared.transmission;
    const hooked = this.onBeforeRender !== Mesh.prototype.onBeforeRender;
    return !special && !hooked && this.renderOrder === 0 && !this.#privateMaterial;
  }

  /**
   * The material with which to draw it outside a batch.
   * @internal
   */
  unbatchedMaterial(): Material {
    if (this.#privateMaterial || !this.#color) return this.shownMaterial;
    this.#tinted ??= this.shared.clone();
    this.#tinted.color?.copy(this.#color);
    return this.#tinted;
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive);
    if (!(source instanceof SharedMesh)) return this;
    this.#dropPrivateMaterials();
    this.shared = source.shownMaterial;
    this.#color = source.#color?.clone() ?? null;
    this.billboard = source.billboard;
    return this;
  }

  /** Frees what is this mesh's alone. The geometry and the shared material belong to whoever made them. */
  override dispose(): void {
    this.#dropPrivateMaterials();
    super.dispose();
  }

  get #privateMaterial(): Material | undefined {
    return this.#assigned ?? this.#standIn?.changedCopy();
  }

  #dropPrivateMaterials(): void {
    this.#standIn?.dispose();
    this.#tinted?.dispose();
    this.#standIn = this.#assigned = this.#tinted = undefined;
  }

  // TypeScript does not let a class declare an accessor over its base class's property.
  static {
    Object.defineProperty(SharedMesh.prototype, 'material', {
      get(this: SharedMesh): Material {
        return this.#assigned ?? (this.#standIn ??= new CopyOnWriteMaterial(this.shared, this.#color)).proxy;
      },
      set(this: SharedMesh, material: Material) {
        if (!this.shared) this.shared = material;
        else this.#assigned = material === this.#standIn?.proxy ? undefined : material;
      },
    });
  }
}
