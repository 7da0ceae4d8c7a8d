import { max, mix, sRGBTransferOETF, texture, uniform, vec3, vec4 } from 'three/tsl';
import { type Node, type QuadMesh, Texture, Vector4 } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import type { Picture, RenderPass } from '../picture.js';
import { brightest, CURVES } from '../shading/tone-mapping.js';

type Color = Node<'vec3'>;
type Blend = 'replace' | 'over';

const TINY = 1e-5;
/** How quickly light beyond white loses its colour. It is the rate of the neutral tone mapping. */
const DESATURATION = 0.15;

const encode = (color: Color): Color => sRGBTransferOETF(color) as Color;

/** Leaves every colour that a screen can show as it is. Brighter ones, as of piled-up sparks, go toward white. */
function intoRange(color: Color): Color {
  const peak = brightest(color).max(1).toVar();
  return mix(vec3(1), color.div(peak), peak.sub(1).mul(DESATURATION).add(1).reciprocal());
}

/** Turns a camera's linear picture into premultiplied sRGB. */
class Compositor {
  readonly #picture = texture(new Texture());
  readonly #glow = texture(new Texture());
  readonly #glowStrength = uniform(0);
  readonly #exposure = uniform(1);
  readonly #background = uniform(new Vector4());
  readonly #quads = new Map<string, QuadMesh>();

  draw({ gpu, color, glow, background: [r, g, b, a], stage: { settings } }: Picture, blend: Blend): void {
    this.#background.value.set(r * a, g * a, b * a, a);
    this.#picture.value = color.texture;
    if (glow) this.#glow.value = glow;
    this.#glowStrength.value = settings.bloom;
    this.#exposure.value = settings.exposure;
    const clips = settings.toneMapping === 'none';
    const name = `output ${blend}${clips ? ' clipped' : ''}${glow ? ' bloom' : ''}`;
    this.#quad(name, blend, () => this.#shader(clips, glow !== undefined)).render(gpu.renderer);
  }

  copy({ gpu, color }: Picture, blend: Blend): void {
    this.#picture.value = color.texture;
    this.#quad(`copy ${blend}`, blend, () => this.#picture).render(gpu.renderer);
  }

  #quad(name: string, blend: Blend, shader: () => Node<'vec4'>): QuadMesh {
    const quad = this.#quads.get(name) ?? screenPass(name, shader(), blend);
    this.#quads.set(name, quad);
    return quad;
  }

  /**
   * The background goes under the result as CSS would put it, so that it keeps its exact colour
   * and a transparent view over a page of that colour looks the same.
   */
  #shader(clips: boolean, withGlow: boolean): Node<'vec4'> {
    const coverage = this.#picture.a.saturate();
    const light = this.#picture.rgb.max(vec3(0)).mul(this.#exposure);
    // Light beyond what the coverage can hold was added, not painted, and shines in the rest of the pixel.
    const filled = max(coverage, brightest(light).saturate(), TINY);
    const painted = light.div(filled);
    const added = painted.mul(filled.sub(coverage).div(coverage.oneMinus().max(TINY)));
    // The curve darkens the faintest glow, which would otherwise veil the whole picture.
    const glow = withGlow ? CURVES.neutral(this.#glow.rgb.mul(this.#glowStrength)).toVar() : vec3(0);
    const shown = (part: Color): Color => encode((clips ? CURVES.none : intoRange)(part.add(glow)));
    const inRest = shown(added).mul(coverage.oneMinus()).toVar();
    const color = shown(painted).mul(coverage).add(inRest);
    // Added light gets alpha of its own, or it would vanish over a white page.
    const alpha = coverage.add(brightest(inRest));
    return vec4(color, alpha).add(this.#background.mul(alpha.oneMinus()));
  }
}

const compositors = perGpu(() => new Compositor());

/** Makes the picture as the screen would show it, for the passes that work on that. */
export const displayPass: RenderPass = {
  draw(picture) {
    const target = picture.target('display', { format: 'bytes' });
    picture.gpu.renderer.setRenderTarget(target);
    compositors(picture.gpu).draw(picture, 'replace');
    picture.color = target;
  },
};

/** Draws a camera's picture into the renderer's current viewport. `displayed` says that `displayPass` has run. */
export function outputPicture(picture: Picture, displayed: boolean): void {
  compositors(picture.gpu)[displayed ? 'copy' : 'draw'](picture, picture.overlay ? 'over' : 'replace');
}
