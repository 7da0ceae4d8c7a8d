import { type BufferGeometry, type Color, type Material, Mesh, type Vector4 } from 'three/webgpu';
import { afterGrace } from '../utils/grace-period.js';
import { recolorableCopy } from '../utils/material-copies.js';
import { type ColoredMaterial, CopyOnWriteMaterial } from './copy-on-write-material.js';

/** WebGPU has 8 vertex buffers, and instances take two. */
const MAX_ATTRIBUTES = 6;

/** Changes how an object is drawn, on top of all that its element and the page have done to it. */
export interface MaterialOverride {
  /** The material to draw in place of the object's own. It is asked often, and must remember its answers. */
  materialFor(own: Material): Material;
  /** For a `SharedMesh`: takes the place of its `color`. */
  readonly color?: Color | null;
  /** False takes a `SharedMesh` out of its batch. */
  readonly batchable?: boolean;
}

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
  /** Four numbers of its own for the shared material, whose nodes read them as `meshData`. Set it before it is first drawn. */
  data: Vector4 | null = null;
  /** @internal */
  override: MaterialOverride | undefined = undefined;

  // Mesh's constructor sets `material` before any `#field` exists, so this one is a plain property.
  declare private shared: ColoredMaterial;
  #color: Color | null = null;
  /** What `material` gives, made when that is first read. */
  #standIn?: CopyOnWriteMaterial;
  /** A material that the page assigned, and still owns. */
  #assigned?: ColoredMaterial;
  /** Carries `color` while the mesh is drawn outside a batch. */
  #tinted?: { original: Material; copy: ColoredMaterial };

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
   * The material that is on screen, but for `shownColor`.
   * @internal
   */
  get shownMaterial(): Material {
    const own = this.#privateMaterial ?? this.shared;
    return this.override ? this.override.materialFor(own) : own;
  }

  /** @internal */
  get shownColor(): Color | null {
    const color = this.override?.color;
    return color === undefined ? this.#color : color;
  }

  /**
   * three's instancing does not scale a transmitting volume, and needs vertex buffers of its own.
   * @internal
   */
  get batchable(): boolean {
    const crowded = Object.keys(this.geometry.attributes).length > MAX_ATTRIBUTES;
    const special = crowded || this.morphTargetInfluences || this.override?.batchable === false;
    const hooked = this.onBeforeRender !== Mesh.prototype.onBeforeRender;
    if (special || hooked || this.renderOrder !== 0 || this.#privateMaterial) return false;
    return !(this.shownMaterial as { transmission?: number }).transmission;
  }

  /**
   * The material with which to draw it outside a batch.
   * @internal
   */
  unbatchedMaterial(): Material {
    const { shownMaterial: original, shownColor: color } = this;
    // A private material carries the mesh's own colour already.
    if (!color || (color === this.#color && this.#privateMaterial)) return original;
    if (this.#tinted?.original !== original) {
      // The old copy keeps its shader alive until the new one has been drawn with it.
      const old = this.#tinted?.copy;
      if (old) afterGrace(old, () => old.dispose());
      this.#tinted = { original, copy: recolorableCopy(original) };
    }
    this.#tinted.copy.color?.copy(color);
    return this.#tinted.copy;
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive);
    if (!(source instanceof SharedMesh)) return this;
    this.#dropPrivateMaterials();
    this.shared = source.#privateMaterial ?? source.shared;
    this.#color = source.#color?.clone() ?? null;
    this.billboard = source.billboard;
    this.data = source.data?.clone() ?? null;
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
    this.#tinted?.copy.dispose();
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
