import { float, Fn, screenSize, texture, uniform, uv, vec4 } from 'three/tsl';
import {
  type Material,
  type Node,
  type NodeBuilder,
  type QuadMesh,
  type RenderTarget,
  Texture,
} from 'three/webgpu';
import type { EffectShader, Pass, Sampled } from '../../core/pass.js';
import { messageOf } from '../../utils/errors.js';
import { screenPass } from '../../utils/screen-pass.js';
import type { Picture, RenderPass } from '../picture.js';
import { DepthReader } from './depth-reader.js';

const TINY = 1e-5;
/** A driver's message may quote a whole shader. */
const MAX_CAUSE_LENGTH = 400;

function sampled<T extends 'float' | 'vec4'>(read: (at: Node<'vec2'>) => Node<T>): Sampled<T> {
  return Object.assign((read(uv()) as unknown as Node<'vec4'>).toVar(), {
    sample: read,
  }) as unknown as Sampled<T>;
}

const completed = new WeakSet<Picture>();

function whereMostlyOpaque(opacity: Node<'float'>): Node<'vec4'> {
  opacity.lessThan(0.5).discard();
  return vec4(1);
}

/** The scene's depth, with sprites and other see-through things in it wherever they are more than half opaque. */
function wholeDepth(picture: Picture, target: RenderTarget): Texture {
  if (picture.order.compare && !completed.has(picture)) {
    const include = (_: unknown, material: Material): boolean => material.transparent;
    const { camera } = picture;
    picture.drawMask({
      name: 'depth',
      camera,
      target,
      include,
      shader: whereMostlyOpaque,
      keep: true,
      solid: true,
    });
  }
  completed.add(picture);
  return target.depthTexture as Texture;
}

/** Hears that an effect is being checked. The promise is true if it failed, and the picture must be drawn again. */
export type OnTrial = (failed: Promise<boolean>) => void;

/** Runs one element's shader over the displayed picture. One that does not work is named, and then left out. */
export class EffectPass implements RenderPass {
  /** It is assumed, until building the shader shows otherwise. */
  readsDepth = true;
  broken = false;

  readonly #element: Pass['element'];
  readonly #onTrial: OnTrial;
  readonly #color = texture(new Texture());
  readonly #depth = new DepthReader();
  readonly #pixelRatio = uniform(1);
  readonly #quad: QuadMesh;
  #triedOn?: object;

  constructor(element: Pass['element'], shader: EffectShader, onTrial: OnTrial) {
    this.#element = element;
    this.#onTrial = onTrial;
    const fragment = Fn((builder: NodeBuilder) => {
      try {
        return this.#build(shader, builder);
      } catch (error) {
        this.#fail(messageOf(error));
        return this.#color;
      }
    });
    this.#quad = screenPass(`effect of <${element.localName}>`, fragment(), 'replace');
  }

  draw(picture: Picture): void {
    const { renderer } = picture.gpu;
    const from = picture.color;
    // Two targets take turns.
    const name = from.texture.name.endsWith('effect') ? 'display' : 'effect';
    const target = picture.target(name, { format: 'bytes' });
    this.#color.value = from.texture;
    if (picture.depth && this.readsDepth) this.#depth.use(wholeDepth(picture, picture.depth), picture.camera);
    this.#pixelRatio.value = picture.stage.pixelRatio;
    renderer.autoClear = true;
    renderer.setRenderTarget(target);
    if (this.#triedOn === renderer) this.#quad.render(renderer);
    else this.#try(picture);
    if (!this.broken) picture.color = target;
  }

  dispose(): void {
    (this.#quad.material as Material).dispose();
    this.#quad.dispose();
  }

  #try({ gpu: { renderer } }: Picture): void {
    this.#triedOn = renderer;
    const cause = renderer.supervise(
      { materialFor: (_, material) => material, failed: (_, __, error) => this.#fail(messageOf(error)) },
      () => this.#quad.render(renderer),
      { thorough: true },
    );
    this.#onTrial(cause.then((message) => message !== undefined && this.#fail(message)));
  }

  #build(shader: EffectShader, builder: NodeBuilder): Node<'vec4'> {
    const color = sampled((at) => {
      const { rgb, a } = this.#color.sample(at).level(float(0)).toVar();
      return vec4(rgb.div(a.max(TINY)), a);
    });
    const readDepth = (): Sampled<'float'> => {
      this.readsDepth = true;
      return sampled((at) => this.#depth.distance(at));
    };
    this.readsDepth = false;
    const result = shader({
      color,
      get depth() {
        return readDepth();
      },
      uv: uv(),
      size: screenSize.div(this.#pixelRatio),
    });
    if (!result?.isNode) throw new Error('it must return a TSL node, such as a vec4');
    const whole = result.getNodeType(builder) === 'vec4' ? (result as Node<'vec4'>) : undefined;
    const { rgb, a } = (whole ?? vec4((result as Node<'vec3'>).toVec3(), color.a)).saturate().toVar();
    return vec4(rgb.mul(a), a);
  }

  #fail(cause: string): true {
    const reason = cause
      .trim()
      .slice(0, MAX_CAUSE_LENGTH)
      .replace(/[.\0\s]+$/, '');
    if (!this.broken) this.#element.warn(`cannot use its shader, and is left out: ${reason}.`);
    return (this.broken = true);
  }
}
