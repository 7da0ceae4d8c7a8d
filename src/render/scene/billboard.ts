import { type Camera, Matrix4, Vector3 } from 'three/webgpu';
import type { SharedMesh } from '../../core/shared-mesh.js';

const turned = new Matrix4();
const scale = new Vector3();

/** A mesh's world matrix as one camera sees it. The result is only good until the next call. */
export function matrixSeenBy(mesh: SharedMesh, camera: Camera): Matrix4 {
  const { matrixWorld } = mesh;
  if (!mesh.billboard) return matrixWorld;
  scale.setFromMatrixScale(matrixWorld);
  if (matrixWorld.determinant() < 0) scale.x *= -1;
  return turned.extractRotation(camera.matrixWorld).scale(scale).copyPosition(matrixWorld);
}
