/** The result of the latest `measureFace`. Reused, because a file has millions of faces. */
export const faceNormal = new Float64Array(3);

/** Sets `faceNormal` to a polygon's normal, with twice the polygon's area as its length. */
export function measureFace(positions: Float64Array, corners: Int32Array, at: number, size: number): void {
  // Relative to the first corner, so that far-off coordinates lose nothing.
  const a = corners[at] * 3;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 2; i < size; i++) {
    const b = corners[at + i * 3 - 3] * 3;
    const c = corners[at + i * 3] * 3;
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
