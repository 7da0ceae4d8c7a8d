import type { RawObj } from '../read/raw-obj.js';
import { faceNormal, facePoints, measureFace } from './face-normal.js';

/** A face that a fan does not cover properly. */
export interface ConcaveFace {
  /** Its corners in its plane, as x y pairs that run anticlockwise. */
  readonly outline: number[];
  /** The vertex of each corner. */
  readonly vertices: Uint32Array;
  /** Where its triangles go. */
  readonly triangles: Uint32Array;
}

/** The outline of the latest `reflexCorner`. */
export const outline: number[] = [];

/**
 * Lays a face flat in `outline`, and returns a corner at which it does not turn left: the one that
 * turns most to the right. Returns -1 for a convex face.
 */
export function reflexCorner(raw: RawObj, at: number, size: number): number {
  const positions = raw.positions.data;
  measureFace(raw, at, size);
  let axis = Math.abs(faceNormal[0]) > Math.abs(faceNormal[1]) ? 0 : 1;
  if (Math.abs(faceNormal[2]) > Math.abs(faceNormal[axis])) axis = 2;
  if (faceNormal[axis] === 0) return -1;
  const across = (axis + (faceNormal[axis] > 0 ? 1 : 2)) % 3;
  const up = 3 - axis - across;
  const first = facePoints[0];
  for (let i = 0; i < size; i++) {
    const vertex = facePoints[i];
    outline[i * 2] = positions[vertex + across] - positions[first + across];
    outline[i * 2 + 1] = positions[vertex + up] - positions[first + up];
  }

  let reflex = -1;
  let least = 0;
  for (let a = size - 2, b = size - 1, c = 0; c < size; a = b, b = c++) {
    const turn = turnOf(outline, a, b, c);
    if (turn > least) continue;
    least = turn;
    reflex = b;
  }
  return reflex;
}

/** Twice the area of a triangle of an outline's corners; negative when it runs clockwise. */
export function turnOf(points: number[], a: number, b: number, c: number): number {
  const x = points[a * 2];
  const y = points[a * 2 + 1];
  return (points[b * 2] - x) * (points[c * 2 + 1] - y) - (points[b * 2 + 1] - y) * (points[c * 2] - x);
}
