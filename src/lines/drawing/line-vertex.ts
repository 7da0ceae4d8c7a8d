import { attribute, cameraProjectionMatrix, float, Fn, mix, screenSize, select, vec2, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { flatVarying } from './flat-varying.js';
import { cssWidth, heads, pixelRatio, worldScale } from './line-uniforms.js';
import { directionOf, nearestZ, projectSegment } from './project-segment.js';
import { HEAD_LENGTH, HEAD_LENGTH_PER_WIDTH, HEAD_SLOPE, Link } from './segments.js';

/** What a quad's pixels know of their segment. Neighbours must read the very same numbers, to agree on who draws a pixel. */
export const segment = {
  /** Its ends in pixels, and those of its neighbours. */
  own: flatVarying('vOwn'),
  before: flatVarying('vBefore'),
  after: flatVarying('vAfter'),
  /** Whether it is joined at its start, whether at its end, and whether it is an arrowhead. */
  links: flatVarying('vLinks'),
  /** How far along the line its ends are, and then their w in clip space. */
  distances: flatVarying('vDistances'),
  /** For each arrowhead that it runs into, the tip in pixels and the direction. Otherwise all zero. */
  heads: [flatVarying('vStartHead'), flatVarying('vEndHead')],
};

export const width: Node<'float'> = cssWidth.mul(pixelRatio);
/** A thinner line is drawn one pixel wide, and fainter. */
export const radius: Node<'float'> = width.max(1).mul(0.5);
export const headLength: Node<'float'> = cssWidth.mul(HEAD_LENGTH_PER_WIDTH).add(HEAD_LENGTH).mul(pixelRatio);

/** The world units that a pixel spans at a point with this w in clip space. */
export function unitsPerPixel(w: Node<'float'>): Node<'float'> {
  return w.mul(2).div(
    cameraProjectionMatrix
      .mul(vec4(0, 1, 0, 0))
      .y.abs()
      .mul(screenSize.y),
  );
}

/** A segment this many head lengths from a tip, along the line, may be under the head when it is foreshortened. */
const HEAD_REACH = 4;

function findHeads(start: Node<'vec4'>, end: Node<'vec4'>, margin: Node<'float'>): void {
  heads.forEach(({ back, tip }, i) => {
    const { pixels, depths, span } = projectSegment(back.xyz, tip.xyz, margin);
    const apart = start.w.sub(tip.w).abs().min(end.w.sub(tip.w).abs()).mul(worldScale);
    const isNear = apart.lessThan(unitsPerPixel(depths.w).mul(headLength).mul(HEAD_REACH));
    const isSeen = tip.w.greaterThanEqual(0).and(span.x.lessThan(1)).and(span.y.equal(1));
    segment.heads[i].assign(vec4(pixels.zw, directionOf(pixels)).mul(float(isSeen.and(isNear))));
  });
}

/** Places a corner of the quad that covers a segment with its round ends, or an arrowhead. */
export function lineVertex(hasHeads: boolean): Node<'vec4'> {
  return Fn(() => {
    const [before, start, end, after] = ['before', 'start', 'end', 'after'].map((name) =>
      attribute<'vec4'>(`${name}Point`, 'vec4'),
    );
    const corner = attribute<'vec2'>('corner', 'vec2');
    const margin = headLength.add(width).add(2).toVar();
    const { pixels, depths, span } = projectSegment(start.xyz, end.xyz, margin);
    const isHead = before.w.equal(Link.head).toVar();
    const joinsStart = before.w.equal(Link.join).and(span.x.equal(0));
    const joinsEnd = after.w.equal(Link.join).and(span.y.equal(1));
    segment.own.assign(pixels);
    segment.before.assign(projectSegment(before.xyz, start.xyz, margin).pixels);
    segment.after.assign(projectSegment(end.xyz, after.xyz, margin).pixels);
    segment.links.assign(vec4(float(joinsStart), float(joinsEnd), float(isHead), 0));
    segment.distances.assign(vec4(mix(start.w, end.w, span.x), mix(start.w, end.w, span.y), depths.zw));
    if (hasHeads) findHeads(start, end, margin);

    const ahead = directionOf(pixels);
    const from = select(isHead, pixels.zw.sub(ahead.mul(headLength)), pixels.xy);
    // One more pixel leaves room for the soft edge.
    const reach = select(isHead, headLength.mul(HEAD_SLOPE), radius).add(1);
    const outward = ahead.mul(corner.x.mul(2).sub(1)).add(vec2(ahead.y, ahead.x.negate()).mul(corner.y));
    const pixel = mix(from, pixels.zw, corner.x).add(outward.mul(reach));

    const { x: z, y: w } = select(isHead.or(corner.x.equal(1)), depths.yw, depths.xz).toVar();
    // It comes forward as a tube would, so that a line that lies on a surface does not sink into it.
    const lifted = z.add(unitsPerPixel(w).mul(width.add(pixelRatio))).min(nearestZ);
    const depth = cameraProjectionMatrix.mul(vec4(0, 0, lifted, 1)).zw.toVar();
    const onScreen = pixel.div(screenSize).sub(0.5).mul(vec2(2, -2));
    const isSeen = span.x.lessThanEqual(span.y).and(isHead.not().or(span.y.equal(1)));
    return select(isSeen, vec4(onScreen.mul(depth.y), depth), vec4(2, 2, 2, 1));
  })();
}
