import type { PropertyValues } from 'lit';
import {
  angle,
  attribute,
  attributesOf,
  boolean,
  color,
  crossOrigin,
  define,
  keyword,
  number,
  text,
  uniformOr,
  url,
  type Vec2,
  vector,
  ViewChildElement,
} from '../base.js';
import { quote } from '../utils/errors.js';
import { namesNoImage } from '../utils/urls.js';
import { LayerController } from './layer-controller.js';
import { MapsController, type MapSources } from './maps-controller.js';
import { readStyle, type Settings } from './read-style.js';
import { ShaderController } from './shader-controller.js';
import type { MaterialShader } from './shaders.js';
import { type MapProperty, MAPS } from './style.js';

const NOT_OF_THE_LOOK = ['crossorigin', 'transition'];
const SHARE = number({ min: 0, max: 1 });

/**
 * Changes the materials of the shape, model or `<scene-node>` around it. It overrides only what it sets, for that
 * parent alone, until it is removed. A later one wins over an earlier one, and one in a node over the model's.
 *
 * @summary A colour, finish or texture for a shape or a part of a model.
 * @tag mesh-material
 * @attr {boolean} hidden - Turns it off.
 * @cssstate loading - A texture is loading, and the old look stays.
 */
export class MeshMaterial extends ViewChildElement {
  /** Picks a model's materials by their authored names, with `*` and `?`. Without it, all. */
  @attribute(text()) declare name: string | null;
  /** Starts from a plain white material, in place of the one beneath. */
  @attribute(boolean(), false) declare replace: boolean;
  /** The colour of the surface. It tints a texture: add `texture="none"` for a plain colour. */
  @attribute(color()) declare color: string | null;
  /** From 0, unseen, to 1, solid. */
  @attribute(SHARE) declare opacity: number | null;
  /** From 0, like plastic or wood, to 1, like metal. It multiplies a metalness texture. */
  @attribute(SHARE) declare metalness: number | null;
  /** From 0, like a mirror, to 1, matt. It multiplies a roughness texture. */
  @attribute(SHARE) declare roughness: number | null;
  /** The colour of the light that it gives off. */
  @attribute(color()) declare emissive: string | null;
  /** Multiplies `emissive`. Above 1 it feeds bloom. */
  @attribute(number({ min: 0 })) declare emissiveIntensity: number | null;
  /** From 0 to 1, how much light passes through it, as through glass. */
  @attribute(SHARE) declare transmission: number | null;
  /** How thick the glass is, in the mesh's own units. Thicker glass bends what is behind it more. */
  @attribute(number({ min: 0 })) declare thickness: number | null;
  /** The index of refraction: 1.33 for water, 1.5 for glass and 2.4 for diamond. */
  @attribute(number({ min: 1 })) declare ior: number | null;
  /** From 0 to 1, a glossy coat on top, as on lacquer or car paint. */
  @attribute(SHARE) declare clearcoat: number | null;
  /** The colour of the soft shine at the edges of cloth such as velvet. */
  @attribute(color()) declare sheenColor: string | null;
  /** Shows the colour as it is, without light or shadow. The text `false` lights a material that is unlit. */
  @attribute(boolean(), false) declare unlit: boolean;
  /** Draws only the edges of its triangles. */
  @attribute(boolean(), false) declare wireframe: boolean;
  /** Which sides of its triangles are drawn. */
  @attribute(keyword('front', 'back', 'both')) declare side: 'front' | 'back' | 'both' | null;
  /** The colour map: the URL of an image, SVG, KTX2 file or video, `none`, or the `#id` of an `<img>`, `<video>` or `<canvas>`. */
  @attribute(url()) declare texture: string | null;
  /** The normal map, with green pointing up. It is named as `texture` is. */
  @attribute(url()) declare normalTexture: string | null;
  /** Multiplies the bumps of the normal map. */
  @attribute(number()) declare normalScale: number | null;
  /** The roughness map, of which green is read. It is named as `texture` is. */
  @attribute(url()) declare roughnessTexture: string | null;
  /** The metalness map, of which blue is read. It is named as `texture` is. */
  @attribute(url()) declare metalnessTexture: string | null;
  /** The map of the light that it gives off. It is named as `texture` is. */
  @attribute(url()) declare emissiveTexture: string | null;
  /** The map of baked shadows, of which red is read. It is named as `texture` is. */
  @attribute(url()) declare occlusionTexture: string | null;
  /** How often this tag's textures repeat: one number, or across and up. A tag without any tiles the material's own. */
  @attribute(uniformOr(2, vector(2))) declare textureRepeat: Vec2 | null;
  /** Where in those textures the surface begins, as fractions from their bottom left. */
  @attribute(vector(2)) declare textureOffset: Vec2 | null;
  /** Turns those textures counter-clockwise about the middle, in degrees. */
  @attribute(angle()) declare textureRotation: number | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  @attribute(crossOrigin(), null, { update: false }) declare crossorigin:
    'anonymous' | 'use-credentials' | null;

  readonly #maps = new MapsController(this, () => this.#apply());
  readonly #shader = new ShaderController(this, () => this.#apply());
  readonly #layer = new LayerController(this, () => this.#shader.report());
  /** What is shown. */
  #settings: Record<string, unknown> = {};
  /** The attributes that changed together with a texture, and wait for it. */
  readonly #waiting = new Set<string>();
  #isBuilt = false;
  /** A hidden tag comes on only once its textures are there. */
  #isOff = false;

  /** A function of `{material, tsl, time}` that sets TSL nodes. It is called once for each material, not for each frame. */
  get shader(): MaterialShader | null {
    return this.#shader.run;
  }

  set shader(shader: MaterialShader | null | undefined) {
    if (shader && typeof shader !== 'function')
      this.warn(`cannot use shader=${quote(shader)}. It accepts a function.`);
    this.#shader.set(typeof shader === 'function' ? shader : null);
    this.requestUpdate();
  }

  /** Reads each `<canvas>` that it shows again. */
  refresh(): void {
    this.#maps.refresh();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const properties = [...changed.keys()] as string[];
    const loads = properties.some((property) => property in MAPS);
    this.#isBuilt = true;
    for (const property of properties) {
      if (loads) this.#waiting.add(property);
      else this.#waiting.delete(property);
    }
    if (loads) this.#maps.load(this.#sources());
    this.#apply();
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    this.requestUpdate();
  }

  protected override release(): void {
    super.release();
    this.#isBuilt = false;
    this.#settings = {};
    this.#apply();
  }

  #sources(): MapSources {
    const entries = (Object.keys(MAPS) as MapProperty[]).map((property) => [property, this[property]]);
    return Object.fromEntries(entries.filter(([, source]) => source && !namesNoImage(source))) as MapSources;
  }

  #apply(): void {
    const { loading } = this.#maps;
    this.setState('loading', loading);
    if (!loading) this.#waiting.clear();
    this.#isOff = !this.node.visible || (this.#isOff && loading);
    if (!this.#isBuilt || this.#isOff) return this.#layer.set(null, undefined);
    for (const property of attributesOf(MeshMaterial).keys()) {
      if (this.#waiting.has(property) || NOT_OF_THE_LOOK.includes(property)) continue;
      if (this.isSet(property)) this.#settings[property] = this[property as keyof this];
      else delete this.#settings[property];
    }
    const settings = this.#settings as Settings;
    const style = readStyle(settings, (property) => this.#maps.textureOf(property), this.#shader.shader);
    this.#layer.set(settings.name || null, style);
  }
}

define('mesh-material', MeshMaterial);

declare global {
  interface HTMLElementTagNameMap {
    'mesh-material': MeshMaterial;
  }
}
