import { float, mix, screenCoordinate, texture, uniform, vec2, vec3, vec4 } from 'three/tsl';
import { DepthTexture, Matrix4, type Node } from 'three/webgpu';

type Float = Node<'float'>;
type Vector = Node<'vec3'>;

/** Whether a ray is blocked, and where in the blockers' picture. */
export interface RayHit {
  readonly blocked: Float;
  readonly at: Node<'vec2'>;
}

/** The pixels of each block of this width trace different rays of a wide light, and are averaged later. */
export const BLOCK = 4;
/** In texels: how far a point is lifted off its surface, lest that block it. */
const LIFT = 1.2;
/** A tilted ray is tested at this many distances, each this many times shorter than the one before. */
const [STEPS, STEP_RATIO] = [5, 2.5];
/** Each test takes the blockers from this many times nearer to this many times farther, so that none slips between two. */
const STEP_REACH = 1.75;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The share of the blockers' picture, at each edge, over which they fade. */
const MARGIN = 0.02;

/** Follows rays through a picture of the farthest blockers in one direction. Lesser depths are farther along. */
export class BlockerRays {
  readonly depth = texture(new DepthTexture(1, 1));
  /** From the camera's space to the place and the depth in that picture. */
  readonly toBlockers = uniform(new Matrix4());

  readonly #side = uniform(1);
  readonly #width = uniform(1);
  readonly #length = uniform(1);
  readonly #spread = uniform(0);
  readonly #turn = uniform(0);

  /** The picture has `side` texels, and shows a box of a `width` and a `length`. `turn`, from 0 to 1, varies the rays. */
  aim(values: Record<'side' | 'width' | 'length' | 'spread' | 'turn', number>): void {
    this.#side.value = values.side;
    this.#width.value = values.width;
    this.#length.value = values.length;
    this.#spread.value = values.spread;
    this.#turn.value = values.turn;
  }

  /** For a sun. It compares the four nearest texels, so that the shadow's edge is smooth. */
  straight(point: Vector, normal: Vector, cosine: Float): RayHit {
    const place = this.#start(point, normal, cosine);
    const inTexels = place.xy.mul(this.#side).sub(0.5).toVar();
    const [corner, share] = [inTexels.floor().add(0.5).toVar(), inTexels.fract().toVar()];
    const at = (x: number, y: number): Float =>
      float(this.#distance(corner.add(vec2(x, y)).div(this.#side), place.z).greaterThan(0));
    const hidden = mix(mix(at(0, 0), at(1, 0), share.x), mix(at(0, 1), at(1, 1), share.x), share.y);
    return { blocked: hidden.mul(insideShare(place.xy)), at: place.xy };
  }

  /** For a wide light. The ray is tilted within it, so a shadow is sharp near its blocker and soft far from it. */
  tilted(point: Vector, normal: Vector, cosine: Float): RayHit {
    const place = this.#start(point, normal, cosine);
    const cell = screenCoordinate.xy.floor().mod(BLOCK).toVar();
    const rank = cell.x.mul(BLOCK).add(cell.y).add(this.#turn).toVar();
    const angle = rank.mul(GOLDEN_ANGLE).add(this.#turn.mul(2 * Math.PI));
    const tilt = vec2(angle.cos(), angle.sin())
      .mul(
        rank
          .div(BLOCK ** 2)
          .sqrt()
          .mul(this.#spread),
      )
      .toVar();
    // How far along the point's own surface is, for each unit along the tilted ray.
    const facing = this.toBlockers.mul(vec4(normal, 0)).xy.mul(this.#width);
    const ownRise = facing.dot(tilt).negate().div(cosine.max(0.05)).toVar();

    let hit: Vector = vec3(place.xy, 0);
    for (let step = 0; step < STEPS; step++) {
      const along = this.#length
        .min(this.#width)
        .mul(0.5 / STEP_RATIO ** step)
        .toVar();
      const at = place.xy.add(tilt.mul(along.div(this.#width))).toVar();
      const share = this.#distance(at, place.z).div(along).toVar();
      const pastStart = share.greaterThan(ownRise.max(step === STEPS - 1 ? 0 : 1 / STEP_REACH));
      const found = step === 0 ? pastStart : pastStart.and(share.lessThan(STEP_REACH));
      hit = mix(hit, vec3(at, 1), float(found)).toVar();
    }
    return { blocked: hit.z.mul(insideShare(hit.xy)), at: hit.xy };
  }

  #start(point: Vector, normal: Vector, cosine: Float): Vector {
    const sine = cosine.mul(cosine).oneMinus().max(0.1).sqrt();
    const lifted = point.add(normal.mul(this.#width.div(this.#side).mul(sine).mul(LIFT)));
    return this.toBlockers.mul(vec4(lifted, 1)).xyz.toVar();
  }

  /** How far the blocker at a place is beyond a depth. Where there is none, it is never positive. */
  #distance(at: Node<'vec2'>, from: Float): Float {
    const depth = this.depth.sample(at).r.toVar();
    return from
      .sub(depth)
      .mul(this.#length)
      .mul(float(depth.lessThan(1)));
  }
}

function insideShare(at: Node<'vec2'>): Float {
  const inside = at.min(at.oneMinus()).div(MARGIN).saturate().toVar();
  return inside.x.mul(inside.y);
}
