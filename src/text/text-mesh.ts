import {
  Box3,
  type Camera,
  type Intersection,
  Matrix4,
  Plane,
  Quaternion,
  Ray,
  type Raycaster,
  Vector2,
  Vector3,
  Vector4,
} from 'three/webgpu';
import { SharedMesh } from '../base.js';

const FRONT = new Plane(new Vector3(0, 0, 1));

const facing = new Matrix4();
const inverse = new Matrix4();
const localRay = new Ray();
const [position, scale, turn] = [new Vector3(), new Vector3(), new Quaternion()];

/** The square that a text is drawn on. Its shader sizes and moves it, so it has bounds and rays of its own. */
export class TextMesh extends SharedMesh {
  /** The text's box, in ems from its anchor. */
  readonly boundingBox = new Box3();
  override data = new Vector4();
  override frustumCulled = false;
  override castShadow = false;
  override receiveShadow = false;

  /** Its world matrix as a camera sees it. The result is only good until the next call. */
  matrixFor(camera: Camera | null): Matrix4 {
    if (!this.billboard || !camera) return this.matrixWorld;
    this.matrixWorld.decompose(position, turn, scale);
    turn.setFromRotationMatrix(facing.extractRotation(camera.matrixWorld));
    return facing.compose(position, turn, scale);
  }

  /** The whole box is hit, since the gaps in and between letters would make a text hard to point at. */
  override raycast({ ray, camera, near, far }: Raycaster, hits: Intersection[]): void {
    const matrix = this.matrixFor(camera);
    if (matrix.determinant() === 0) return;
    localRay.copy(ray).applyMatrix4(inverse.copy(matrix).invert());
    const point = localRay.intersectPlane(FRONT, new Vector3())?.setZ(0);
    if (!point || !this.boundingBox.containsPoint(point)) return;
    const { min, max } = this.boundingBox;
    const uv = new Vector2((point.x - min.x) / (max.x - min.x), (point.y - min.y) / (max.y - min.y));
    const distance = point.applyMatrix4(matrix).distanceTo(ray.origin);
    // A face's normal is turned by the world matrix, which a billboard is not drawn with.
    const face = this.billboard ? null : { a: 0, b: 1, c: 2, normal: FRONT.normal, materialIndex: 0 };
    if (distance >= near && distance <= far) hits.push({ object: this, point, distance, uv, face });
  }
}
