import { float, frontFacing, mix, positionView, texture, uniform, uv, vec3, vec4 } from 'three/tsl';
import { type Node, type QuadMesh, RenderTarget, Texture, Vector2, Vector3 } from 'three/webgpu';
import type { MaskOptions, PassFrame } from '../base.js';
import { screenPass } from '../utils/screen-pass.js';

const TEXELS = 256;
/**
 * What nearly touches the floor throws a tight shadow, and what is high above it a wide one. The map's
 * red, green and blue are three such shadows. Each fades with height over this share of the content's size.
 */
const HEIGHTS = [0.045, 0.22, 1.1] as const;
/** How many rounds of blur each gets. Every round reaches twice as far as the one before. */
const ROUNDS = [2, 4, 5] as const;
/** The gap between the first round's taps, as a share of the blur's whole reach. */
const FIRST_STEP = 1 / 44;
const KERNEL = [1, 4, 6, 4, 1].map((weight) => weight / 16);
/** A surface that faces up from this near the floor is a floor itself. */
const ON_FLOOR = 1e-3;

/** The distance from the camera to the floor, and the content's size. */
const floor = uniform(new Vector2());

function maskShader(opacity: Node<'float'>): Node<'vec4'> {
  const height = positionView.z.negate().sub(floor.x).max(0).div(floor.y).toVar();
  frontFacing.not().and(height.lessThan(ON_FLOOR)).discard();
  return vec4(
    vec3(height.negate())
      .div(vec3(...HEIGHTS))
      .exp(),
    1,
  ).mul(opacity);
}

const source = texture(new Texture());
const step = uniform(new Vector2());
/** 1 for each channel that this round blurs. */
const blurred = uniform(new Vector3());
let blurQuad: QuadMesh | undefined;

function createBlur(): QuadMesh {
  const taps = KERNEL.map((weight, index) =>
    source.sample(uv().add(step.mul(float(index - 2)))).rgb.mul(weight),
  );
  const sum = taps.reduce((total, tap) => total.add(tap));
  return screenPass(
    'ground shadow blur',
    vec4(source.rgb.add(sum.sub(source.rgb).mul(blurred)), 1),
    'replace',
  );
}

export interface ContactOptions extends Pick<MaskOptions, 'camera' | 'root'> {
  /** From the camera, which looks up from below. */
  readonly floorDistance: number;
  readonly contentSize: number;
  /** How far the widest blur reaches, as a share of the map's width and of its height. */
  readonly reach: Vector2;
}

/** A picture of the content from below, blurred into its shadow. */
export class ContactMap {
  readonly #target = new RenderTarget(TEXELS, TEXELS);
  readonly #between = new RenderTarget(TEXELS, TEXELS, { depthBuffer: false });

  constructor() {
    this.#target.texture.name = this.#between.texture.name = 'diorama ground shadow';
  }

  /** How dark it is at a place, from 0 to 1. */
  darkness(at: Node<'vec2'>): Node<'float'> {
    const { r: tight, g: middle, b: wide } = texture(this.#target.texture, at).toVar();
    return mix(1, 0.12, tight)
      .mul(mix(1, 0.42, middle))
      .mul(mix(1, 0.6, wide))
      .oneMinus();
  }

  draw(frame: PassFrame, { floorDistance, contentSize, reach, ...options }: ContactOptions): void {
    const { renderer } = frame.gpu;
    floor.value.set(floorDistance, contentSize);
    frame.drawMask({
      ...options,
      name: 'ground shadow',
      target: this.#target,
      shader: maskShader,
      bothSides: true,
    });
    const blur = (from: RenderTarget, to: RenderTarget, x: number, y: number): void => {
      source.value = from.texture;
      step.value.set(x, y);
      renderer.setRenderTarget(to);
      (blurQuad ??= createBlur()).render(renderer);
    };
    for (let round = 0; round < Math.max(...ROUNDS); round++) {
      const gap = FIRST_STEP * 2 ** round;
      blurred.value.fromArray(ROUNDS.map((count) => Number(round < count)));
      blur(this.#target, this.#between, gap * reach.x, 0);
      blur(this.#between, this.#target, 0, gap * reach.y);
    }
  }

  dispose(): void {
    this.#target.dispose();
    this.#between.dispose();
  }
}
