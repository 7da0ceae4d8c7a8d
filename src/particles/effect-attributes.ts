import {
  angle,
  AssetElement,
  attribute,
  boolean,
  color,
  duration,
  either,
  integer,
  keyword,
  number,
  range,
  text,
  uniformOr,
  url,
  type Vec2,
  type Vec3,
  vector,
} from '../base.js';
import { choices, direction, overLife, type Random } from './value-types.js';

export const DEFAULT_CAPACITY = 1_048_576;

const NOT_NEGATIVE = { min: 0 };
const amount = range(number(NOT_NEGATIVE));
const signed = range(number());
const vectors = range(vector(3));

/** The attributes of `<particle-effect>`. Those that are not set read as its preset or JSON has them. */
export abstract class EffectAttributes extends AssetElement<Record<string, unknown>> {
  /** A ready-made effect. The other attributes override it. */
  @attribute(
    keyword('none', 'firework', 'fire', 'smoke', 'sparks', 'snow', 'rain', 'confetti', 'portal', 'dust-ring'),
    'none',
  )
  declare preset:
    'none' | 'firework' | 'fire' | 'smoke' | 'sparks' | 'snow' | 'rain' | 'confetti' | 'portal' | 'dust-ring';
  /** The most particles at once. Storage grows as needed; when it is full, the oldest is replaced. */
  @attribute(integer({ min: 1 }), 1048576) declare capacity: number;
  /** The same seed gives the same particles. Without one, the place where the effect starts decides. */
  @attribute(integer()) declare seed: number | null;
  /** Whether particles stay behind when the effect moves, or go with it. When not set, as the effect around it. */
  @attribute(keyword('world', 'local'), 'world') declare space: 'world' | 'local';
  /** Starts as if it had already run for this many seconds; with no value, for one lifetime. */
  @attribute(either(boolean(), duration()), false) declare prewarm: boolean | number;
  /** Colours the particles by their position, velocity or age. When not set, as the effect around it. */
  @attribute(keyword('none', 'position', 'velocity', 'age'), 'none')
  declare debug: 'none' | 'position' | 'velocity' | 'age';
  /** Spawns from the particles of the effect around it: as they die, as they collide, or all their life. */
  @attribute(keyword('none', 'death', 'collision', 'frame'), 'none')
  declare trigger: 'none' | 'death' | 'collision' | 'frame';

  /** Particles per second. Fractions carry over. */
  @attribute(amount, 0) declare rate: Random<number>;
  /** Particles all at once, at the start or at each trigger. */
  @attribute(range(integer(NOT_NEGATIVE)), 0) declare burst: Random<number>;
  /** Seconds from one burst to the next; 0 does not repeat. */
  @attribute(range(duration()), 0) declare period: Random<number>;
  /** How many bursts there are with a `period`; 0 is endless. */
  @attribute(range(integer(NOT_NEGATIVE)), 0) declare cycles: Random<number>;
  /** Moves each burst to a random place within this distance. */
  @attribute(number(NOT_NEGATIVE), 0) declare scatter: number;
  /** Holds the spawner, and those of the effects inside it. The living go on, and `emit()` works. */
  @attribute(boolean(), false) declare inactive: boolean;

