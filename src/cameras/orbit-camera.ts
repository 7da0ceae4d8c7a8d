import { Vector3 } from 'three/webgpu';
import {
  angle,
  attribute,
  boolean,
  define,
  duration,
  either,
  flushUpdates,
  keyword,
  number,
  type Vec2,
  type Vec3,
  type Vec4,
  vector,
  type ViewContext,
  withMixing,
} from '../base.js';
import { isElement } from '../utils/dom.js';
import { corners, nonZero } from './attribute-types.js';
import { AutoRotation } from './auto-rotation.js';
import { fromRig } from './camera-element.js';
import { Flight } from './flight.js';
import type { Motion } from './input/damper.js';
import {
  type Action,
  type DragActions,
  type Gesture,
  KEY_NOTCHES,
  KEY_PIXELS,
  type KeyTimes,
  NOTCH,
} from './input/steering.js';
import { inputOf } from './input/view-input.js';
import { OrbitContent } from './orbit-content.js';
import { reducedMotion } from './reduced-motion.js';
import { Arcball, type Fit } from './rigs/arcball.js';
import { argument, type Point } from './rigs/argument.js';
import { flightPath, type Side } from './rigs/flight-path.js';
import { keepInSight } from './rigs/keep-in-sight.js';
import { type Subject, subjectOf } from './rigs/subject.js';
import { SteeredCamera } from './steered-camera.js';

/** Degrees for a drag as long as the viewport is high. */
const DRAG_TURN = 200;
/** Degrees a second for a held key. */
const KEY_TURN = 90;

/**
 * A camera that circles a point. Without `center` and `distance` it frames the content as that loads,
 * until the user moves it. Dragging and the arrow keys orbit; with Shift, the right button or two
 * fingers they pan; the wheel, a pinch and + and - zoom.
 *
 * @summary A camera for looking at a thing from all sides.
 * @tag orbit-camera
 */
export class OrbitCamera extends SteeredCamera {
  /** The point that it looks at. When not set, the middle of the content. */
  @attribute(vector(3), '0 0 0', fromRig('center')) declare center: Vec3;
  /** How far the eye is from the centre. When not set, far enough to see all of the content. */
  @attribute(number({ min: 0 }), 5, fromRig('distance')) declare distance: number;
  /** A quaternion, `x y z w`, in place of `yaw` and `pitch`. */
  @attribute(nonZero(vector(4)), '0 0 0 1', fromRig('orientation')) declare orientation: Vec4;
  /** The turn about Y. At 0 the eye is on the +Z side, and more takes it toward -X. */
  @attribute(withMixing(angle(), 'heading'), 0, fromRig('yaw')) declare yaw: number;
  /** The height of the eye above the horizon, as an angle. */
  @attribute(angle(), 0, fromRig('pitch')) declare pitch: number;
  /** The vertical angle of view. */
  @attribute(angle({ above: 0, max: 179 }), 45) declare fov: number;
  /** Whether far things look smaller. Switching keeps the framing. */
  @attribute(keyword('perspective', 'orthographic'), 'perspective')
  declare projection: 'perspective' | 'orthographic';
  /** The least distance. When not set, it gives way to content that is too small for it. */
  @attribute(number({ above: 0 }), 0.01) declare minDistance: number;
  /** The greatest distance. When not set, it gives way to content that is too large for it. */
  @attribute(number({ above: 0 }), 1e6) declare maxDistance: number;
  /** The least pitch. With neither limit, it passes over the poles. */
  @attribute(angle({ min: -180, max: 180 })) declare minPitch: number | null;
  /** The greatest pitch. */
  @attribute(angle({ min: -180, max: 180 })) declare maxPitch: number | null;
  /** The least yaw. With either limit of yaw, it stops at the poles. */
  @attribute(angle()) declare minYaw: number | null;
  /** The greatest yaw. When it is below `min-yaw`, the range runs through 180. */
  @attribute(angle()) declare maxYaw: number | null;
  /**
   * With `auto`, the user cannot pan the content out of sight. Two opposite corners, such as
   * `-2 0 -2; 2 1 2`, give a box that the centre stays in.
   */
  @attribute(either(keyword('auto', 'none'), corners()), 'auto') declare bounds: 'auto' | 'none' | Vec3[];
  /** Makes the wheel and a pinch zoom toward the pointer, and not toward the centre. */
  @attribute(boolean(), false) declare zoomToPointer: boolean;
  /** Stops the user from orbiting. */
  @attribute(boolean(), false) declare noRotate: boolean;
  /** Circles by itself while the user leaves it alone. May carry degrees a second, which are 20 when left out. */
  @attribute(either(boolean(), angle()), false) declare autoRotate: boolean | number;

