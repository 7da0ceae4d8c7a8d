import { texture, uniform, uv, vec2, vec3, vec4 } from 'three/tsl';
import { type Node, type QuadMesh, type RenderTarget, Texture, Vector2 } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import type { Picture, RenderPass } from '../picture.js';
import { brightest, exposure } from '../shading/tone-mapping.js';

/** Only light brighter than white blooms. */
const THRESHOLD = 1;
/** Keeps one very bright pixel from flooding the picture. */
const MAX_BRIGHTNESS = 64;
/** The coarsest level is about this many pixels, so a glow is the same share of any size of view. */
const SMALLEST_LEVEL = 8;
/** How much of each level's glow comes from the wider ones below it. */
const SPREAD = 0.6;

const DIAGONALS = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
] as const;

/** Blurs by halving the picture repeatedly and blending the levels back up. */
class BloomPasses {
  readonly #source = texture(new Texture());
  readonly #texel = uniform(new Vector2());
  readonly #extract = screenPass('bloom extract', vec4(this.#average(1, brightPart), 1), 'replace');
  readonly #shrink = screenPass('bloom shrink', vec4(this.#average(1), 1), 'replace');
  readonly #enlarge = screenPass('bloom enlarge', vec4(this.#average(0.6).mul(SPREAD), SPREAD), 'over');

  run(picture: Picture): Texture {
    const { renderer } = picture.gpu;
    const levels = levelsOf(picture);
    const draw = (pass: QuadMesh, from: RenderTarget, to: RenderTarget): void => {
      this.#source.value = from.texture;
      this.#texel.value.set(1 / from.width, 1 / from.height);
      renderer.setRenderTarget(to);
      pass.render(renderer);
    };
    renderer.autoClear = false;
    draw(this.#extract, picture.color, levels[0]);
    for (let i = 1; i < levels.length; i++) draw(this.#shrink, levels[i - 1], levels[i]);
    for (let i = levels.length - 1; i > 0; i--) draw(this.#enlarge, levels[i], levels[i - 1]);
    return levels[0].texture;
  }

  #average(reach: number, filter = (color: Node<'vec3'>): Node<'vec3'> => color): Node<'vec3'> {
    const taps = DIAGONALS.map(([x, y]) =>
      this.#source.sample(uv().add(this.#texel.mul(vec2(x * reach, y * reach)))),
    );
    return taps.reduce<Node<'vec3'>>((sum, tap) => sum.add(filter(tap.rgb)), vec3(0)).div(taps.length);
  }
}

function brightPart(unexposed: Node<'vec3'>): Node<'vec3'> {
  const color = unexposed.mul(exposure);
  const peak = brightest(color).max(1e-4);
  return color.mul(peak.sub(THRESHOLD).clamp(0, MAX_BRIGHTNESS).div(peak));
}

function levelsOf(picture: Picture): RenderTarget[] {
  const { width, height } = picture;
  const count = Math.max(1, Math.round(Math.log2(Math.min(width, height) / SMALLEST_LEVEL)));
  return Array.from({ length: count }, (_, level) => {
    const shrunk = (full: number): number => Math.max(1, full >> (level + 1));
    return picture.target(
      `bloom ${level}`,
      { format: 'light' },
      { width: shrunk(width), height: shrunk(height) },
    );
  });
}

const passes = perGpu(() => new BloomPasses());

/** Makes the glow of a picture's brightest parts. */
export const bloomPass: RenderPass = {
  draw(picture) {
    picture.glow = passes(picture.gpu).run(picture);
  },
};
