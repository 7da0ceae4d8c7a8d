import { Box3, type BufferGeometry, Matrix4, SkinnedMesh, Sphere, Vector3 } from 'three/webgpu';

const boxesByGeometry = new WeakMap<BufferGeometry, Map<number, Box3>>();
const matrix = new Matrix4();
const box = new Box3();

/** For each joint, the box of the vertices that it moves, before skinning. */
function jointBoxes(geometry: BufferGeometry): Map<number, Box3> {
  let boxes = boxesByGeometry.get(geometry);
  if (boxes) return boxes;
  boxesByGeometry.set(geometry, (boxes = new Map()));
  const { position, skinIndex, skinWeight } = geometry.attributes;
  const point = new Vector3();
  for (let vertex = 0; vertex < position.count; vertex++) {
    point.fromBufferAttribute(position, vertex);
    for (let slot = 0; slot < 4; slot++) {
      if (skinWeight.getComponent(vertex, slot) === 0) continue;
      const joint = skinIndex.getComponent(vertex, slot);
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).expandByPoint(point));
    }
  }
  return boxes;
}

/**
 * A skinned mesh whose bounds follow its pose, so that clip planes, shadows and picking do too.
 * They cost one box per joint, where three's would skin every vertex.
 */
export class SkinnedPiece extends SkinnedMesh {
  override updateMatrixWorld(force?: boolean): void {
    super.updateMatrixWorld(force);
    Object.assign(this, { boundingBox: null, boundingSphere: null });
  }

  override computeBoundingBox(): void {
    const { bones, boneInverses } = this.skeleton;
    this.boundingBox = new Box3();
    for (const [joint, unposed] of jointBoxes(this.geometry)) {
      if (!bones[joint]) continue;
      matrix.multiplyMatrices(this.bindMatrixInverse, bones[joint].matrixWorld).multiply(boneInverses[joint]);
      this.boundingBox.union(box.copy(unposed).applyMatrix4(matrix));
    }
  }

  override computeBoundingSphere(): void {
    this.computeBoundingBox();
    this.boundingSphere = (this.boundingBox as Box3).getBoundingSphere(new Sphere());
  }
}
