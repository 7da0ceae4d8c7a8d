import { Vector3 } from 'three/webgpu';
import type { Arcball } from './arcball.js';

/** Some of the content stays within this share of the way from the middle of the viewport to its edge. */
const REACH = 0.6;
/** The directions on screen in which the content is stopped. They outline it closely whatever its shape. */
const SIDES = Array.from({ length: 16 }, (_, i) => [
  Math.cos((i * Math.PI) / 8),
  Math.sin((i * Math.PI) / 8),
]);

/** For each side, how far all of the points lie beyond the limit there. Undefined when none is before the eye. */
function overshootsOf(arcball: Arcball, points: Vector3[]): number[] | undefined {
  const { aspect, distance, halfHeight } = arcball;
  const flat = arcball.projection === 'orthographic';
  const eye = new Vector3(...arcball.eye);
  const toCamera = arcball.rotation.invert();
  const reaches = SIDES.map(([x, y]) => REACH * halfHeight * Math.hypot(x * aspect, y));
  const overshoots = SIDES.map(() => Infinity);
  const seen = new Vector3();
  let anyAhead = false;
  for (const point of points) {
    seen.subVectors(point, eye).applyQuaternion(toCamera);
    const spread = flat ? 1 : -seen.z / distance;
    anyAhead ||= spread > 0;
    for (let i = 0; i < SIDES.length; i++)
      overshoots[i] = Math.min(
        overshoots[i],
        seen.x * SIDES[i][0] + seen.y * SIDES[i][1] - reaches[i] * spread,
      );
  }
  return anyAhead ? overshoots : undefined;
}

/**
 * Runs a move, and then pans back as far as it takes to keep some points in sight. Points that were
 * out of sight already may stay as far out as they were, so that the camera never jumps.
 */
export function keepInSight(arcball: Arcball, points: Vector3[], move: () => void): void {
  const before = overshootsOf(arcball, points);
  move();
  let overshoots = overshootsOf(arcball, points);
  if (!before || !overshoots) return;
  const allowed = Math.max(0, ...before);
  // Coming back from one side may leave the content beyond a neighbouring one.
  for (let pass = 0; pass < SIDES.length; pass++) {
    const worst = Math.max(...overshoots);
    const excess = worst - allowed;
    if (!(excess > 0)) return;
    const [x, y]: number[] = SIDES[overshoots.indexOf(worst)];
    arcball.panWorld(-x * excess, y * excess);
    overshoots = overshoots.map((value, i) => value - excess * (x * SIDES[i][0] + y * SIDES[i][1]));
  }
}
