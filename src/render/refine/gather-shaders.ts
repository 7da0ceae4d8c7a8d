import {
  D_GGX,
  DFGLUT,
  float,
  Fn,
  Loop,
  luminance,
  property,
  screenSize,
  mix,
  outputStruct,
  smoothstep,
  texture,
  uniform,
  uv,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import { Matrix3, type Node, Texture, Vector3 } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import { DepthReader } from '../passes/depth-reader.js';
import { BLOCK, BlockerRays } from './blocker-rays.js';

type Float = Node<'float'>;
type Color = Node<'vec3'>;

/** A blocker is drawn as if nothing shaded it, though it faces the very surface that it hides from the light. */
const BOUNCE = 0.55;
/** One glint on a blocker would otherwise light all that is in its shadow. */
const BRIGHTEST_BOUNCE = 3;
/** A reflection is gathered as if it were at least this rough, or it would fall between the directions. */
const LEAST_ROUGHNESS = 0.3;
/** Over this range of roughness, the traced reflection takes the place of the prefiltered one, which is less exact. */
const TRACED_REFLECTIONS = [0.38, 0.5] as const;
/** The share of light that a non-metal and a typical metal reflect head-on. */
const [DIELECTRIC, METAL] = [0.04, 0.7];
/** Smoothing leaves out a neighbour that is off the pixel's plane by this many pixels. */
const SAME_SURFACE = 2;
const TINY = 1e-5;

/** The sums: for matt light and then for reflections, what arrives and what would arrive with nothing in the way. */
export const SUM_COUNT = 4;

/** Adds up, one direction at a time, how much light each pixel loses to the scene and how much it gets from it. */
class GatherShaders {
  readonly depth = new DepthReader();
  readonly surface = texture(new Texture());
  readonly blockerLight = texture(new Texture());
  readonly rays = new BlockerRays();
  /** From the world to the camera's space, in which all of these are. */
  readonly toView = uniform(new Matrix3());
  readonly direction = uniform(new Vector3());
  readonly perspective = uniform(1);
  readonly area = uniform(1);
  readonly light = uniform(new Vector3());
  readonly key = uniform(1);
  readonly sums = Array.from({ length: SUM_COUNT }, () => texture(new Texture()));

  readonly gatherSoft = screenPass('refine soft light', this.#gather('tilted'), 'add');
  readonly gatherSharp = screenPass('refine sharp light', this.#gather('straight'), 'add');
  readonly smooth = screenPass('refine smooth', this.#smooth(), 'replace');
  readonly resolve = screenPass('refine resolve', this.#resolve(), 'replace');

  #gather(ray: 'straight' | 'tilted'): Node<'vec4'> {
    const { direction, area, light } = this;
    const normal = this.toView.mul(this.surface.xyz).toVar();
    const point = this.depth.position(uv()).toVar();
    const cosine = normal.dot(direction).saturate().toVar();

    const { blocked, at } = this.rays[ray](point, normal, cosine);
    const bounce = this.blockerLight.sample(at).rgb.min(vec3(BRIGHTEST_BOUNCE)).mul(area.mul(BOUNCE)).toVar();

    const sums = (arriving: Color, weight: Float): Node<'vec4'>[] => [
      vec4(mix(arriving, bounce, blocked), luminance(arriving).mul(blocked)).mul(weight),
      vec4(arriving, area).mul(weight),
    ];
    const toEye = mix(vec3(0, 0, 1), point.normalize().negate(), this.perspective).toVar();
    // A mirror shows what is in one direction, however bright its neighbours are.
    const reflected = mix(vec3(area), light, smoothstep(0.15, LEAST_ROUGHNESS, this.surface.w.abs())).toVar();
    return outputStruct(
      ...sums(light.add(this.key).toVar(), cosine),
      ...sums(reflected, this.#reflectance(normal, toEye, cosine).toVar()),
    ) as unknown as Node<'vec4'>;
  }

  #smooth(): Node<'vec4'> {
    const totals = this.sums.map((_, index) => property('vec4', `sum${index}`));
    const average = Fn(() => {
      const normal = this.surface.xyz.toVar();
      const [point, inView] = [this.depth.position(uv()).toVar(), this.toView.mul(normal).toVar()];
      const pixel = this.depth.position(uv().add(screenSize.reciprocal()), uv()).distance(point).toVar();
      const count = float(0).toVar();
      for (const total of totals) total.assign(vec4(0));
      // One pixel wider than the block, with its two ends at half weight, so that it has a middle.
      Loop((BLOCK + 1) ** 2, ({ i }) => {
        const offset = vec2(
          float(i).mod(BLOCK + 1),
          float(i)
            .div(BLOCK + 1)
            .floor(),
        )
          .sub(BLOCK / 2)
          .toVar();
        const ends = offset
          .abs()
          .negate()
          .add((BLOCK + 1) / 2)
          .min(1)
          .toVar();
        const at = uv().add(offset.div(screenSize)).toVar();
        const offPlane = this.depth.position(at).sub(point).dot(inView).abs().div(pixel.mul(SAME_SURFACE));
        const alike = smoothstep(0.6, 0.9, this.surface.sample(at).level(float(0)).xyz.dot(normal));
        // Where this round saw nothing, earlier ones may have seen an edge.
        const isOwn = float(offset.length().equal(0));
        const weight = ends.x
          .mul(ends.y)
          .mul(alike)
          .mul(smoothstep(0.5, 1, offPlane).oneMinus())
          .max(isOwn)
          .toVar();
        totals.forEach((total, index) =>
          total.addAssign(this.sums[index].sample(at).level(float(0)).mul(weight)),
        );
        count.addAssign(weight);
      });
      for (const total of totals) total.divAssign(count);
      return totals[0];
    });
    return outputStruct(average(), ...totals.slice(1)) as unknown as Node<'vec4'>;
  }

  /** How much the surface reflects from the direction to the eye. It is 1 over the whole sphere, or nearly. */
  #reflectance(normal: Color, toEye: Color, cosine: Float): Float {
    const roughness = this.surface.w.abs().max(LEAST_ROUGHNESS).toVar();
    const headOn = mix(DIELECTRIC, METAL, float(this.surface.w.lessThan(0))).toVar();
    const half = this.direction.add(toEye).normalize().toVar();
    const [alpha, facing] = [roughness.mul(roughness).toVar(), normal.dot(toEye).clamp(0.05, 1).toVar()];
    const facets = D_GGX({ alpha, dotNH: normal.dot(half).saturate() }) as unknown as Float;
    const unshadowed = float(0.5).div(mix(cosine.mul(facing).mul(2), cosine.add(facing), alpha).max(TINY));
    const fresnel = mix(headOn, 1, toEye.dot(half).saturate().oneMinus().pow(5));
    const whole = (DFGLUT({ roughness, dotNV: facing }) as unknown as Node<'vec2'>).dot(vec2(headOn, 1));
    return facets.mul(unshadowed).mul(fresnel).mul(cosine).div(whole.max(TINY));
  }

  /** A pixel at the edge of a mirror has sums from both sides, and must count as a mirror. */
  #leastRoughness(at: Node<'vec2'>): Float {
    const texel = vec2(2, 1).div(screenSize);
    const around = [-1, 0, 1].flatMap((x) =>
      [-1, 0, 1].map((y) => this.surface.sample(at.add(texel.mul(vec2(x, y))))),
    );
    return around.reduce<Float>((least, { w }) => least.min(w.abs()), float(1));
  }

  #resolve(): Node<'vec4'> {
    return Fn(() => {
      const isReflection = uv().x.mul(2).floor().toVar();
      const at = vec2(uv().x.mul(2).fract(), uv().y).toVar();
      const [first, second] = [0, 1].map((index) => this.sums[index].sample(at));
      const arriving = mix(first, this.sums[2].sample(at), isReflection).toVar();
      const unblocked = mix(second, this.sums[3].sample(at), isReflection).toVar();
      const open = arriving.a.div(luminance(unblocked.rgb).max(TINY)).saturate().oneMinus();
      // The material scales its own sharp lookup by what is kept, and adds the rest.
      const traced = smoothstep(...TRACED_REFLECTIONS, this.#leastRoughness(at)).mul(isReflection);
      const kept = open.mul(traced.oneMinus()).toVar();
      const rest = arriving.rgb.sub(unblocked.rgb.mul(kept)).div(unblocked.a.max(TINY));
      return vec4(rest, kept.oneMinus()).mul(float(unblocked.a.greaterThan(TINY)));
    })();
  }
}

export const gatherShaders = perGpu(() => new GatherShaders());
