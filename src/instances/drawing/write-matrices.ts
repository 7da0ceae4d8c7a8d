import { Box3, MathUtils, Matrix4, Vector3 } from 'three/webgpu';
import type { CopyData } from './copy-data.js';

/** Where one mesh's copies go. */
export interface MatrixTarget {
  readonly matrices: Float32Array;
  /** The mesh's place in its template. */
  readonly placement: Matrix4;
  /** The box around the mesh's geometry. */
  readonly geometryBox: Box3;
  /** -1 mirrors each matrix in X. */
  readonly flip: number;
  /** Grows to hold the copies that are written. */
  readonly bounds: Box3;
}

// These loops are the whole cost of moving, so they work in local numbers and not in three's classes.

/** Copies that are neither turned nor scaled differ only in the last column. */
function writeShifted({ positions }: CopyData, target: MatrixTarget, first: number, end: number): void {
  const { matrices, flip } = target;
  const placement = target.placement.clone().premultiply(new Matrix4().makeScale(flip, 1, 1));
  const [xx, yx, zx, , xy, yy, zy, , xz, yz, zz, , shiftX, shiftY, shiftZ] = placement.elements;
  // prettier-ignore
  let minX = Infinity, minY = Infinity, minZ = Infinity, maxX = -Infinity, maxY = -Infinity, maxZ = -Infinity;
  for (let i = first, at = first * 16; i < end; i++, at += 16) {
    const x = positions[i * 3] * flip;
    const y = positions[i * 3 + 1];
    const z = positions[i * 3 + 2];
    if (!Number.isFinite(x + y + z)) {
      matrices.fill(0, at, at + 15);
      continue;
    }
    matrices[at] = xx;
    matrices[at + 1] = yx;
    matrices[at + 2] = zx;
    matrices[at + 4] = xy;
    matrices[at + 5] = yy;
    matrices[at + 6] = zy;
    matrices[at + 8] = xz;
    matrices[at + 9] = yz;
    matrices[at + 10] = zz;
    matrices[at + 12] = x + shiftX;
    matrices[at + 13] = y + shiftY;
    matrices[at + 14] = z + shiftZ;
    if (x < minX) minX = x;
    if (y < minY) minY = y;
    if (z < minZ) minZ = z;
    if (x > maxX) maxX = x;
    if (y > maxY) maxY = y;
    if (z > maxZ) maxZ = z;
  }
  const { min, max } = target.geometryBox.clone().applyMatrix4(placement);
  target.bounds.union(
    new Box3(min.add(new Vector3(minX, minY, minZ)), max.add(new Vector3(maxX, maxY, maxZ))),
  );
}

function writeTransformed(data: CopyData, target: MatrixTarget, first: number, end: number): void {
  const { positions, rotations, scales, count } = data;
  const { matrices, flip, bounds } = target;
  const placement = target.placement.elements;
  const box = target.geometryBox.clone().applyMatrix4(target.placement);
  const { x: cx, y: cy, z: cz } = box.getCenter(new Vector3());
  const { x: hx, y: hy, z: hz } = box.getSize(new Vector3()).multiplyScalar(0.5);
  const scaleSize = scales ? scales.length / count : 0;
  const scaleStep = scaleSize === 3 ? 1 : 0;
  let { x: minX, y: minY, z: minZ } = bounds.min;
  let { x: maxX, y: maxY, z: maxZ } = bounds.max;

  for (let i = first; i < end; i++) {
    const x = positions[i * 3] * flip;
    const y = positions[i * 3 + 1];
    const z = positions[i * 3 + 2];
    // prettier-ignore
    let xx = 1, xy = 0, xz = 0, yx = 0, yy = 1, yz = 0, zx = 0, zy = 0, zz = 1;
    if (rotations) {
      const aboutX = rotations[i * 3] * MathUtils.DEG2RAD;
      const aboutY = rotations[i * 3 + 1] * MathUtils.DEG2RAD;
      const aboutZ = rotations[i * 3 + 2] * MathUtils.DEG2RAD;
      // prettier-ignore
      const sinX = Math.sin(aboutX), cosX = Math.cos(aboutX), sinY = Math.sin(aboutY), cosY = Math.cos(aboutY),
        sinZ = Math.sin(aboutZ), cosZ = Math.cos(aboutZ);
      xx = cosY * cosZ;
      xy = -cosY * sinZ;
      xz = sinY;
      yx = cosX * sinZ + sinX * sinY * cosZ;
      yy = cosX * cosZ - sinX * sinY * sinZ;
      yz = -sinX * cosY;
      zx = sinX * sinZ - cosX * sinY * cosZ;
      zy = sinX * cosZ + cosX * sinY * sinZ;
      zz = cosX * cosY;
    }
    const scaleX = scales ? scales[i * scaleSize] : 1;
    const scaleY = scales ? scales[i * scaleSize + scaleStep] : 1;
    const scaleZ = scales ? scales[i * scaleSize + scaleStep * 2] : 1;
    xx *= scaleX * flip;
    xy *= scaleY * flip;
    xz *= scaleZ * flip;
    yx *= scaleX;
    yy *= scaleY;
    yz *= scaleZ;
    zx *= scaleX;
    zy *= scaleY;
    zz *= scaleZ;
    const at = i * 16;
    if (!Number.isFinite(x + y + z + yx + yy + yz)) {
      matrices.fill(0, at, at + 15);
      continue;
    }
    for (let column = 0; column < 16; column += 4) {
      // prettier-ignore
      const a = placement[column], b = placement[column + 1], c = placement[column + 2], d = placement[column + 3];
      matrices[at + column] = xx * a + xy * b + xz * c + x * d;
      matrices[at + column + 1] = yx * a + yy * b + yz * c + y * d;
      matrices[at + column + 2] = zx * a + zy * b + zz * c + z * d;
    }

    const middleX = xx * cx + xy * cy + xz * cz + x;
    const middleY = yx * cx + yy * cy + yz * cz + y;
    const middleZ = zx * cx + zy * cy + zz * cz + z;
    const halfX = Math.abs(xx) * hx + Math.abs(xy) * hy + Math.abs(xz) * hz;
    const halfY = Math.abs(yx) * hx + Math.abs(yy) * hy + Math.abs(yz) * hz;
    const halfZ = Math.abs(zx) * hx + Math.abs(zy) * hy + Math.abs(zz) * hz;
    if (middleX - halfX < minX) minX = middleX - halfX;
    if (middleY - halfY < minY) minY = middleY - halfY;
    if (middleZ - halfZ < minZ) minZ = middleZ - halfZ;
    if (middleX + halfX > maxX) maxX = middleX + halfX;
    if (middleY + halfY > maxY) maxY = middleY + halfY;
    if (middleZ + halfZ > maxZ) maxZ = middleZ + halfZ;
  }
  bounds.min.set(minX, minY, minZ);
  bounds.max.set(maxX, maxY, maxZ);
}

/** Writes the copies from `first` up to `end`. One with a number that is not finite gets zeros, and is not drawn. */
export function writeMatrices(data: CopyData, target: MatrixTarget, first: number, end: number): void {
  (data.rotations || data.scales ? writeTransformed : writeShifted)(data, target, first, end);
}