  /** @internal */
  readonly rig = new Arcball();
  /** @internal */
  readonly dragActions: DragActions = { drag: 'rotate', other: 'pan' };
  /** @internal */
  protected readonly motionChannels = {
    center: ['dx', 'dy'],
    distance: ['notches'],
    yaw: ['yaw'],
    pitch: ['pitch'],
    orientation: ['yaw', 'pitch'],
    minDistance: [],
    maxDistance: [],
  };

  readonly #content = new OrbitContent(this.rig, (element) => this.measure(element));
  #flight?: Flight;
  readonly #autoRotation = new AutoRotation(this.rig);
  /** The pixel that an eased zoom holds still. */
  #anchor: Vec2 = [0, 0];

  /** Turns by these degrees: orientation = Ry(-yaw) * orientation * Rx(-pitch). */
  orbit(yaw: number, pitch: number): void {
    this.currentRig().orbit(yaw, pitch);
    this.stopMotion('orientation');
    this.rigChanged();
  }

  /** Slides the scene to the right and the centre up, in world units. */
  panWorld(right: number, up: number): void {
    this.#moveManually((rig) => rig.panWorld(right, up));
  }

  /** Slides the scene as a drag by this many CSS px would. */
  panPixels(dx: number, dy: number): void {
    this.#moveManually((rig) => rig.panPixels(dx, dy));
  }

  /** Multiplies the distance, within its limits. */
  zoomByFactor(factor: number): void {
    this.#moveManually((rig) => rig.zoomByFactor(factor));
  }

  /** Adds to the distance, within its limits. */
  zoomByDelta(delta: number): void {
    this.#moveManually((rig) => rig.zoomByDelta(delta));
  }

  /** The centre and distance that show all of a sphere. Changes nothing. */
  fitSphere(center: Point, radius: number): Fit {
    return this.currentRig().fitSphere(center, radius);
  }

  /** The fit of the sphere around a box. Changes nothing. */
  fitBox(min: Point, max: Point): Fit {
    return this.currentRig().fitBox(min, max);
  }

  /** Shows all of a sphere, keeping the orientation. */
  frameSphere(center: Point, radius: number): void {
    this.#moveManually((rig) => rig.frameSphere(center, radius));
  }

  /** Shows all of a box, keeping the orientation. */
  frameBox(min: Point, max: Point): void {
    this.#moveManually((rig) => rig.frameBox(min, max));
  }

  /** Shows all of an element, or of the content, keeping the orientation. With nothing to show, it stays. */
  frame(element?: Element | null): void {
    const fit = this.#fitOf(element);
    if (fit) this.#moveManually((rig) => Object.assign(rig, fit));
  }

  /** Frames the box from the origin to these extents, with clip planes that show all of it. */
  centerOnDomain(x: number, y: number, z: number): void {
    this.#moveManually((rig) => rig.centerOnDomain(x, y, z));
  }

  /**
   * Eases to a fit, to an element or to a side of the scene. Resolves to true on arrival, and to
   * false when the user or the page moves the camera first.
   */
  async flyTo(target: Fit | Side | Element, seconds: number = 0.6): Promise<boolean> {
    const time = argument('flyTo', duration(), seconds);
    const goal = isElement(target) ? this.#fitOf(target) : target;
    if (target && !goal) return false;
    const path = flightPath(this.currentRig(), goal as Fit | Side);
    if (typeof goal !== 'string') this.#content.automatic.clear();
    this.stopMotion();
    const step = (fraction: number): void => {
      path(fraction);
      this.rigChanged();
    };
    this.#flight = new Flight(step, reducedMotion()?.matches ? 0 : time);
    this.rigChanged();
    return this.#flight.ended;
  }

  /** @internal */
  get pivot(): Vec3 {
    return this.rig.center;
  }

  /** @internal */
  set pivot(point: Vec3) {
    this.rig.center = point;
  }

  /** @internal */
  override allows(action: Action): boolean {
    return action === 'rotate' ? !this.noRotate : super.allows(action);
  }

