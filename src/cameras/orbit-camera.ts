import { MathUtils, PerspectiveCamera, Sphere, Vector3 } from 'three/webgpu';
import { angle, attribute, number, type Vec3, vector } from '../core/attributes/index.js';
import { define } from '../core/define.js';
import type { Stage } from '../core/stage.js';
import { StagedElement } from '../core/staged-element.js';

/**
 * A camera that circles a point.
 *
 * @tag orbit-camera
 */
export class OrbitCamera extends StagedElement {
  /** The point that it looks at. */
  @attribute(vector(3), '0 0 0') declare center: Vec3;
  /** How far the eye is from the centre. */
  @attribute(number({ above: 0 }), 5) declare distance: number;
  /** The turn about Y. */
  @attribute(angle(), 0) declare yaw: number;
  /** The height of the eye above the horizon. */
  @attribute(angle(), 0) declare pitch: number;

  readonly camera = new PerspectiveCamera(45);
  #leave?: () => void;

  protected override stageChanged(): void {
    this.#leave?.();
    this.#leave = this.stage?.addCamera({
      element: this,
      camera: this.camera,
      viewport: [0, 0, 1, 1],
      active: true,
      overlay: false,
      prepare: (width, height) => this.#prepare(this.stage as Stage, height > 0 ? width / height : 1),
    });
  }

  #prepare(stage: Stage, aspect: number): void {
    const { camera } = this;
    const content = stage.bounds('content');
    const sphere = content.isEmpty() ? new Sphere(new Vector3(), 2) : content.getBoundingSphere(new Sphere());
    const center = this.isSet('center') ? new Vector3(...this.center) : sphere.center;
    const distance = this.isSet('distance') ? this.distance : sphere.radius * 2.9;
    camera.rotation.set(-MathUtils.degToRad(this.pitch), -MathUtils.degToRad(this.yaw), 0, 'YXZ');
    camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion).add(center);
    Object.assign(camera, { aspect, near: distance / 100, far: distance * 100 });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}

define('orbit-camera', OrbitCamera);

declare global {
  interface HTMLElementTagNameMap {
    'orbit-camera': OrbitCamera;
  }
}
