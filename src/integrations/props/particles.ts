// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { EffectJson } from '../../particles/effect-json.js';
import type { ParticleCollider } from '../../particles/particle-collider.js';
import type { ParticleEffect } from '../../particles/particle-effect.js';
import type { ParticleForce } from '../../particles/particle-force.js';
import type { ParticleModifier } from '../../particles/types.js';
import type {
  AngleInput,
  BooleanInput,
  ColorInput,
  DurationInput,
  NumberInput,
  OwnInput,
  RangeInput,
  TagTypes,
  Vector2Input,
  Vector3Input,
} from '../inputs.js';
import type {
  SceneGroupAttributes,
  SceneGroupEvents,
  SceneSpriteAttributes,
  SceneSpriteEvents,
} from './basics.js';

export type ParticleColliderTag = TagTypes<
  ParticleCollider,
  ParticleColliderAttributes,
  ParticleColliderProperties,
  ParticleColliderEvents
>;

export interface ParticleColliderAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** The plane is endless and faces +Y; the box and the sphere fit a unit cube; `depth` is what the scene drew. Default: `plane`. */
  shape?: 'box' | 'depth' | 'plane' | 'sphere' | null;
  /** The share of its speed into the surface that a particle leaves with. Default: `0.5`. */
  bounce?: NumberInput | null;
  /** The share of its speed along the surface that a particle loses at each contact. Default: `0`. */
  friction?: NumberInput | null;
  /** Instead of bouncing them, ends the particles that are inside the shape, or outside it. Default: `none`. */
  kill?: 'inside' | 'none' | 'outside' | null;
}

export type ParticleColliderProperties = Record<never, never>;

export type ParticleColliderEvents = Pick<SceneGroupEvents, 'warning'>;

export type ParticleEffectTag = TagTypes<
  ParticleEffect,
  ParticleEffectAttributes,
  ParticleEffectProperties,
  ParticleEffectEvents
>;

export interface ParticleEffectAttributes
  extends
    Pick<SceneGroupAttributes, 'position' | 'rotation' | 'scale' | 'layers' | 'cell'>,
    Pick<SceneSpriteAttributes, 'src' | 'crossorigin'> {
  /** A ready-made effect. The other attributes override it. Default: `none`. */
  preset?:
    | 'confetti'
    | 'dust-ring'
    | 'fire'
    | 'firework'
    | 'none'
    | 'portal'
    | 'rain'
    | 'smoke'
    | 'snow'
    | 'sparks'
    | null;
  /** The most particles at once. Storage grows as needed; when it is full, the oldest is replaced. Default: `1048576`. */
  capacity?: NumberInput | null;
  /** The same seed gives the same particles. Without one, the place where the effect starts decides. */
  seed?: NumberInput | null;
  /** Whether particles stay behind when the effect moves, or go with it. When not set, as the effect around it. Default: `world`. */
  space?: 'local' | 'world' | null;
  /** Starts as if it had already run for this many seconds; with no value, for one lifetime. Default: `false`. */
  prewarm?: BooleanInput | DurationInput | null;
  /** Colours the particles by their position, velocity or age. When not set, as the effect around it. Default: `none`. */
  debug?: 'age' | 'none' | 'position' | 'velocity' | null;
  /** Spawns from the particles of the effect around it: as they die, as they collide, or all their life. Default: `none`. */
  trigger?: 'collision' | 'death' | 'frame' | 'none' | null;
  /** Particles per second. Fractions carry over. Default: `0`. */
  rate?: RangeInput<NumberInput> | null;
  /** Particles all at once, at the start or at each trigger. Default: `0`. */
  burst?: RangeInput<NumberInput> | null;
  /** Seconds from one burst to the next; 0 does not repeat. Default: `0`. */
  period?: RangeInput<DurationInput> | null;
  /** How many bursts there are with a `period`; 0 is endless. Default: `0`. */
  cycles?: RangeInput<NumberInput> | null;
  /** Moves each burst to a random place within this distance. Default: `0`. */
  scatter?: NumberInput | null;
  /** Holds the spawner, and those of the effects inside it. The living go on, and `emit()` works. Default: `false`. */
  inactive?: BooleanInput | null;
  /** Where particles start. `mesh` and `points` use the triangles or the vertices of `source`. Default: `point`. */
  shape?: 'box' | 'circle' | 'cone' | 'mesh' | 'plane' | 'point' | 'points' | 'sphere' | null;
  /** From inside the shape or from its outside, evenly. When not set, a mesh uses its surface. Default: `volume`. */
  emitFrom?: 'surface' | 'volume' | null;
  /** Of the sphere, the circle, or the cone's base. Default: `1`. */
  radius?: RangeInput<NumberInput> | null;
  /** Of the cone's far end. Default: `0`. */
  topRadius?: RangeInput<NumberInput> | null;
  /** Of the cone, which stands on the origin. Default: `1`. */
  height?: RangeInput<NumberInput> | null;
  /** The full size of the box. The plane uses the first and the last number. Default: `1 1 1`. */
  extent?: NumberInput | Vector3Input | null;
  /** Where the top of the shape points, and what `tangent-speed` turns about. Default: `0 1 0`. */
  axis?: Vector3Input | null;
  /** The id of the mesh element that the `mesh` and `points` shapes take their form from. */
  source?: string | number | null;
  /** Moves each particle to a random place within this distance. Default: `0`. */
  jitter?: RangeInput<NumberInput> | null;
  /** Speed outward from the shape. Default: `0`. */
  speed?: RangeInput<NumberInput> | null;
  /** Speed around `axis`, anticlockwise as seen from its tip. Default: `0`. */
  tangentSpeed?: RangeInput<NumberInput> | null;
  /** Added to those speeds. It turns with the effect. Default: `0 0 0`. */
  velocity?: RangeInput<Vector3Input> | null;
  /** The share of the emitter's or the parent particle's velocity that a particle starts with. Default: `0`. */
  inheritVelocity?: RangeInput<NumberInput> | null;
  /** Seconds that a particle lives. Default: `5`. */
  lifetime?: RangeInput<DurationInput> | null;
  /** Multiplies `color`: a colour, a range, or a list to pick from. When not set, the parent particle's. Default: `white`. */
  tint?: ColorInput | readonly unknown[] | OwnInput<ParticleEffect['tint']> | null;
  /** Whether each particle picks its own tint, or each burst. Default: `particle`. */
  tintPer?: 'burst' | 'particle' | null;
  /** How far a particle is turned at its birth, in degrees. Default: `0`. */
  angle?: RangeInput<AngleInput> | null;
  /** Degrees per second that a particle turns. Default: `0`. */
  spin?: RangeInput<AngleInput> | null;
  /** Such as gravity. In world space it does not turn with the effect. Default: `0 0 0`. */
  acceleration?: RangeInput<Vector3Input> | null;
  /** Slows particles: each step multiplies velocity by exp(-drag * dt). Default: `0`. */
  drag?: RangeInput<NumberInput> | null;
  /** One colour, or colours over life as in a CSS gradient: `white, orange 30%, transparent`. Default: `white`. */
  color?: ColorInput | readonly unknown[] | OwnInput<ParticleEffect['color']> | null;
  /** The width of a particle, or widths over life: `0.1 30%, 0`. Default: `0.1`. */
  size?: NumberInput | readonly unknown[] | OwnInput<ParticleEffect['size']> | null;
  /** Multiplies the light of the colour. Above 1 it feeds bloom. Default: `1`. */
  intensity?: RangeInput<NumberInput> | null;
  /** What a particle looks like without a texture. Default: `dot`. */
  sprite?: 'dot' | 'glow' | 'puff' | 'square' | null;
  /** The URL of an image for each particle. */
  texture?: string | URL | null;
  /** Columns and rows of frames in the texture, played once over life from the top left. Default: `1 1`. */
  flipbook?: Vector2Input | null;
  /** Faces the camera, lies along its velocity, faces `normal`, or spins about an axis of its own. Default: `camera`. */
  orient?: 'camera' | 'fixed' | 'tumble' | 'velocity' | null;
  /** Where a `fixed` particle faces. Default: `0 0 1`. */
  normal?: Vector3Input | null;
  /** Lengthens a particle by the way that it covers in this many seconds. Default: `0`. */
  stretch?: DurationInput | null;
  /** Draws a ribbon along a particle's path of the last so many seconds. Default: `0`. */
  trail?: DurationInput | null;
  /** The id of a mesh element to draw for each particle, scaled by `size`. */
  mesh?: string | number | null;
  /** How particles mix with what is behind. `mask` and `opaque` are solid, and need no sorting. Default: `alpha`. */
  blend?: 'add' | 'alpha' | 'mask' | 'multiply' | 'opaque' | null;
  /** Draws the particles from far to near for each camera, instead of from old to young. Default: `false`. */
  sort?: BooleanInput | null;
  /** Fades particles within this distance of the surface behind them; with no value, within their size. Default: `false`. */
  soft?: BooleanInput | NumberInput | null;
}

