import type { Object3D } from 'three/webgpu';
import {
  angle,
  attribute,
  type AttributeType,
  define,
  either,
  eulerAngles,
  keyword,
  type Vec3,
  vector,
} from '../base.js';
import { CameraElement, fromRig } from './camera-element.js';
import { LookAtController } from './look-at-controller.js';
import { cameraOfNode, lensOf, type ModelCamera } from './model-camera.js';
import { PlacedRig } from './rigs/placed-rig.js';

const elementId: AttributeType<string> = {
  accepts: "an element's #id",
  parse: (input) => (typeof input === 'string' ? /^#\S+$/.exec(input.trim())?.[0] : undefined),
  format: String,
};

/**
 * A camera that stands where you put it and looks along its -Z. It takes no input, which goes to the camera
 * below. Inside the `<scene-node>` of a model's camera, it takes that camera's lens and follows its animation.
 *
 * @summary A plain camera, or a view through a model's own.
 * @tag scene-camera
 */
export class SceneCamera extends CameraElement {
  /** Where it is, relative to its parent. */
  @attribute(vector(3), '0 0 0') declare position: Vec3;
  /** Euler angles about X, Y and Z, in degrees. `look-at` wins over it. */
  @attribute(eulerAngles(), '0 0 0') declare rotation: Vec3;
  /** A point in its parent's space to face, or the `#id` of an element to keep facing. */
  @attribute(either(vector(3), elementId)) declare lookAt: Vec3 | string | null;
  /** The vertical angle of view. When not set, that of the model's camera. */
  @attribute(angle({ above: 0, max: 179 }), 45, fromRig('fov')) declare fov: number;
  /** Whether far things look smaller. When not set, as for the model's camera. */
  @attribute(keyword('perspective', 'orthographic'), 'perspective', fromRig('projection'))
  declare projection: 'perspective' | 'orthographic';

  /** @internal */
  readonly rig = new PlacedRig();
  /** @internal Tells the view that a drag cannot move it, and so may still be a click. */
  readonly locked = true;

  readonly #lookAt: LookAtController = new LookAtController(this);
  #anchor: Object3D | null = null;
  #modelCamera?: ModelCamera;

  constructor() {
    super();
    this.everyFrame('overlay', () => this.#carryChildren());
  }

  /** @internal */
  override followContent(): void {
    const { rig } = this;
    const { parent } = this.node;
    if (parent !== this.#anchor) this.#modelCamera = parent ? cameraOfNode(parent) : undefined;
    this.#anchor = parent;
    // The lens is read each time, because a clip or a script may change it.
    const lens = this.#modelCamera && lensOf(this.#modelCamera);
    const hasFov = this.isSet('fov');
    const isFlat = lens?.halfHeight !== undefined && !this.isSet('projection');
    rig.lens = lens && hasFov ? { ...lens, halfHeight: undefined } : lens;
    rig.fov = (hasFov ? undefined : lens?.fov) ?? this.authored('fov');
    rig.projection = isFlat ? 'orthographic' : this.authored('projection');
    rig.target = this.#lookAt.pointIn(rig.parent);
  }

  /** @internal */
  protected override applyToRig(property: string): void {
    if (property === 'rotation') this.rig.angles = this.rotation;
    else super.applyToRig(property);
  }

  /** Places what is inside the tag before the frame is drawn, since the target may have moved in this frame. */
  #carryChildren(): void {
    const { node, rig } = this;
    if (node.children.length === 0) return;
    const { rotation, position } = rig;
    if (
      node.quaternion.equals(rotation) &&
      position.every((value, i) => value === node.position.getComponent(i))
    )
      return;
    node.position.fromArray(position);
    node.quaternion.copy(rotation);
    this.invalidate();
  }
}

define('scene-camera', SceneCamera);

declare global {
  interface HTMLElementTagNameMap {
    'scene-camera': SceneCamera;
  }
}
