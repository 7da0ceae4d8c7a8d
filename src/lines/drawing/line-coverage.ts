import { float, Fn, mix, screenCoordinate, select, vec2 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { pixelRatio, worldScale } from './line-uniforms.js';
import { headLength, radius, segment, unitsPerPixel, width } from './line-vertex.js';
import { directionOf } from './project-segment.js';
import { HEAD_SLOPE } from './segments.js';

/** A dash and its gap span at least this many CSS px, and some widths of the line more. */
const DASH_PERIOD = 6;
const DASH_PERIOD_PER_WIDTH = 2;
const DASH_SHARE = 0.6;
/** In pixels. Of two segments that are about equally near, the earlier one draws. */
const TIE = 0.01;
/** Fainter pixels are left out, so that they hide nothing through the depth buffer. */
const FAINTEST = 0.03;

/** Where the pixel is, measured from a segment. All are in pixels. */
interface Place {
  readonly along: Node<'float'>;
  readonly aside: Node<'float'>;
  readonly length: Node<'float'>;
  /** Whether it is level with the segment, and not past one of its ends. */
  readonly isBeside: Node<'bool'>;
}

function offsetFrom(point: Node<'vec2'>, ahead: Node<'vec2'>): Node<'vec2'> {
  const offset = screenCoordinate.xy.sub(point).toVar();
  return vec2(offset.dot(ahead), offset.dot(vec2(ahead.y, ahead.x.negate())).abs()).toVar();
}

function placeAt(pixels: Node<'vec4'>): Place {
  const { x: along, y: aside } = offsetFrom(pixels.xy, directionOf(pixels));
  const length = pixels.zw.distance(pixels.xy).toVar();
  return { along, aside, length, isBeside: along.greaterThanEqual(0).and(along.lessThan(length)) };
}

/** Quads overlap at a join. Only the nearer segment draws a pixel, or a see-through line would have dark joins. */
function belongsToNeighbour(own: Place): Node<'bool'> {
  const [before, after] = [placeAt(segment.before), placeAt(segment.after)];
  const toBefore = own.along
    .lessThan(0)
    .or(own.isBeside.and(before.isBeside).and(before.aside.lessThanEqual(own.aside.add(TIE))));
  const isPastEnd = own.along.greaterThanEqual(own.length).and(after.along.greaterThanEqual(0));
  const toAfter = isPastEnd.or(
    own.isBeside.and(after.isBeside).and(own.aside.greaterThan(after.aside.add(TIE))),
  );
  return toBefore.and(segment.links.x.equal(1)).or(toAfter.and(segment.links.y.equal(1)));
}

/** Dashes are fixed to the line, so that they do not crawl, and double in length as it recedes. */
function dashCoverage({ along, length }: Place): Node<'float'> {
  const { x: first, y: last, z: firstW, w: lastW } = segment.distances;
  const span = length.max(1e-6);
  const onScreen = along.div(span).saturate();
  const share = onScreen
    .mul(firstW)
    .div(mix(lastW, firstW, onScreen))
    .toVar();
  const w = mix(firstW, lastW, share).toVar();
  const wanted = pixelRatio.mul(DASH_PERIOD).add(width.mul(DASH_PERIOD_PER_WIDTH));
  const period = unitsPerPixel(w).mul(wanted).div(worldScale).log2().ceil().exp2().toVar();
  const phase = mix(first, last, share)
    .div(period)
    .sub(DASH_SHARE / 2)
    .add(0.5)
    .fract();
  const inside = float(DASH_SHARE / 2)
    .sub(phase.sub(0.5).abs())
    .mul(period);
  const perPixel = last.sub(first).mul(w.div(firstW)).mul(w.div(lastW)).div(span);
  return inside
    .div(perPixel.max(period.mul(1e-3)))
    .add(0.5)
    .saturate();
}

function headCoverage(): Node<'float'> {
  const { x: along, y: aside } = offsetFrom(segment.own.zw, directionOf(segment.own));
  const inside = along.mul(-HEAD_SLOPE).sub(aside).div(Math.hypot(1, HEAD_SLOPE));
  // The base is soft only beside the shaft, where no seam can show.
  const base = along.add(headLength).toVar();
  const behind = select(aside.lessThan(radius), float(base.greaterThanEqual(0)), base.add(0.5).saturate());
  return inside.add(0.5).saturate().mul(behind);
}

/** The shaft stops at an arrowhead's base, or its round end would blunt the tip. */
function isUnderHead(head: Node<'vec4'>): Node<'bool'> {
  const { x: along, y: aside } = offsetFrom(head.xy, head.zw);
  const isLevel = along.greaterThanEqual(headLength.negate()).and(along.lessThan(radius.add(1)));
  return head.zw
    .lengthSq()
    .greaterThan(0)
    .and(isLevel)
    .and(aside.lessThan(headLength.mul(HEAD_SLOPE)));
}

/** How much of a pixel the line covers. */
export function lineCoverage(dashed: boolean, hasHeads: boolean): Node<'float'> {
  return Fn(() => {
    const own = placeAt(segment.own);
    const distance = vec2(own.along.sub(own.along.clamp(0, own.length)), own.aside).length();
    const coverage = radius.add(0.5).sub(distance).saturate().toVar();
    coverage.mulAssign(float(belongsToNeighbour(own).not()));
    if (dashed) coverage.mulAssign(dashCoverage(own));
    coverage.mulAssign(width.min(1));
    if (hasHeads) {
      for (const head of segment.heads) coverage.mulAssign(float(isUnderHead(head).not()));
      coverage.assign(mix(coverage, headCoverage(), segment.links.z));
    }
    coverage.lessThan(FAINTEST).discard();
    return coverage;
  })();
}
