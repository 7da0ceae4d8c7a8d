import type { PropertyValues } from 'lit';
import type { BufferGeometry, Material } from 'three/webgpu';
import {
  AssetController,
  attribute,
  boolean,
  color,
  define,
  keyword,
  type Lease,
  type LoadedImage,
  loadImage,
  MESHES_CHANGED,
  number,
  SceneElement,
  SharedMesh,
  url,
} from '../base.js';
import { alphaOf, toColor } from '../utils/colors.js';
import { namesNoImage } from '../utils/urls.js';
import { leaseMaterial } from './shape-material.js';
import { leaseShape } from './shapes.js';

/**
 * A simple solid that fits a unit cube around its position. Size it with `scale`.
 *
 * @summary A box, sphere or other simple shape.
 * @tag shape-mesh
 */
export class ShapeMesh extends SceneElement {
  /** Which solid. The plane and the torus lie flat, facing +Y. */
  @attribute(keyword('box', 'sphere', 'plane', 'cylinder', 'cone', 'torus', 'capsule'), 'box')
  declare shape: 'box' | 'sphere' | 'plane' | 'cylinder' | 'cone' | 'torus' | 'capsule';
  /** The colour of the surface, which also tints the texture. */
  @attribute(color(), 'white') declare color: string;
  /** From 0, unseen, to 1, solid. */
  @attribute(number({ min: 0, max: 1 }), 1) declare opacity: number;
  /** From 0, like plastic or wood, to 1, like metal. */
  @attribute(number({ min: 0, max: 1 }), 0) declare metalness: number;
  /** From 0, like a mirror, to 1, matt. */
  @attribute(number({ min: 0, max: 1 }), 0.5) declare roughness: number;
  /** The colour of the light that it gives off. */
  @attribute(color(), 'black') declare emissive: string;
  /** Multiplies `emissive`. Above 1 it feeds bloom. */
  @attribute(number({ min: 0 }), 1) declare emissiveIntensity: number;
  /** What to wrap around it: the URL of an image, SVG, KTX2 file or video, `none`, or the `#id` of an `<img>`, `<video>` or `<canvas>`. */
  @attribute(url()) declare texture: string | null;
  /** Shows the colour as it is, without light or shadow. */
  @attribute(boolean(), false) declare unlit: boolean;
  /** Draws only the edges of its triangles. */
  @attribute(boolean(), false) declare wireframe: boolean;

  #mesh?: SharedMesh;
  #geometry?: Lease<BufferGeometry>;
  #material?: Lease<Material>;
  #loader?: AssetController<LoadedImage>;
  #image?: LoadedImage;

  /** Reads the `<canvas>` that it shows again. */
  refresh(): void {
    this.#image?.refresh();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const existed = this.#mesh !== undefined;
    if (changed.has('texture')) this.#loadTexture();
    const [oldGeometry, oldMaterial] = [this.#geometry, this.#material];
    const { metalness, roughness, emissive, emissiveIntensity, unlit, wireframe } = this;
    this.#geometry = leaseShape(this.shape);
    this.#material = leaseMaterial({
      metalness,
      roughness,
      emissive,
      emissiveIntensity,
      unlit,
      wireframe,
      opacity: this.opacity * alphaOf(this.color),
      map: this.#image?.texture ?? null,
      doubleSided: this.shape === 'plane',
    });
    oldGeometry?.release();
    oldMaterial?.release();

    const mesh = (this.#mesh ??= new SharedMesh(this.#geometry.value, this.#material.value));
    mesh.geometry = this.#geometry.value;
    mesh.sharedMaterial = this.#material.value;
    mesh.castShadow = mesh.sharedMaterial.opacity > 0;
    if (changed.has('color')) mesh.color = toColor(this.color);
    if (!existed) this.node.add(mesh);
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  protected override release(): void {
    super.release();
    this.#mesh?.removeFromParent().dispose();
    this.#geometry?.release();
    this.#material?.release();
    this.#mesh = this.#geometry = this.#material = undefined;
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  #loadTexture(): void {
    const { texture } = this;
    if (!texture || namesNoImage(texture)) return this.#loader?.clear();
    const changed = (): void => this.requestUpdate();
    this.#loader ??= new AssetController<LoadedImage>(this, {
      show: (image) => {
        this.#image = image;
        changed();
      },
    });
    this.#loader.load({ name: texture, load: (context) => loadImage(texture, this, context, { changed }) });
  }
}

define('shape-mesh', ShapeMesh);

declare global {
  interface HTMLElementTagNameMap {
    'shape-mesh': ShapeMesh;
  }
}