  /** Where particles start. `mesh` and `points` use the triangles or the vertices of `source`. */
  @attribute(keyword('point', 'sphere', 'circle', 'cone', 'box', 'plane', 'mesh', 'points'), 'point')
  declare shape: 'point' | 'sphere' | 'circle' | 'cone' | 'box' | 'plane' | 'mesh' | 'points';
  /** From inside the shape or from its outside, evenly. When not set, a mesh uses its surface. */
  @attribute(keyword('volume', 'surface'), 'volume') declare emitFrom: 'volume' | 'surface';
  /** Of the sphere, the circle, or the cone's base. */
  @attribute(amount, 1) declare radius: Random<number>;
  /** Of the cone's far end. */
  @attribute(amount, 0) declare topRadius: Random<number>;
  /** Of the cone, which stands on the origin. */
  @attribute(amount, 1) declare height: Random<number>;
  /** The full size of the box. The plane uses the first and the last number. */
  @attribute(uniformOr(3, vector(3, number(NOT_NEGATIVE))), '1 1 1') declare extent: Vec3;
  /** Where the top of the shape points, and what `tangent-speed` turns about. */
  @attribute(direction(vector(3)), '0 1 0') declare axis: Vec3;
  /** The id of the mesh element that the `mesh` and `points` shapes take their form from. */
  @attribute(text()) declare source: string | null;
  /** Moves each particle to a random place within this distance. */
  @attribute(amount, 0) declare jitter: Random<number>;
  /** Speed outward from the shape. */
  @attribute(signed, 0) declare speed: Random<number>;
  /** Speed around `axis`, anticlockwise as seen from its tip. */
  @attribute(signed, 0) declare tangentSpeed: Random<number>;
  /** Added to those speeds. It turns with the effect. */
  @attribute(vectors, '0 0 0') declare velocity: Random<Vec3>;
  /** The share of the emitter's or the parent particle's velocity that a particle starts with. */
  @attribute(signed, 0) declare inheritVelocity: Random<number>;
  /** Seconds that a particle lives. */
  @attribute(range(duration({ above: 0 })), 5) declare lifetime: Random<number>;
  /** Multiplies `color`: a colour, a range, or a list to pick from. When not set, the parent particle's. */
  @attribute(choices(range(color())), 'white') declare tint: Random<string> | Random<string>[];
  /** Whether each particle picks its own tint, or each burst. */
  @attribute(keyword('particle', 'burst'), 'particle') declare tintPer: 'particle' | 'burst';
  /** How far a particle is turned at its birth, in degrees. */
  @attribute(range(angle()), 0) declare angle: Random<number>;
  /** Degrees per second that a particle turns. */
  @attribute(range(angle()), 0) declare spin: Random<number>;

  /** Such as gravity. In world space it does not turn with the effect. */
  @attribute(vectors, '0 0 0') declare acceleration: Random<Vec3>;
  /** Slows particles: each step multiplies velocity by exp(-drag * dt). */
  @attribute(amount, 0) declare drag: Random<number>;

  /** One colour, or colours over life as in a CSS gradient: `white, orange 30%, transparent`. */
  @attribute(overLife(color()), 'white') declare color: Random<string>;
  /** The width of a particle, or widths over life: `0.1 30%, 0`. */
  @attribute(overLife(number(NOT_NEGATIVE)), 0.1) declare size: Random<number> | string;
  /** Multiplies the light of the colour. Above 1 it feeds bloom. */
  @attribute(amount, 1) declare intensity: Random<number>;
  /** What a particle looks like without a texture. */
  @attribute(keyword('dot', 'glow', 'puff', 'square'), 'dot')
  declare sprite: 'dot' | 'glow' | 'puff' | 'square';
  /** The URL of an image for each particle. */
  @attribute(url()) declare texture: string | null;
  /** Columns and rows of frames in the texture, played once over life from the top left. */
  @attribute(vector(2, integer({ min: 1 })), '1 1') declare flipbook: Vec2;
  /** Faces the camera, lies along its velocity, faces `normal`, or spins about an axis of its own. */
  @attribute(keyword('camera', 'velocity', 'fixed', 'tumble'), 'camera')
  declare orient: 'camera' | 'velocity' | 'fixed' | 'tumble';
  /** Where a `fixed` particle faces. */
  @attribute(direction(vector(3)), '0 0 1') declare normal: Vec3;
  /** Lengthens a particle by the way that it covers in this many seconds. */
  @attribute(duration(), 0) declare stretch: number;
  /** Draws a ribbon along a particle's path of the last so many seconds. */
  @attribute(duration(), 0) declare trail: number;
  /** The id of a mesh element to draw for each particle, scaled by `size`. */
  @attribute(text()) declare mesh: string | null;
  /** How particles mix with what is behind. `mask` and `opaque` are solid, and need no sorting. */
  @attribute(keyword('alpha', 'add', 'multiply', 'mask', 'opaque'), 'alpha')
  declare blend: 'alpha' | 'add' | 'multiply' | 'mask' | 'opaque';
  /** Draws the particles from far to near for each camera, instead of from old to young. */
  @attribute(boolean(), false) declare sort: boolean;
  /** Fades particles within this distance of the surface behind them; with no value, within their size. */
  @attribute(either(boolean(), number(NOT_NEGATIVE)), false) declare soft: boolean | number;
}

/** The properties that describe an effect, as against its place in the scene. */
export type EffectSettings = Omit<EffectAttributes, keyof AssetElement>;

/** Whether an element is a `<particle-effect>`, for the modules that the tag's own module imports. */
export function isEffect(element: HTMLElement | undefined): element is EffectAttributes {
  return element instanceof EffectAttributes;
}

export function usesSource({ shape }: EffectSettings): boolean {
  return shape === 'mesh' || shape === 'points';
}
