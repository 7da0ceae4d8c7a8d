// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { SceneGroup } from '../../basics/scene-group.js';
import type { SceneLabel } from '../../basics/scene-label.js';
import type { SceneLight } from '../../basics/scene-light.js';
import type { SceneSprite } from '../../basics/scene-sprite.js';
import type { ShapeMesh } from '../../basics/shape-mesh.js';
import type { FailureEvent, LoadProgressEvent, WarningEvent } from '../../core/events.js';
import type {
  AngleInput,
  BooleanInput,
  ColorInput,
  ListInput,
  NumberInput,
  OwnInput,
  RotationInput,
  TagTypes,
  Vector2Input,
  Vector3Input,
} from '../inputs.js';

export type SceneGroupTag = TagTypes<
  SceneGroup,
  SceneGroupAttributes,
  SceneGroupProperties,
  SceneGroupEvents
>;

export interface SceneGroupAttributes {
  /** Where it is, relative to its parent. Default: `0 0 0`. */
  position?: Vector3Input | null;
  /** Euler angles about X, Y and Z, in degrees. Default: `0 0 0`. */
  rotation?: RotationInput | null;
  /** One factor, or one for each axis. Default: `1 1 1`. */
  scale?: NumberInput | Vector3Input | null;
  /** The layers it is on, from 0 to 31. When not set, those of its parent. Default: `0`. */
  layers?: ListInput<NumberInput> | null;
  /** The column and row of the surrounding `<grid-view>` to stand on, in place of `position`. */
  cell?: Vector2Input | null;
}

export type SceneGroupProperties = Record<never, never>;

export interface SceneGroupEvents {
  /** Something was wrong, such as a bad value, and the element carried on. */
  warning: WarningEvent;
}

export type SceneLabelTag = TagTypes<
  SceneLabel,
  SceneLabelAttributes,
  SceneLabelProperties,
  SceneLabelEvents
>;

export interface SceneLabelAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** The point of the label that is at `position`: fractions from the bottom left, or a name such as `bottom`. Default: `0.5 0.5`. */
  anchor?: OwnInput<SceneLabel['anchor']> | null;
}

export type SceneLabelProperties = Record<never, never>;

export type SceneLabelEvents = Pick<SceneGroupEvents, 'warning'>;

export type SceneLightTag = TagTypes<
  SceneLight,
  SceneLightAttributes,
  SceneLightProperties,
  SceneLightEvents
>;

export interface SceneLightAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** How the light spreads. Default: `directional`. */
  type?: 'ambient' | 'directional' | 'hemisphere' | 'point' | 'spot' | null;
  /** The colour of the light; of the sky, for a hemisphere. Default: `white`. */
  color?: ColorInput | null;
  /** The colour of a hemisphere's light from below. Default: `#444444`. */
  groundColor?: ColorInput | null;
  /** Brightness. 1 suits a sunlit scene, or a point or spot light 3 units away. Default: `1`. */
  intensity?: NumberInput | null;
  /** The point that a directional or spot light shines toward, in the same space as `position`. Default: `0 0 0`. */
  target?: Vector3Input | null;
  /** The angle between a spot light's axis and its edge. Default: `30`. */
  angle?: AngleInput | null;
}

export type SceneLightProperties = Record<never, never>;

export type SceneLightEvents = Pick<SceneGroupEvents, 'warning'>;

export type SceneSpriteTag = TagTypes<
  SceneSprite,
  SceneSpriteAttributes,
  SceneSpriteProperties,
  SceneSpriteEvents
>;

export interface SceneSpriteAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** Width and height, or the longer side alone. `auto` is one unit for each pixel of the image. Default: `auto`. */
  size?: 'auto' | NumberInput | Vector2Input | null;
  /** Tints the image. Default: `white`. */
  color?: ColorInput | null;
  /** From 0, unseen, to 1, as solid as the image. Default: `1`. */
  opacity?: NumberInput | null;
  /** The point of the image that is at `position`: fractions from the bottom left, or a name such as `bottom`. Default: `0.5 0.5`. */
  anchor?: OwnInput<SceneSprite['anchor']> | null;
  /** Enlarges the image's pixels as sharp squares. Default: `false`. */
  pixelated?: BooleanInput | null;
  /** Turns about its anchor to face each camera, whatever its `rotation`. Default: `false`. */
  billboard?: BooleanInput | null;
  /** The URL of the file. */
  src?: string | URL | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  crossorigin?: 'anonymous' | 'use-credentials' | null;
}

export type SceneSpriteProperties = Record<never, never>;

export interface SceneSpriteEvents extends Pick<SceneGroupEvents, 'warning'> {
  /** More of the file has arrived. */
  progress: LoadProgressEvent;
  /** The file has loaded and will be in the next frame. */
  load: Event;
  /** The file could not be loaded; `message` names the URL and the cause. */
  error: FailureEvent;
}

export type ShapeMeshTag = TagTypes<ShapeMesh, ShapeMeshAttributes, ShapeMeshProperties, ShapeMeshEvents>;

export interface ShapeMeshAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** Which solid. The plane and the torus lie flat, facing +Y. Default: `box`. */
  shape?: 'box' | 'capsule' | 'cone' | 'cylinder' | 'plane' | 'sphere' | 'torus' | null;
  /** The colour of the surface, which also tints the texture. Default: `white`. */
  color?: ColorInput | null;
  /** From 0, unseen, to 1, solid. Default: `1`. */
  opacity?: NumberInput | null;
  /** From 0, like plastic or wood, to 1, like metal. Default: `0`. */
  metalness?: NumberInput | null;
  /** From 0, like a mirror, to 1, matt. Default: `0.5`. */
  roughness?: NumberInput | null;
  /** The colour of the light that it gives off. Default: `black`. */
  emissive?: ColorInput | null;
  /** Multiplies `emissive`. Above 1 it feeds bloom. Default: `1`. */
  emissiveIntensity?: NumberInput | null;
  /** The URL of an image to wrap around it. */
  texture?: string | URL | null;
  /** Shows the colour as it is, without light or shadow. Default: `false`. */
  unlit?: BooleanInput | null;
  /** Draws only the edges of its triangles. Default: `false`. */
  wireframe?: BooleanInput | null;
}

export type ShapeMeshProperties = Record<never, never>;

export type ShapeMeshEvents = Pick<SceneGroupEvents, 'warning'>;
