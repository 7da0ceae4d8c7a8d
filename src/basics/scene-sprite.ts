import type { PropertyValues } from 'lit';
import { DoubleSide, type Material, MeshBasicNodeMaterial, PlaneGeometry } from 'three/webgpu';
import {
  AssetElement,
  attribute,
  boolean,
  color,
  define,
  either,
  keyword,
  type Lease,
  type LoadContext,
  type LoadRequest,
  MESHES_CHANGED,
  number,
  SharedMesh,
  SharedPool,
  url,
  type Vec2,
  vector,
} from '../base.js';
import { anchorPoint } from '../utils/anchor.js';
import { alphaOf, toColor } from '../utils/colors.js';
import { namesNoImage } from '../utils/urls.js';
import type { SpriteImage } from './sprite-image.js';

const LENGTH = number({ min: 0 });
const quads = new SharedPool<PlaneGeometry>();
const materials = new SharedPool<Material>();

/**
 * A flat, unlit image that faces +Z and shows from both sides. Without `src` it is a plain
 * rectangle. Of sprites at the same depth, a later one is drawn over an earlier one.
 *
 * @summary An image in the scene, for 2D games, markers and icons.
 * @tag scene-sprite
 */
export class SceneSprite extends AssetElement<SpriteImage> {
  /** The URL of an image, SVG, KTX2 file or video, `none`, or the `#id` of an `<img>`, `<video>` or `<canvas>`. */
  @attribute(url()) declare src: string | null;
  /** Width and height, or the longer side alone. `auto` is one unit for each pixel of the image. */
  @attribute(either(keyword('auto'), either(LENGTH, vector(2, LENGTH))), 'auto')
  declare size: 'auto' | number | Vec2;
  /** Tints the image. */
  @attribute(color(), 'white') declare color: string;
  /** From 0, unseen, to 1, as solid as the image. */
  @attribute(number({ min: 0, max: 1 }), 1) declare opacity: number;
  /** The point of the image that is at `position`: fractions from the bottom left, or a name such as `bottom`. */
  @attribute(anchorPoint(vector(2)), '0.5 0.5') declare anchor: Vec2;
  /** Enlarges the image's pixels as sharp squares. */
  @attribute(boolean(), false) declare pixelated: boolean;
  /** Turns about its anchor to face each camera, whatever its `rotation`. */
  @attribute(boolean(), false) declare billboard: boolean;

  #image?: SpriteImage;
  #mesh?: SharedMesh;
  #leases: Lease<unknown>[] = [];

  /** Reads the `<canvas>` that it shows again. */
  refresh(): void {
    this.#image?.refresh();
  }

  protected override request(): LoadRequest<SpriteImage> | undefined {
    const { src } = this;
    if (src && namesNoImage(src)) return undefined;
    return src?.startsWith('#') ? { name: src, load: (context) => this.load(src, context) } : super.request();
  }

  protected override async load(source: string, context: LoadContext): Promise<SpriteImage> {
    return (await import('./sprite-image.js')).loadSpriteImage(source, this, context, () =>
      this.requestUpdate(),
    );
  }

  protected override show(image: SpriteImage | undefined): void {
    this.#image = image;
    this.requestUpdate();
    // The sprite is built at once, so that a `load` listener can already measure and frame it.
    this.flushUpdate();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const image = this.#image?.textures;
    if (this.src && !namesNoImage(this.src) && !image) return this.#clear();
    const [x, y] = this.anchor;
    const map = image?.[this.pixelated ? 'pixelated' : 'smooth'] ?? null;
    const opacity = this.opacity * alphaOf(this.color);
    // The anchor is in the geometry, because a billboard turns about its geometry's origin.
    const quad = quads.lease(`${x} ${y}`, () => new PlaneGeometry().translate(0.5 - x, 0.5 - y, 0));
    const material = materials.lease(`${map?.id} ${opacity}`, () => {
      const blended = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
      return new MeshBasicNodeMaterial({
        ...blended,
        map,
        opacity,
        colorNode: image?.colorNode ?? null,
        lights: false,
      });
    });
    this.#replaceLeases([quad, material]);

    if (!this.#mesh) this.node.add((this.#mesh = new SharedMesh(quad.value, material.value)));
    const mesh = this.#mesh;
    mesh.geometry = quad.value;
    mesh.sharedMaterial = material.value;
    mesh.color = toColor(this.color);
    mesh.billboard = this.billboard;
    mesh.castShadow = mesh.receiveShadow = false;
    const [width, height] = this.#extent(map?.image);
    mesh.scale.set(width, height, Math.min(width, height));
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  protected override release(): void {
    super.release();
    this.#clear();
  }

  #extent({ width, height } = { width: 1, height: 1 }): Vec2 {
    const { size } = this;
    if (Array.isArray(size)) return size;
    const factor = size === 'auto' ? 1 : size / Math.max(width, height);
    return [width * factor, height * factor];
  }

  #replaceLeases(leases: Lease<unknown>[]): void {
    for (const lease of this.#leases) lease.release();
    this.#leases = leases;
  }

  #clear(): void {
    this.#mesh?.removeFromParent().dispose();
    this.#mesh = undefined;
    this.#replaceLeases([]);
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }
}

define('scene-sprite', SceneSprite);

declare global {
  interface HTMLElementTagNameMap {
    'scene-sprite': SceneSprite;
  }
}
