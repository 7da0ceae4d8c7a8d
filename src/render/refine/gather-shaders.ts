import { float, Fn, mix, outputStruct, smoothstep, texture, uniform, uv, vec2, vec3, vec4 } from 'three/tsl';
import { DepthTexture, Matrix3, Matrix4, type Node, Texture, Vector3 } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import { DepthReader } from '../passes/depth-reader.js';

/** A blocker is drawn as if nothing shaded it, though it faces the very surface that it hides from the light. */
const BOUNCE = 0.55;
/** One glint on a blocker would otherwise light all that is in its shadow. */
const BRIGHTEST_BOUNCE = 3;
/** A reflection's lobe is never narrower than the gaps between the directions. */
const LEAST_LOBE = 0.02;
/** In texels of the blockers' picture: how far a point is lifted off its surface, lest that block it. */
const LIFT = 1.2;
/** The share of the blockers' picture, at each edge, over which they fade. */
const MARGIN = 0.02;
const TINY = 1e-4;

/** Adds up, one direction at a time, how much light each pixel loses to the scene and how much it gets from it. */
class GatherShaders {
  readonly depth = new DepthReader();
  readonly surface = texture(new Texture());
  readonly blockerLight = texture(new Texture());
  readonly blockerDepth = texture(new DepthTexture(1, 1));
  /** From the world to the camera's space, in which all of these are. */
  readonly toView = uniform(new Matrix3());
  /** To the place and the depth in the blockers' picture. */
  readonly toBlockers = uniform(new Matrix4());
  readonly direction = uniform(new Vector3());
  readonly texel = uniform(1);
  readonly perspective = uniform(1);
  readonly areaWeight = uniform(1);
  readonly lightWeight = uniform(1);
  /** The sums for matt light, those for reflections, and the totals of their weights. */
  readonly sums = [0, 1, 2].map(() => texture(new Texture()));

  readonly gather = screenPass('refine gather', this.#gather(), 'add');
  readonly resolve = screenPass('refine resolve', this.#resolve(), 'replace');

  #gather(): Node<'vec4'> {
    const { direction, areaWeight, lightWeight } = this;
    const [normal, roughness] = [this.toView.mul(this.surface.xyz).toVar(), this.surface.w];
    const point = this.depth.position(uv()).toVar();
    const cosine = normal.dot(direction).saturate().toVar();

    const lifted = point.add(normal.add(direction).mul(this.texel.mul(LIFT)));
    const place = this.toBlockers.mul(vec4(lifted, 1)).xyz.toVar();
    const inside = place.xy.min(place.xy.oneMinus()).div(MARGIN).saturate().toVar();
    const hidden = float(this.blockerDepth.sample(place.xy).r.lessThan(place.z.min(1)));
    const blocked = hidden.mul(inside.x.mul(inside.y)).toVar();
    const bounce = this.blockerLight
      .sample(place.xy)
      .rgb.min(vec3(BRIGHTEST_BOUNCE))
      .mul(blocked.mul(BOUNCE))
      .toVar();

    const sight = mix(vec3(0, 0, -1), point.normalize(), this.perspective);
    const away = sight.reflect(normal).dot(direction).oneMinus();
    const falloff = away.div(roughness.pow4().mul(3).add(LEAST_LOBE)).add(1).reciprocal();
    const lobe = falloff.pow3().mul(cosine).toVar();
    // A mirror shows what is in one direction, however bright its neighbours are.
    const lobeLight = mix(areaWeight, lightWeight, smoothstep(0.1, 0.35, roughness));

    const totals = vec4(
      vec2(areaWeight, lightWeight).mul(cosine),
      vec2(areaWeight, lobeLight).mul(lobe),
    ).toVar();
    return outputStruct(
      vec4(bounce.mul(totals.x), blocked.mul(totals.y)),
      vec4(bounce.mul(totals.z), blocked.mul(totals.w)),
      totals,
    ) as unknown as Node<'vec4'>;
  }

  #resolve(): Node<'vec4'> {
    return Fn(() => {
      const half = uv().x.mul(2).floor().toVar();
      const at = vec2(uv().x.mul(2).fract(), uv().y).toVar();
      const [matt, glossy, totals] = this.sums.map((sum) => sum.sample(at).toVar());
      const [sum, total] = [
        mix(matt, glossy, half).toVar(),
        mix(totals.xy, totals.zw, half).max(TINY).toVar(),
      ];
      return vec4(sum.rgb.div(total.x), sum.a.div(total.y).saturate());
    })();
  }
}

export const gatherShaders = perGpu(() => new GatherShaders());
