import {
  type BufferGeometry,
  type Color,
  type Intersection,
  type Material,
  Mesh,
  type Raycaster,
} from 'three/webgpu';

type Colored = Material & { color?: Color; transmission?: number };

/** WebGPU has 8 vertex buffers, and instances take two. */
const MAX_ATTRIBUTES = 6;

let peeking = false;

/**
 * The one way for a mesh to reach the screen. Its geometry and `look` are shared, and parts that
 * have both in common are drawn together. After changing a part, invalidate its element.
 *
 * Reading `material` gives the part a private copy and takes it out of its batch, so that a page
 * that restyles a mesh it found under an `object3D` changes no other. The kit's code uses `look`.
 */
export class SharedMesh extends Mesh {
  /** Turns to face each camera. Only for a transparent look. */
  billboard = false;
  declare private shared: Colored;
  private tint: Color | null = null;
  private own: Colored | undefined = undefined;

  constructor(geometry?: BufferGeometry, look?: Material) {
    peeking = true;
    super(geometry, look);
    peeking = false;
    this.castShadow = this.receiveShadow = true;
  }

  /** The shared material. Setting another one discards the private copy. */
  get sharedMaterial(): Material {
    return this.shared;
  }

  set sharedMaterial(material: Material) {
    if (material === this.shared) return;
    this.shared = material;
    this.#dropOwn();
  }

  /** Replaces the look's colour for this part alone; null keeps the look's. */
  get color(): Color | null {
    return this.tint;
  }

  set color(color: Color | null) {
    this.tint = color;
    const shown = color ?? this.shared.color;
    if (shown) this.own?.color?.copy(shown);
  }

  /** The material that is on screen, without making a private copy. */
  get shownMaterial(): Material {
    return this.own ?? this.shared;
  }

  /** three's instancing does not scale a transmitting volume, and needs vertex buffers of its own. */
  get batchable(): boolean {
    const { geometry } = this;
    const crowded = Object.keys(geometry.attributes).length > MAX_ATTRIBUTES;
    const special = crowded || this.morphTargetInfluences || this.shared.transmission;
    const hooked = this.onBeforeRender !== Mesh.prototype.onBeforeRender;
    return !this.own && !special && !hooked && this.renderOrder === 0;
  }

  override raycast(raycaster: Raycaster, intersections: Intersection[]): void {
    peeking = true;
    try {
      super.raycast(raycaster, intersections);
    } finally {
      peeking = false;
    }
  }

  override copy(source: this, recursive?: boolean): this {
    if (!(source instanceof SharedMesh)) return super.copy(source, recursive);
    peeking = true;
    super.copy(source, false);
    peeking = false;
    this.tint = source.tint?.clone() ?? null;
    this.billboard = source.billboard;
    if (recursive !== false) for (const child of source.children) this.add(child.clone());
    return this;
  }

  /** Frees what is this part's alone. The geometry and the look belong to whoever made them. */
  override dispose(): void {
    this.#dropOwn();
    super.dispose();
  }

  #dropOwn(): void {
    if (this.own && copies.has(this.own)) this.own.dispose();
    this.own = undefined;
  }

  static {
    Object.defineProperty(SharedMesh.prototype, 'material', {
      get(this: SharedMesh): Material {
        if (peeking || this.own) return this.shownMaterial;
        const copy: Colored = this.shared.clone();
        copies.add(copy);
        if (this.tint) copy.color?.copy(this.tint);
        return (this.own = copy);
      },
      set(this: SharedMesh, material: Material) {
        if (peeking) this.shared = material;
        else if (material !== this.own) {
          this.#dropOwn();
          this.own = material;
        }
      },
    });
  }
}

/** Private materials that we made, as against ones that the page assigned and still owns. */
const copies = new WeakSet<Material>();
