import { float, Fn, If, int, Loop, screenSize, texture, uniform, uv, vec2, vec4 } from 'three/tsl';
import { type Material, type Node, type Object3D, Texture, Vector4 } from 'three/webgpu';
import { inheritedOf, marksOf } from '../../core/inherited.js';
import { alphaOf, parseColor } from '../../utils/colors.js';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import type { Picture, RenderPass } from '../picture.js';
import { isGlass } from '../shading/glass.js';

/** In pixels. An offset must fit in a byte. */
const WIDEST = 64;
/** Fainter parts of an image are outside its shape. */
const LEAST_OPACITY = 0.01;
/** One sample of a pixel is not enough, since it may have come through a crack in what is in front. */
const UNSEEN = 0.3;

/** The outline's colour for the object being drawn, or all zero for one that only hides others. */
const paint = uniform(new Vector4());
const cutOff = uniform(0);

function maskShader(opacity: Node<'float'>): Node<'vec4'> {
  opacity.lessThan(cutOff).discard();
  return paint;
}

/** The mask's alpha is for coverage, so it takes the outlines of one opacity at a time. */
function include(object: Object3D, material: Material & { map?: unknown }, opacity: number): boolean {
  const [r, g, b, a] = parseColor(marksOf(object).outline ?? 'transparent') ?? [0, 0, 0, 0];
  const outlined = a === opacity;
  paint.value.set(r, g, b, 1).multiplyScalar(Number(outlined));
  cutOff.value = material.transparent && material.map ? material.opacity / 2 : LEAST_OPACITY;
  return outlined || !(material.transparent || isGlass(material));
}

/** Widens a mask of the outlined objects, first along its rows and then along its columns. */
class Outlines {
  readonly #mask = texture(new Texture());
  readonly #rows = texture(new Texture());
  readonly #width = uniform(1);
  readonly #opacity = uniform(1);
  readonly #alongRows = screenPass('outline rows', this.#nearestInRow(), 'replace');
  readonly #alongColumns = screenPass('outline', this.#line(), 'over');

  run(picture: Picture, opacity: number): void {
    const { renderer } = picture.gpu;
    const { settings, pixelRatio } = picture.stage;
    const mask = picture.target('outline mask', { format: 'bytes', depth: 'buffer', multisampled: true });
    const rows = picture.target('outline rows', { format: 'bytes' });
    picture.drawMask({
      name: 'outline',
      camera: picture.camera,
      target: mask,
      include: (...drawn) => include(...drawn, opacity),
      shader: maskShader,
    });
    this.#opacity.value = opacity;
    this.#mask.value = mask.texture;
    this.#rows.value = rows.texture;
    this.#width.value = Math.min(WIDEST, settings.outlineWidth * pixelRatio);
    renderer.autoClear = false;
    renderer.setRenderTarget(rows);
    this.#alongRows.render(renderer);
    renderer.setRenderTarget(picture.color);
    this.#alongColumns.render(renderer);
  }

  #eachOffset(visit: (offset: Node<'float'>) => void): void {
    const reach = this.#width.ceil().toVar();
    Loop(int(reach).mul(2).add(1), ({ i }) => visit(float(i).sub(reach).toVar()));
  }

  #maskAt(offset: Node<'vec2'>): Node<'vec4'> {
    return this.#mask.sample(uv().add(offset.div(screenSize))).level(float(0));
  }

  /** The offset to the nearest edge in the row, and how much of that pixel is covered. */
  #nearestInRow(): Node<'vec4'> {
    return Fn(() => {
      const [best, least] = [vec2(0).toVar(), float(2 * WIDEST).toVar()];
      this.#eachOffset((x) => {
        const cover = this.#maskAt(vec2(x, 0)).a.toVar();
        If(cover.greaterThan(UNSEEN).and(x.abs().sub(cover).lessThan(least)), () => {
          least.assign(x.abs().sub(cover));
          best.assign(vec2(x.add(128).div(255), cover));
        });
      });
      return vec4(best, 0, 1);
    })();
  }

  #line(): Node<'vec4'> {
    return Fn(() => {
      const [nearest, least] = [vec2(0).toVar(), float(2 * WIDEST).toVar()];
      this.#eachOffset((y) => {
        const row = this.#rows
          .sample(uv().add(vec2(0, y).div(screenSize)))
          .level(float(0))
          .toVar();
        const offset = vec2(row.x.mul(255).round().sub(128), y).toVar();
        const distance = offset.length().sub(row.y).toVar();
        If(row.y.greaterThan(UNSEEN).and(distance.lessThan(least)), () => {
          least.assign(distance);
          nearest.assign(offset);
        });
      });
      const found = this.#maskAt(nearest).toVar();
      const alpha = this.#width.sub(least).saturate().mul(this.#mask.a.oneMinus()).mul(this.#opacity);
      return vec4(found.rgb.div(found.a.max(UNSEEN)), 1).mul(alpha);
    })();
  }
}

const outlines = perGpu(() => new Outlines());

/** Draws a line around what can be seen of the objects that have an outline. */
export const outlinePass: RenderPass = {
  draw(picture) {
    const { outlined } = picture.stage.graph.placements;
    const opacities = new Set(
      [...outlined].map((object) => alphaOf(inheritedOf(object).outline ?? 'transparent')),
    );
    for (const opacity of opacities) if (opacity > 0) outlines(picture.gpu).run(picture, opacity);
  },
};
