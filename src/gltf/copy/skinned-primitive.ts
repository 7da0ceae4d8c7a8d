import { Box3, type BufferGeometry, Matrix4, SkinnedMesh, Sphere, Vector3 } from 'three/webgpu';

interface JointBoxes {
  /** For each joint, the box of the vertices that it moves, before skinning. */
  readonly boxes: Map<number, Box3>;
  /** The furthest that one morph target on the GPU moves a vertex. */
  readonly reach: Vector3;
  /** The version of the position buffer, which changes when it is morphed on the CPU. */
  readonly version: number;
}

const boxesByGeometry = new WeakMap<BufferGeometry, JointBoxes>();
const matrix = new Matrix4();
const box = new Box3();
const margin = new Vector3();

function jointBoxes(geometry: BufferGeometry): JointBoxes {
  const { position, skinIndex, skinWeight } = geometry.attributes;
  const { version } = 'data' in position ? position.data : position;
  const known = boxesByGeometry.get(geometry);
  if (known?.version === version) return known;
  const boxes = new Map<number, Box3>();
  const point = new Vector3();
  for (let vertex = 0; vertex < position.count; vertex++) {
    point.fromBufferAttribute(position, vertex);
    for (let slot = 0; slot < 4; slot++) {
      if (skinWeight.getComponent(vertex, slot) === 0) continue;
      const joint = skinIndex.getComponent(vertex, slot);
      boxes.set(joint, (boxes.get(joint) ?? new Box3()).expandByPoint(point));
    }
  }
  const reach = new Vector3();
  if (geometry.morphAttributes.position && geometry.boundingBox) {
    // The loader has widened the geometry's box by just that distance.
    box.makeEmpty();
    for (const jointBox of boxes.values()) box.union(jointBox);
    reach.subVectors(geometry.boundingBox.max, box.max).clampScalar(0, Infinity);
  }
  const measured = { boxes, reach, version };
  boxesByGeometry.set(geometry, measured);
  return measured;
}

/**
 * A skinned mesh whose bounds follow its pose, so that clip planes, shadows and picking do too.
 * They cost one box per joint, where three's would skin every vertex.
 */
export class SkinnedPrimitive extends SkinnedMesh {
  override updateMatrixWorld(force?: boolean): void {
    super.updateMatrixWorld(force);
    Object.assign(this, { boundingBox: null, boundingSphere: null });
  }

  override computeBoundingBox(): void {
    const { bones, boneInverses } = this.skeleton;
    this.boundingBox = new Box3();
    const { boxes, reach } = jointBoxes(this.geometry);
    const morphed = this.morphTargetInfluences?.reduce((sum, weight) => sum + Math.abs(weight), 0) ?? 0;
    margin.copy(reach).multiplyScalar(morphed);
    for (const [joint, unposed] of boxes) {
      if (!bones[joint]) continue;
      matrix.multiplyMatrices(this.bindMatrixInverse, bones[joint].matrixWorld).multiply(boneInverses[joint]);
      this.boundingBox.union(box.copy(unposed).expandByVector(margin).applyMatrix4(matrix));
    }
  }

  override computeBoundingSphere(): void {
    this.computeBoundingBox();
    this.boundingSphere = (this.boundingBox as Box3).getBoundingSphere(new Sphere());
  }
}
