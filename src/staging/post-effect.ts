import type { PropertyValues } from 'lit';
import { Fn, mix, uniform, vec4 } from 'three/tsl';
import type { Camera, Node, NodeBuilder } from 'three/webgpu';
import {
  attribute,
  crossOrigin,
  define,
  type EffectInputs,
  type EffectShader,
  keyword,
  number,
  PlacementController,
  SourceController,
  url,
  ViewChildElement,
} from '../base.js';
import { messageOf, quote } from '../utils/errors.js';
import { resolveUrl } from '../utils/urls.js';
import { depthOfField } from './effects/depth-of-field.js';
import type { Lut } from './effects/lut.js';
import { vignette } from './effects/vignette.js';
import { PassController } from './pass-controller.js';
import { contentSeenBy } from './seen-content.js';

type Tsl = typeof import('three/tsl');

/** What the `shader` of a `<post-effect>` is given. */
export interface PostEffectInputs extends EffectInputs {
  /** three's shading language. */
  readonly tsl: Tsl;
}

/** Builds the pixel's new colour in TSL. A `vec3` keeps the alpha. */
export type PostEffectShader = (inputs: PostEffectInputs) => Node<'vec4'> | Node<'vec3'>;

let tsl: Tsl | undefined;

/**
 * Changes the finished picture of each of its view's cameras, other than overlays. Several apply in document order.
 *
 * @summary A vignette, depth of field, a colour grade, or a shader of your own.
 * @tag post-effect
 * @attr {boolean} hidden - Turns it off.
 * @fires {LoadProgressEvent} progress - More of the .cube file has arrived.
 * @fires {Event} load - The .cube file has loaded and will be in the next frame.
 * @fires {FailureEvent} error - The .cube file could not be loaded; `message` names the URL and the cause.
 * @cssstate loading - The .cube file is loading.
 * @cssstate error - It could not be loaded.
 */
export class PostEffect extends ViewChildElement {
  /** Which built-in effect it is. A `shader` takes its place. A vignette does not darken the page behind a transparent view. */
  @attribute(keyword('vignette', 'depth-of-field', 'lut')) declare type:
    'vignette' | 'depth-of-field' | 'lut' | null;
  /** Scales the effect. At 0 it is off, and costs nothing. */
  @attribute(number({ min: 0 }), 1) declare strength: number;
  // These two hide the methods `focus()` and `blur()`, whose types only `any` can stand in for.
  /* eslint-disable @typescript-eslint/no-explicit-any */
  /** For depth of field: the distance from the camera that is sharp. By default, that of the content's centre. */
  @attribute(number({ above: 0 })) declare focus: any;
  /** For depth of field: the radius of the strongest blur, in CSS px. */
  @attribute(number({ min: 0, max: 64 }), 8) declare blur: any;
  /* eslint-enable */
  /** For `lut`: the URL of a .cube file that is made for sRGB. */
  @attribute(url()) declare src: string | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  @attribute(crossOrigin(), null, { update: false }) declare crossorigin:
    'anonymous' | 'use-credentials' | null;

  readonly #pass = new PassController(this);
  readonly #strength = uniform(1);
  readonly #focus = uniform(1);
  readonly #radius = uniform(1);
  readonly #check = new PlacementController(this, () => this.#problem());
  readonly #source = new SourceController<Lut>(this, {
    request: () => {
      const { src } = this;
      if (!src) return undefined;
      return {
        name: src,
        load: async (context) =>
          (await import('./effects/lut.js')).loadLut(resolveUrl(src, this.baseURI), context),
      };
    },
    show: (lut) => {
      this.#lut = lut;
      this.#apply();
    },
  });
  #lut?: Lut;
  #shader: PostEffectShader | null = null;
  /** What the pass was made from. Another pass means another shader to compile. */
  #applied?: unknown;

  /** Your own effect: a function of `{color, depth, uv, size, tsl}` that builds the pixel's colour. It is called once, not for each frame. */
  get shader(): PostEffectShader | null {
    return this.#shader;
  }

  set shader(shader: PostEffectShader | null | undefined) {
    this.#shader = typeof shader === 'function' ? shader : null;
    if (shader && !this.#shader) this.warn(`cannot use shader=${quote(shader)}. It accepts a function.`);
    if (this.#shader && !tsl) this.waitFor(this.#loadTsl());
    this.requestUpdate();
  }

  /** Resolves when the latest `src` has loaded, and rejects when it has failed. */
  get loaded(): Promise<void> {
    return this.#source.loaded;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'src') void this.#source.restart();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    this.#strength.value = this.strength;
    this.#radius.value = (this.blur as number) * this.strength;
    this.#apply();
    this.#check.check();
  }

  #problem(): string | undefined {
    if (this.#shader || !this.sceneParent) return undefined;
    if (this.type === 'lut' && !this.src) return 'has type="lut", and needs the src of a .cube file.';
    if (this.type !== 'lut' && this.src) return 'has a src, which only type="lut" uses.';
    return undefined;
  }

  async #loadTsl(): Promise<void> {
    try {
      tsl = await import('three/tsl');
      this.#apply();
    } catch (error) {
      this.warn(`could not load the code for its shader: ${messageOf(error)}`);
    }
  }

  #apply(): void {
    const builtIn = this.type === 'lut' ? this.#lut : this.type;
    const wanted = this.strength === 0 ? undefined : this.#shader ? tsl && this.#shader : builtIn;
    if (wanted === this.#applied) return;
    this.#applied = wanted;
    this.#pass.set(
      wanted ? { effect: this.#build(), prepare: ({ camera }) => this.#aim(camera) } : undefined,
    );
  }

  #build(): EffectShader {
    const [shader, strength] = [this.#shader, this.#strength];
    if (shader) return withStrength(shader, strength);
    if (this.type === 'lut' && this.#lut) return this.#lut(strength);
    return this.type === 'vignette' ? vignette(strength) : depthOfField(this.#focus, this.#radius);
  }

  #aim(camera: Camera): void {
    if (this.type !== 'depth-of-field') return;
    this.#focus.value =
      (this.focus as number | null) ?? Math.abs(contentSeenBy(camera, this.viewContext).distance);
  }
}

function withStrength(shader: PostEffectShader, strength: Node<'float'>): EffectShader {
  return (inputs) => {
    // Copying the inputs would read `depth`, which costs a pass.
    const result = shader(Object.assign(inputs, { tsl: tsl as Tsl }));
    if (!result?.isNode) return result;
    const { color } = inputs;
    const changed = Fn((builder: NodeBuilder) =>
      result.getNodeType(builder) === 'vec4' ? result : vec4((result as Node<'vec3'>).toVec3(), color.a),
    )();
    return mix(color, changed as Node<'vec4'>, strength);
  };
}

define('post-effect', PostEffect);

declare global {
  interface HTMLElementTagNameMap {
    'post-effect': PostEffect;
  }
}
