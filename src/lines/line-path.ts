import { CatmullRomCurve3, Vector3 } from 'three/webgpu';

/** An unbroken part of a line. */
export interface Run {
  /** Three numbers for each point. Neighbours differ, and a closed run does not repeat its first. */
  readonly points: Float64Array;
  readonly closed: boolean;
}

export interface PathOptions {
  readonly closed: boolean;
  readonly smooth: boolean;
}

/** The straight pieces of a curve between two points. */
const CURVE_STEPS = 32;
/** A line with many points needs fewer pieces between them, and gets about this many in all. */
const CURVE_BUDGET = 65_536;
/** The GPU's numbers end here. */
const LARGEST = 1e38;

function isSamePoint(points: Float64Array, a: number, b: number): boolean {
  return points[a] === points[b] && points[a + 1] === points[b + 1] && points[a + 2] === points[b + 2];
}

/** Drops repeated points, and breaks the line at each point that is not finite. */
function splitAtGaps(numbers: ArrayLike<number>): Float64Array[] {
  const kept = new Float64Array(numbers.length);
  const parts: Float64Array[] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at <= numbers.length; at += 3) {
    // The step past the last point reads nothing, and so ends the last part.
    if (Math.abs(numbers[at]) + Math.abs(numbers[at + 1]) + Math.abs(numbers[at + 2]) < LARGEST) {
      for (let axis = 0; axis < 3; axis++) kept[end + axis] = numbers[at + axis];
      if (end === start || !isSamePoint(kept, end - 3, end)) end += 3;
    } else {
      if (end - start > 3) parts.push(kept.subarray(start, end));
      start = end;
    }
  }
  return parts;
}

function asRun(points: Float64Array, closed: boolean): Run {
  const last = points.length - 3;
  const returns = isSamePoint(points, 0, last);
  const corners = points.length / 3 - Number(returns);
  if (!closed || corners < 3) return { points, closed: false };
  return { points: points.subarray(0, corners * 3), closed };
}

function curveThrough(run: Run, steps: number): Run {
  const { points, closed } = run;
  const count = points.length / 3;
  if (count < 3 || steps < 2) return run;
  const knots = Array.from({ length: count }, (_, i) => new Vector3().fromArray(points, i * 3));
  // The centripetal kind makes no loops where the points are unevenly spaced.
  const curve = new CatmullRomCurve3(knots, closed, 'centripetal');
  const pieces = (closed ? count : count - 1) * steps;
  const curved = new Float64Array((closed ? pieces : pieces + 1) * 3);
  const point = new Vector3();
  for (let i = 0; i * 3 < curved.length; i++) curve.getPoint(i / pieces, point).toArray(curved, i * 3);
  return { points: curved, closed };
}

/** The straight pieces that a line is drawn as. */
export function pathOf(numbers: ArrayLike<number>, { closed, smooth }: PathOptions): Run[] {
  const runs = splitAtGaps(numbers).map((points) => asRun(points, closed));
  const steps = Math.min(CURVE_STEPS, Math.floor((CURVE_BUDGET * 3) / numbers.length));
  return smooth ? runs.map((run) => curveThrough(run, steps)) : runs;
}

export function segmentCount({ points, closed }: Run): number {
  return points.length / 3 - Number(!closed);
}

/** From a run's point to the next one. */
export function segmentLength({ points }: Run, index: number): number {
  const [a, b] = [index * 3, (index * 3 + 3) % points.length];
  return Math.sqrt(
    (points[b] - points[a]) ** 2 +
      (points[b + 1] - points[a + 1]) ** 2 +
      (points[b + 2] - points[a + 2]) ** 2,
  );
}

export function lengthOf(path: readonly Run[]): number {
  let length = 0;
  for (const run of path) for (let i = 0; i < segmentCount(run); i++) length += segmentLength(run, i);
  return length;
}
