import type { RawObj } from '../read/raw-obj.js';

// The results of the latest `measureFace`. Reused, because a file has millions of faces.

/** Its normal, with twice its area as the length. */
export const faceNormal = new Float64Array(3);
/** Where each of its corners is in `positions`. */
export const facePoints: number[] = [];

export function measureFace(raw: RawObj, at: number, size: number): void {
  const positions = raw.positions.data;
  const corners = raw.corners.data;
  const variants = raw.variants.table.data;
  for (let i = 0; i < size; i++) facePoints[i] = variants[corners[at + i] * 4] * 3;
  // Relative to the first corner, so that far-off coordinates lose nothing.
  const a = facePoints[0];
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 2; i < size; i++) {
    const b = facePoints[i - 1];
    const c = facePoints[i];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    x += uy * vz - uz * vy;
    y += uz * vx - ux * vz;
    z += ux * vy - uy * vx;
  }
  faceNormal[0] = x;
  faceNormal[1] = y;
  faceNormal[2] = z;
}