  /** @internal */
  steer({ x, y, dx, dy, notches, kind }: Gesture): void {
    if (notches) this.#anchor = this.zoomToPointer ? [x, y] : [0, 0];
    const turn = DRAG_TURN / (this.currentRig().height || 1);
    this.queueMotion(kind === 'drag' ? this.#turn(dx * turn, dy * turn) : { dx, dy, notches });
  }

  /** @internal */
  steerByKeys([right, down, , out]: KeyTimes, shift: boolean): void {
    if (out) this.#anchor = [0, 0];
    const motion = shift
      ? { dx: right * KEY_PIXELS, dy: down * KEY_PIXELS }
      : this.#turn(right * KEY_TURN, down * KEY_TURN);
    this.queueMotion({ ...motion, notches: out * KEY_NOTCHES });
  }

  /** @internal */
  override get moving(): boolean {
    return super.moving || this.#flight?.flying || this.#autoRotation.speed !== 0;
  }

  /** @internal */
  override advance(delta: number): void {
    super.advance(delta);
    this.#flight?.advance();
    if (!this.#autoRotation.speed || !delta || this.#flight?.flying) return;
    if (inputOf(this.viewContext as ViewContext).drags.on(this).length > 0) this.#autoRotation.pause();
    this.#autoRotation.advance(delta);
  }

  /** @internal */
  override followContent(drawing: boolean): void {
    super.followContent(drawing);
    const { viewContext, rig, followed } = this;
    if (followed) this.#content.automatic.delete('center');
    if (!viewContext || this.#content.automatic.size === 0) return;
    // Content that was measured between frames is measured again when it is drawn, because the page
    // may not have positioned it the first time.
    const version = viewContext.contentVersion * 2 + Number(drawing);
    const fit = this.#fit(this.#content.subjectAt(version, this.sceneParent, followed));
    for (const name of this.#content.automatic as Set<keyof Fit>)
      Reflect.set(rig, name, fit?.[name] ?? this.authored(name));
  }

  /** @internal */
  protected move({ yaw = 0, pitch = 0, dx = 0, dy = 0, notches = 0 }: Motion): void {
    const rig = this.currentRig();
    if (yaw || pitch) rig.orbit(yaw, pitch);
    const panAndZoom = (): void => {
      rig.panPixels(dx, dy);
      rig.zoomAt(Math.exp(Math.min(notches * NOTCH, 700)), this.#anchor);
    };
    const pans = dx || dy || (notches && this.#anchor.some(Boolean));
    if (pans && this.bounds === 'auto') keepInSight(rig, this.#content.pointsForPanning(), panAndZoom);
    else panAndZoom();
  }

  /** @internal */
  protected override queueMotion(motion: Motion): void {
    // The automatic framing is applied one last time, so that the user's motion starts from it.
    this.syncRig();
    this.#content.automatic.clear();
    this.#flight?.end(false);
    this.#autoRotation.pause();
    super.queueMotion(motion);
  }

  /** @internal */
  protected override stopMotion(property?: string): void {
    super.stopMotion(property);
    if (property === 'center') this.#anchor = [0, 0];
    this.#flight?.end(false);
  }

  /** @internal */
  protected override applyToRig(property: string): void {
    const { rig } = this;
    if (property === 'autoRotate') this.#autoRotation.setting = this.autoRotate;
    if (property === 'bounds') {
      rig.bounds = Array.isArray(this.bounds) ? this.bounds : null;
      return;
    }
    const isSet = this.isSet(property);
    if (property === 'center' || property === 'distance')
      this.#content.automatic[isSet ? 'delete' : 'add'](property);
    if (property === 'layers' || (!isSet && this.#content.automatic.has(property))) this.#content.outdate();
    const isAngle = property === 'yaw' || property === 'pitch';
    if (property !== 'orientation' && (!isAngle || isSet || !this.isSet('orientation')))
      return super.applyToRig(property);
    rig.orientation = this.authored('orientation');
    for (const name of ['yaw', 'pitch'] as const)
      if (this.lastSet('orientation', name) === name) super.applyToRig(name);
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.#content.outdate();
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    this.#content.outdate();
  }

  /** Reverses the yaw while the camera is upside down, so that the scene still follows the pointer. */
  #turn(yaw: number, pitch: number): Motion {
    const upright = new Vector3(0, 1, 0).applyQuaternion(this.rig.rotation).y > -1e-6;
    return { yaw: upright ? yaw : -yaw, pitch };
  }

  /** Runs a move that the page asked for, which ends automatic framing and any other motion. */
  #moveManually(action: (rig: Arcball) => void): void {
    // Content that was added a moment ago counts toward the framing that this starts from.
    flushUpdates();
    action(this.currentRig());
    this.#content.automatic.clear();
    this.stopMotion();
    this.rigChanged();
  }

  #fitOf(element?: Element | null): Fit | undefined {
    this.syncRig();
    flushUpdates();
    return this.#fit(subjectOf(this.measure(element), this.rig.parent));
  }

  /** Also widens the default distance limits, which would keep the camera too far from a tiny model. */
  #fit(subject: Subject): Fit | undefined {
    const { center, radius } = subject;
    // Nothing to fit, or a parent with a scale of 0.
    if (!(radius > 0 && Number.isFinite(radius + center[0]))) return undefined;
    const { rig } = this;
    const fit = rig.fitSubject(subject);
    if (!this.isSet('minDistance')) rig.minDistance = Math.min(this.minDistance, fit.distance / 4);
    if (!this.isSet('maxDistance')) rig.maxDistance = Math.max(this.maxDistance, fit.distance * 4);
    return fit;
  }
}

define('orbit-camera', OrbitCamera);

declare global {
  interface HTMLElementTagNameMap {
    'orbit-camera': OrbitCamera;
  }
}
