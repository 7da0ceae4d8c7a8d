import { Box3, type Vector3 } from 'three/webgpu';
import { type Run, segmentCount, segmentLength } from '../line-path.js';

/**
 * Each segment is four vectors of four numbers: the point before it, its start, its end and the point after it.
 * The fourth number of its start and end is their distance along the line, and that of the others is a `Link`.
 */
export const STRIDE = 16;
export const BEFORE = 0;
export const START = 4;
export const END = 8;
export const AFTER = 12;

/** What is at one end of a segment. `head` marks a record that is only an arrowhead, with its tip at the end. */
export const Link = { cap: 0, join: 1, head: 2 } as const;

/** An arrowhead's length in CSS px is this much, and some widths of its line more. */
export const HEAD_LENGTH = 6;
export const HEAD_LENGTH_PER_WIDTH = 2.5;
/** Half of an arrowhead's width, as a share of its length. */
export const HEAD_SLOPE = 0.4;

export function boxOf(path: readonly Run[], box = new Box3()): Box3 {
  const { min, max } = box.makeEmpty();
  for (const { points } of path) {
    for (let at = 0; at < points.length; at += 3) {
      min.set(Math.min(min.x, points[at]), Math.min(min.y, points[at + 1]), Math.min(min.z, points[at + 2]));
      max.set(Math.max(max.x, points[at]), Math.max(max.y, points[at + 1]), Math.max(max.z, points[at + 2]));
    }
  }
  return box;
}

/** Writes all segments relative to an origin, which keeps far-off coordinates exact in 32 bits. */
export function writeSegments(path: readonly Run[], origin: Vector3, records: Float32Array): void {
  let [at, distance] = [0, 0];
  const put = (points: Float64Array, index: number, fourth: number): void => {
    const from = (index * 3 + points.length) % points.length;
    records[at++] = points[from] - origin.x;
    records[at++] = points[from + 1] - origin.y;
    records[at++] = points[from + 2] - origin.z;
    records[at++] = fourth;
  };
  for (const run of path) {
    const { points, closed } = run;
    const count = segmentCount(run);
    for (let i = 0; i < count; i++) {
      put(points, i - 1, closed || i > 0 ? Link.join : Link.cap);
      put(points, i, distance);
      put(points, i + 1, (distance += segmentLength(run, i)));
      put(points, i + 2, closed || i < count - 1 ? Link.join : Link.cap);
    }
  }
}

/** Writes the record of an arrowhead that points at the start or the end of a segment. */
export function writeHead(records: Float32Array, index: number, segment: number, tip: number): void {
  const [at, from, back] = [index * STRIDE, segment * STRIDE, START + END - tip];
  records.fill(0, at, at + STRIDE);
  records[at + BEFORE + 3] = Link.head;
  records.copyWithin(at + START, from + back, from + back + 4);
  records.copyWithin(at + END, from + tip, from + tip + 4);
}