export interface ParticleEffectProperties {
  /** The effect as JSON, in place of `src`. Many tags can share one. Attributes override it. */
  effect?: EffectJson | string | null | undefined;
  /** Functions that add TSL to the effect's shaders. Effects with the same functions share shaders. */
  modifiers?: readonly ParticleModifier[] | null | undefined;
}

export interface ParticleEffectEvents
  extends Pick<SceneSpriteEvents, 'progress' | 'load' | 'error'>, Pick<SceneGroupEvents, 'warning'> {
  /** Its last particle and those of the effects inside it have died, and no more are due. */
  finish: Event;
}

export type ParticleForceTag = TagTypes<
  ParticleForce,
  ParticleForceAttributes,
  ParticleForceProperties,
  ParticleForceEvents
>;

export interface ParticleForceAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** `field` pulls toward the point, `radial` pushes away, `tangent` swirls and `turbulence` stirs. Default: `field`. */
  type?: 'field' | 'radial' | 'tangent' | 'turbulence' | null;
  /** The acceleration, for a field at a distance of 1. A negative one works the other way. Default: `1`. */
  strength?: NumberInput | null;
  /** A field weakens by its distance to this power. Default: `2`. */
  exponent?: NumberInput | null;
  /** Nearer than this it has no effect. Default: `0`. */
  minRadius?: NumberInput | null;
  /** Farther than this it has no effect. When not set, it has no end. */
  maxRadius?: NumberInput | null;
  /** Makes a field hold the particles that reach `min-radius` on that sphere. Default: `false`. */
  conform?: BooleanInput | null;
  /** What a `tangent` force turns about, anticlockwise as seen from its tip. Default: `0 1 0`. */
  axis?: Vector3Input | null;
  /** How fine the swirls of `turbulence` are: at 1, each is about 1 across. Default: `1`. */
  frequency?: NumberInput | null;
}

export type ParticleForceProperties = Record<never, never>;

export type ParticleForceEvents = Pick<SceneGroupEvents, 'warning'>;
