import {
  acesFilmicToneMapping,
  agxToneMapping,
  float,
  max,
  neutralToneMapping,
  sRGBTransferOETF,
  texture,
  uniform,
  vec3,
  vec4,
} from 'three/tsl';
import { type Node, type QuadMesh, Texture, Vector4 } from 'three/webgpu';
import type { Rgba } from '../../utils/colors.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';
import { screenPass } from '../../utils/screen-pass.js';

export type ToneMapping = 'neutral' | 'aces' | 'agx' | 'none';

export interface Composition {
  readonly picture: Texture;
  readonly glow: Texture | undefined;
  readonly glowStrength: number;
  readonly exposure: number;
  readonly toneMapping: ToneMapping;
  /** Undefined draws over what is on the canvas. */
  readonly background: Rgba | undefined;
}

type Color = Node<'vec3'>;

const CURVES: Record<ToneMapping, (color: Color) => Color> = {
  neutral: (color) => neutralToneMapping(color, float(1)) as Color,
  aces: (color) => acesFilmicToneMapping(color, float(1)) as Color,
  agx: (color) => agxToneMapping(color, float(1)) as Color,
  none: (color) => color.saturate(),
};

const TINY = 1e-5;
const brightest = (color: Color): Node<'float'> => max(color.r, color.g, color.b);
const encode = (color: Color): Color => sRGBTransferOETF(color) as Color;

/** Turns a camera's linear picture into premultiplied sRGB on the canvas. */
class Compositor {
  readonly #picture = texture(new Texture());
  readonly #glow = texture(new Texture());
  readonly #glowStrength = uniform(0);
  readonly #exposure = uniform(1);
  readonly #background = uniform(new Vector4());
  readonly #passes = new Map<string, QuadMesh>();

  draw(
    { renderer }: SharedGpu,
    { picture, glow, glowStrength, exposure, toneMapping, background }: Composition,
  ): void {
    const [r, g, b, a] = background ?? [0, 0, 0, 0];
    this.#background.value.set(r * a, g * a, b * a, a);
    this.#picture.value = picture;
    if (glow) this.#glow.value = glow;
    this.#glowStrength.value = glowStrength;
    this.#exposure.value = exposure;

    const blend = background ? 'replace' : 'over';
    const name = `output ${toneMapping} ${blend}${glow ? ' bloom' : ''}`;
    const pass =
      this.#passes.get(name) ?? screenPass(name, this.#shader(toneMapping, glow !== undefined), blend);
    this.#passes.set(name, pass);
    pass.render(renderer);
  }

  /**
   * The background goes under the result as CSS would put it, so that it keeps its exact colour
   * and a transparent view over a page of that colour looks the same.
   */
  #shader(toneMapping: ToneMapping, withGlow: boolean): Node<'vec4'> {
    const coverage = this.#picture.a.saturate();
    const lit = withGlow ? this.#picture.rgb.add(this.#glow.rgb.mul(this.#glowStrength)) : this.#picture.rgb;
    const light = lit.max(vec3(0)).mul(this.#exposure);
    // The curves are for whole colours, so a partly covered pixel is scaled up for them and back.
    const scale = max(coverage, brightest(light).saturate(), TINY);
    const mapped = CURVES[toneMapping](light.div(scale)).mul(scale);
    // Light beyond what the coverage can hold was added, not painted. It gets alpha of its own,
    // or it would vanish over a white page.
    const painted = mapped.min(vec3(coverage));
    const color = encode(painted.div(coverage.max(TINY)))
      .mul(coverage)
      .add(encode(mapped.sub(painted)))
      .saturate();
    const alpha = max(coverage, brightest(color));
    return vec4(color, alpha).add(this.#background.mul(alpha.oneMinus()));
  }
}

const compositors = perGpu(() => new Compositor());

/** Draws a camera's picture into the renderer's current viewport. */
export function composite(gpu: SharedGpu, composition: Composition): void {
  compositors(gpu).draw(gpu, composition);
}
