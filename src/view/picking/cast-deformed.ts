// A skinned vertex is a weighted mean of where its joints would each put it. So some triangles stay within
// the boxes into which their joints move their box at rest, and a ray needs to pose only the few that it nears.
import { Box3, Matrix4, Mesh, type Ray, type Side, type SkinnedMesh, Vector3 } from 'three/webgpu';
import { BindPoseTree, type TreeNode } from './bind-pose-tree.js';
import { type LocalHit, NearestTriangle } from './nearest-triangle.js';

const posed = new Box3();
const [center, half, point, rest] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
/** For each joint of the mesh at hand, from the geometry's space at rest to its space as posed. */
const jointMatrices: Matrix4[] = [];

function poseJoints({ skeleton, bindMatrix, bindMatrixInverse }: SkinnedMesh): void {
  skeleton.bones.forEach((bone, joint) => {
    (jointMatrices[joint] ??= new Matrix4())
      .multiplyMatrices(bindMatrixInverse, bone.matrixWorld)
      .multiply(skeleton.boneInverses[joint])
      .multiply(bindMatrix);
  });
}

/** A box that holds a node's triangles as posed. It is good until the next call. */
function posedBox(node: TreeNode, morphWeight: number, skinned: boolean): Box3 {
  const { x, y, z } = node.center;
  const { min, max } = posed.makeEmpty();
  half.copy(node.half).addScalar(node.morphDistance * morphWeight);
  if (!skinned) return posed.set(min.subVectors(node.center, half), max.addVectors(node.center, half));
  for (const joint of node.joints) {
    const m = jointMatrices[joint]?.elements;
    if (!m) continue;
    center.set(
      m[0] * x + m[4] * y + m[8] * z + m[12],
      m[1] * x + m[5] * y + m[9] * z + m[13],
      m[2] * x + m[6] * y + m[10] * z + m[14],
    );
    point.set(
      Math.abs(m[0]) * half.x + Math.abs(m[4]) * half.y + Math.abs(m[8]) * half.z,
      Math.abs(m[1]) * half.x + Math.abs(m[5]) * half.y + Math.abs(m[9]) * half.z,
      Math.abs(m[2]) * half.x + Math.abs(m[6]) * half.y + Math.abs(m[10]) * half.z,
    );
    min.min(rest.subVectors(center, point));
    max.max(rest.addVectors(center, point));
  }
  return posed;
}

function poseVertex(mesh: Mesh, vertex: number, skinned: boolean, target: Vector3): void {
  // The plain mesh's method morphs, and does not skin.
  Mesh.prototype.getVertexPosition.call(mesh, vertex, skinned ? rest : target);
  if (!skinned) return;
  const { skinIndex, skinWeight } = mesh.geometry.attributes;
  let total = 0;
  target.setScalar(0);
  for (let k = 0; k < 4; k++) {
    const weight = skinWeight.getComponent(vertex, k);
    const matrix = weight !== 0 && jointMatrices[skinIndex.getComponent(vertex, k)];
    if (matrix) target.addScaledVector(point.copy(rest).applyMatrix4(matrix), weight);
    total += weight;
  }
  target.divideScalar(total);
}

/** The nearest hit on a skinned or morphed mesh in its present pose. The ray and `far` are in the mesh's own space. */
export function castDeformed(mesh: Mesh, ray: Ray, side: Side, far = Infinity): LocalHit | undefined {
  const tree = BindPoseTree.of(mesh.geometry);
  const skinned = 'skeleton' in mesh && tree.root.joints.length > 0;
  if (skinned) poseJoints(mesh as SkinnedMesh);
  const morphWeight = (mesh.morphTargetInfluences ?? []).reduce((sum, weight) => sum + Math.abs(weight), 0);
  const nearest = new NearestTriangle(ray, side, far);
  const corners = [nearest.triangle.a, nearest.triangle.b, nearest.triangle.c];
  const pending = [tree.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const box = posedBox(node, morphWeight, skinned);
    if (box.isEmpty() || !ray.intersectsBox(box) || box.distanceToPoint(ray.origin) > nearest.distance)
      continue;
    const children = tree.childrenOf(node);
    if (children) pending.push(...children);
    for (let index = node.start; !children && index < node.end; index++) {
      for (let corner = 0; corner < 3; corner++)
        poseVertex(mesh, tree.vertexOf(index, corner), skinned, corners[corner]);
      nearest.test(tree.vertexOf(index, 0), tree.vertexOf(index, 1), tree.vertexOf(index, 2));
    }
  }
  return nearest.hit;
}
