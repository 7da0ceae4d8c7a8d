import {
  cameraNear,
  cameraProjectionMatrix,
  float,
  If,
  mix,
  modelViewMatrix,
  screenSize,
  select,
  vec2,
  vec4,
} from 'three/tsl';
import type { Node } from 'three/webgpu';

/** What can be seen of a segment. */
export interface ProjectedSegment {
  /** Its start and end, in pixels from the picture's top left. */
  readonly pixels: Node<'vec4'>;
  /** The z of its start and end in view space, and then their w in clip space. */
  readonly depths: Node<'vec4'>;
  /** From where to where it is seen, as shares of the whole segment. It is unseen if the first is the greater. */
  readonly span: Node<'vec2'>;
}

/** Keeps a cut end clear of the near plane, whatever the rounding. */
export const nearestZ: Node<'float'> = cameraNear.add(cameraNear.abs().mul(1e-3)).negate();

/**
 * Cuts a segment at the near plane, and `margin` pixels outside the picture. Without the first cut a point behind
 * the eye would land on the wrong side, and without the second one near it would be too far off to be exact.
 */
export function projectSegment(
  start: Node<'vec3'>,
  end: Node<'vec3'>,
  margin: Node<'float'>,
): ProjectedSegment {
  const inView = [start, end].map((point) => modelViewMatrix.mul(vec4(point, 1)).toVar());
  const inClip = inView.map((point) => cameraProjectionMatrix.mul(point).toVar());
  const edge = vec2(margin.mul(2)).div(screenSize).add(1).toVar();
  const [atStart, atEnd] = inClip.map((point, i) => [
    nearestZ.sub(inView[i].z),
    edge.x.mul(point.w).sub(point.x),
    edge.x.mul(point.w).add(point.x),
    edge.y.mul(point.w).sub(point.y),
    edge.y.mul(point.w).add(point.y),
  ]);
  const span = vec2(0, 1).toVar();
  atStart.forEach((inside, plane) => {
    const [a, b] = [inside.toVar(), atEnd[plane].toVar()];
    If(a.max(b).lessThan(0), () => void span.x.assign(2))
      .ElseIf(a.lessThan(0), () => void span.x.assign(span.x.max(a.div(a.sub(b)))))
      .ElseIf(b.lessThan(0), () => void span.y.assign(span.y.min(a.div(a.sub(b)))));
  });
  // An end that is not cut is taken as it is, so that neighbours agree exactly on where they meet.
  const first = mix(inClip[0], inClip[1], span.x).toVar();
  const last = select(span.y.lessThan(1), mix(inClip[0], inClip[1], span.y), inClip[1]).toVar();
  const toPixels = (point: Node<'vec4'>): Node<'vec2'> =>
    point.xy
      .div(point.w.max(float(1e-20)))
      .mul(vec2(0.5, -0.5))
      .add(0.5)
      .mul(screenSize);
  const zAt = (share: Node<'float'>): Node<'float'> => mix(inView[0].z, inView[1].z, share);
  return {
    pixels: vec4(toPixels(first), toPixels(last)).toVar(),
    depths: vec4(zAt(span.x), zAt(span.y), first.w, last.w).toVar(),
    span,
  };
}

/** A segment's unit direction on screen. One that is seen end on gets any. */
export function directionOf(pixels: Node<'vec4'>): Node<'vec2'> {
  const step = pixels.zw.sub(pixels.xy).toVar();
  return select(step.lengthSq().greaterThan(1e-12), step.normalize(), vec2(1, 0)).toVar();
}
