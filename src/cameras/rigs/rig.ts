import {
  Box3,
  Frustum,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Quaternion,
  Vector3,
  WebGPUCoordinateSystem,
} from 'three/webgpu';
import type { Vec3 } from '../../base.js';
import { type ClipPlane, clipPlanes } from './clip-planes.js';

export const RADIANS = Math.PI / 180;

/** A right-handed turn about a unit axis. */
export function turnAbout(axis: Vec3, degrees: number): Quaternion {
  return new Quaternion().setFromAxisAngle(new Vector3(...axis), degrees * RADIANS);
}

/** The nearest point of the box between two opposite corners. */
export function pointWithin(point: Vec3, corners: Vec3[]): Vec3 {
  return new Box3()
    .setFromArray(corners.flat())
    .clampPoint(new Vector3(...point), new Vector3())
    .toArray();
}

/** What all cameras have in common, with no DOM: a lens, a viewport and the matrices that follow. */
export abstract class Rig {
  /** The viewport's width in px. */
  width = 0;
  /** The viewport's height in px. */
  height = 0;
  /** The vertical angle of view, in degrees. */
  fov = 45;
  /** Whether far things look smaller. */
  projection: 'perspective' | 'orthographic' = 'perspective';
  /** The distance from the eye at which drawing starts. */
  near: ClipPlane = 'auto';
  /** The distance from the eye at which drawing ends. */
  far: ClipPlane = 'auto';
  /** The world box that automatic clip planes take in. */
  content: Box3 = new Box3();
  /** @internal Another box that automatic clip planes take in, in the rig's own space. */
  domain?: Box3;
  /** @internal Takes the rig's own space to the world. */
  parent = new Matrix4();

  readonly #cameras = { perspective: new PerspectiveCamera(), orthographic: new OrthographicCamera() };

  /** Where the camera is. */
  abstract get eye(): Vec3;
  /** How far the eye is from the point that it looks at. */
  abstract get distance(): number;
  /** @internal */
  abstract get rotation(): Quaternion;

  /** Width over height; 1 for a viewport with no area. */
  get aspect(): number {
    return this.width > 0 && this.height > 0 ? this.width / this.height : 1;
  }

  /** @internal Half the height that the viewport shows at the distance of the point looked at. */
  get halfHeight(): number {
    return this.distance * Math.tan((this.fov * RADIANS) / 2);
  }

  /** @internal The clip planes that are asked for. */
  get planes(): [near: ClipPlane, far: ClipPlane] {
    return [this.near, this.far];
  }

  /** @internal The three.js camera as `updateCamera` last left it. */
  get cachedCamera(): PerspectiveCamera | OrthographicCamera {
    return this.#cameras[this.projection];
  }

  /** A three.js camera in this state. Each projection has its own. */
  get camera(): PerspectiveCamera | OrthographicCamera {
    this.updateCamera();
    return this.cachedCamera;
  }

  /** @internal Gives the three.js camera the rig's transform, lens and clip planes. */
  updateCamera(): void {
    const { cachedCamera: camera, parent, rotation, aspect, fov } = this;
    const direction = (y: number, z: number): Vector3 =>
      new Vector3(0, y, z).applyQuaternion(rotation).transformDirection(parent);
    // Built from directions, so that a stretched parent moves the camera without skewing the picture.
    camera.quaternion.setFromRotationMatrix(
      new Matrix4().lookAt(direction(0, 1), new Vector3(), direction(1, 0)),
    );
    camera.position.fromArray(this.eye).applyMatrix4(parent);
    camera.updateMatrixWorld();

    const flat = this.projection === 'orthographic';
    const scale = parent.getMaxScaleOnAxis() || 1;
    const top = this.halfHeight * scale;
    const content = this.domain?.clone().applyMatrix4(parent).union(this.content) ?? this.content;
    const [near, far] = clipPlanes(camera, flat, this.distance * scale, content, ...this.planes);
    const lens = flat ? { top, bottom: -top, right: top * aspect, left: -top * aspect } : { fov, aspect };
    Object.assign(camera, lens, { near, far }).updateProjectionMatrix();
  }

  /** From the world to the camera's space. */
  get viewMatrix(): Matrix4 {
    return this.camera.matrixWorldInverse.clone();
  }

  /** From the camera's space to clip space, with depth from 0 to 1. */
  get projectionMatrix(): Matrix4 {
    const copy = this.camera.clone();
    copy.coordinateSystem = WebGPUCoordinateSystem;
    copy.updateProjectionMatrix();
    return copy.projectionMatrix;
  }

  /** From the world to clip space, with depth from 0 to 1. */
  get viewProjectionMatrix(): Matrix4 {
    return this.projectionMatrix.multiply(this.viewMatrix);
  }

  /** The part of the world that the camera sees. */
  get frustum(): Frustum {
    return new Frustum().setFromProjectionMatrix(this.viewProjectionMatrix, WebGPUCoordinateSystem);
  }
}
