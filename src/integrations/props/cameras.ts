// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { MapCamera } from '../../cameras/map-camera.js';
import type { OrbitCamera } from '../../cameras/orbit-camera.js';
import type { OrthoCamera } from '../../cameras/ortho-camera.js';
import type {
  AngleInput,
  BooleanInput,
  DurationInput,
  ListInput,
  NumberInput,
  OwnInput,
  TagTypes,
  Vector2Input,
  Vector3Input,
  Vector4Input,
} from '../inputs.js';
import type { SceneGroupEvents } from './basics.js';

export type MapCameraTag = TagTypes<MapCamera, MapCameraAttributes, MapCameraProperties, MapCameraEvents>;

export interface MapCameraAttributes {
  /** The point of the ground that it looks at. Default: `0 0 0`. */
  lookAt?: Vector3Input | null;
  /** The right-handed turn of the offsets about `up`. Default: `0`. */
  heading?: AngleInput | null;
  /** Which offset the eye is at; 0 is the nearest. It has a fraction while it eases between two. Default: `0`. */
  zoomLevel?: NumberInput | null;
  /** The direction away from the ground. Default: `0 1 0`. */
  up?: Vector3Input | null;
  /** From `look-at` to the eye at each level, nearest first and split by semicolons, in place of even steps. */
  zoomOffsets?: readonly unknown[] | OwnInput<MapCamera['zoomOffsets']> | null;
  /** How many levels lie in even steps from `near-offset` to `far-offset`. Default: `100`. */
  zoomLevels?: NumberInput | null;
  /** From `look-at` to the eye at the first level. Default: `10 5 0`. */
  nearOffset?: Vector3Input | null;
  /** From `look-at` to the eye at the last level. Default: `12 40 0`. */
  farOffset?: Vector3Input | null;
  /** The units a second by which a held key pans. Default: `10`. */
  panSpeed?: NumberInput | null;
  /** The degrees a second by which a held key turns. Default: `45`. */
  turnSpeed?: AngleInput | null;
  /** Two opposite corners of a box that `look-at` stays in, such as `-20 0 -20; 20 0 20`. */
  bounds?: OwnInput<MapCamera['bounds']> | null;
  /** The vertical angle of view. Default: `45`. */
  fov?: AngleInput | null;
  /** Its part of the view: `x y width height`, as fractions from the top left. Default: `0 0 1 1`. */
  viewport?: Vector4Input | null;
  /** The layers it sees, from 0 to 31. When not set, those of its parent. Default: `0`. */
  layers?: ListInput<NumberInput> | null;
  /** What lies behind its picture: the view's `background`, or `none` to let earlier cameras show. Default: `auto`. */
  backdrop?: 'auto' | 'background' | 'none' | null;
  /** The distance from the eye at which drawing starts. Default: `auto`. */
  near?: 'auto' | NumberInput | null;
  /** The distance from the eye at which drawing ends. Default: `auto`. */
  far?: 'auto' | NumberInput | null;
  /** Takes no input from the user, which goes to the camera below. Default: `false`. */
  locked?: BooleanInput | null;
  /** The seconds in which it makes up about two thirds of its lag behind the user's input. 0 is no lag. Default: `0.06`. */
  damping?: DurationInput | null;
  /** When the wheel zooms. With `focus`, the page scrolls until the view has focus. Default: `focus`. */
  wheel?: 'always' | 'focus' | 'never' | null;
}

export type MapCameraProperties = Record<never, never>;

export interface MapCameraEvents extends Pick<SceneGroupEvents, 'warning'> {
  /** The camera has moved, or its lens or viewport has changed. Does not bubble. */
  change: Event;
}

export type OrbitCameraTag = TagTypes<
  OrbitCamera,
  OrbitCameraAttributes,
  OrbitCameraProperties,
  OrbitCameraEvents
>;

export interface OrbitCameraAttributes extends Pick<
  MapCameraAttributes,
  'fov' | 'viewport' | 'layers' | 'backdrop' | 'near' | 'far' | 'locked' | 'damping' | 'wheel'
> {
  /** The point that it looks at. When not set, the middle of the content. Default: `0 0 0`. */
  center?: Vector3Input | null;
  /** How far the eye is from the centre. When not set, far enough to see all of the content. Default: `5`. */
  distance?: NumberInput | null;
  /** A quaternion, `x y z w`, in place of `yaw` and `pitch`. Default: `0 0 0 1`. */
  orientation?: Vector4Input | null;
  /** The turn about Y. At 0 the eye is on the +Z side, and more takes it toward -X. Default: `0`. */
  yaw?: AngleInput | null;
  /** The height of the eye above the horizon, as an angle. Default: `0`. */
  pitch?: AngleInput | null;
  /** Whether far things look smaller. Switching keeps the framing. Default: `perspective`. */
  projection?: 'orthographic' | 'perspective' | null;
  /** The least distance. When not set, it gives way to content that is too small for it. Default: `0.01`. */
  minDistance?: NumberInput | null;
  /** The greatest distance. When not set, it gives way to content that is too large for it. Default: `1000000`. */
  maxDistance?: NumberInput | null;
  /** The least pitch. With neither limit, it passes over the poles. */
  minPitch?: AngleInput | null;
  /** The greatest pitch. */
  maxPitch?: AngleInput | null;
  /** Circles by itself while the user leaves it alone. May carry degrees a second, which are 20 when left out. Default: `false`. */
  autoRotate?: BooleanInput | AngleInput | null;
}

export type OrbitCameraProperties = Record<never, never>;

export type OrbitCameraEvents = Pick<MapCameraEvents, 'change'> & Pick<SceneGroupEvents, 'warning'>;

export type OrthoCameraTag = TagTypes<
  OrthoCamera,
  OrthoCameraAttributes,
  OrthoCameraProperties,
  OrthoCameraEvents
>;

export interface OrthoCameraAttributes extends Pick<
  MapCameraAttributes,
  'viewport' | 'layers' | 'backdrop' | 'far' | 'locked' | 'damping' | 'wheel'
> {
  /** The distance from the eye, which is at z = 100, at which drawing starts. It may be negative. Default: `auto`. */
  near?: 'auto' | NumberInput | null;
  /** The point in the middle of its viewport, as `x y`. Default: `0 0`. */
  center?: Vector2Input | null;
  /** CSS px per unit. Default: `1`. */
  zoom?: NumberInput | null;
  /** The least zoom. Default: `0.000001`. */
  minZoom?: NumberInput | null;
  /** The greatest zoom. Default: `1000000`. */
  maxZoom?: NumberInput | null;
}

export type OrthoCameraProperties = Record<never, never>;

export type OrthoCameraEvents = Pick<MapCameraEvents, 'change'> & Pick<SceneGroupEvents, 'warning'>;
