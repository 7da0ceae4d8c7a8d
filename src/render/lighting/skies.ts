import { float, Fn, mix, smoothstep, vec2, vec3 } from 'three/tsl';
import { type Node, Vector3 } from 'three/webgpu';
import { type Environment, type KeyLight, Surroundings } from './surroundings.js';

type Float = Node<'float'>;
type Color = Node<'vec3'>;
type Direction = Node<'vec3'>;
type Triple = KeyLight['color'];

/** All colours are linear light. */
interface Sky {
  readonly zenith: Triple;
  readonly horizon: Triple;
  readonly ground: Triple;
  /** It lights the scene as the view's key light, so only the background shows its disc. */
  readonly sun: KeyLight;
  readonly disc: Triple;
  /** The haze around the sun. */
  readonly glow: Triple;
  readonly clouds: Triple;
  readonly stars: number;
}

const SKIES = {
  day: {
    zenith: [0.26, 0.44, 0.82],
    horizon: [0.72, 0.82, 0.95],
    ground: [0.42, 0.39, 0.33],
    sun: { toward: [-4, 5, 3.6], color: [2.7, 2.35, 1.8] },
    disc: [30, 28, 24],
    glow: [0.8, 0.72, 0.55],
    clouds: [1.15, 1.12, 1.08],
    stars: 0,
  },
  sunset: {
    zenith: [0.12, 0.17, 0.42],
    horizon: [0.9, 0.5, 0.36],
    ground: [0.2, 0.16, 0.17],
    sun: { toward: [-6, 1.5, 2.4], color: [3, 1.6, 0.7] },
    disc: [30, 15, 5],
    glow: [1.8, 0.8, 0.22],
    clouds: [0.95, 0.42, 0.36],
    stars: 0,
  },
  night: {
    zenith: [0.04, 0.055, 0.115],
    horizon: [0.11, 0.15, 0.25],
    ground: [0.055, 0.062, 0.085],
    sun: { toward: [-4, 4.5, 3.6], color: [0.6, 0.75, 1.1] },
    disc: [3, 3.2, 3.6],
    glow: [0.05, 0.07, 0.12],
    clouds: [0.12, 0.15, 0.23],
    stars: 1,
  },
} as const satisfies Record<string, Sky>;

export type SkyName = keyof typeof SKIES;

const GLOW_SHARPNESS = 9;
/** The sharpness of the spherical Gaussian that is closest to a matt surface's gathering of light. */
const MATT_SHARPNESS = 2.13;
/** The sun's radius in radians. It is larger than life, as it seems to be. */
const DISC_RADIUS = 0.025;
/** Stars lie in the cells of a grid with this many to the radian. */
const STAR_CELLS = 110;
/** By this blur the disc, the clouds and the stars have faded. */
const DETAIL_BLUR = 0.3;

const toSun = ({ sun }: Sky): Direction => vec3(new Vector3(...sun.toward).normalize());

function radianceOf(sky: Sky, direction: Direction, roughness: Float): Color {
  const spread = roughness.pow4().toVar();
  const height = mix(direction.y.saturate().oneMinus().pow(4).oneMinus(), float(0.6), spread);
  const above = mix(vec3(...sky.horizon), vec3(...sky.zenith), height);
  const haze = direction.y.negate().saturate().oneMinus().pow(5).mul(spread.oneMinus()).mul(0.55);
  const below = mix(vec3(...sky.ground), vec3(...sky.horizon), haze);
  const width = roughness.pow2().mul(1.3).add(0.006).toVar();
  const upper = smoothstep(width.negate(), width, direction.y).toVar();
  const sharpness = spread
    .div(MATT_SHARPNESS)
    .add(1 / GLOW_SHARPNESS)
    .reciprocal()
    .toVar();
  const glow = direction.dot(toSun(sky)).sub(1).mul(sharpness).exp().mul(sharpness.div(GLOW_SHARPNESS));
  return mix(below, above, upper).add(vec3(...sky.glow).mul(glow.mul(mix(0.2, 1, upper))));
}

/** From 0 to 1. It uses no sine, which phones compute too coarsely for this. */
const random = Fn(
  ([cell]: [Node<'vec3'>]) => {
    const seed = cell
      .mul(vec3(0.1173, 0.1367, 0.0971))
      .fract()
      .toVar();
    seed.addAssign(seed.dot(seed.yzx.add(29.17)));
    return seed.x.add(seed.y).mul(seed.z).fract();
  },
  { cell: 'vec3', return: 'float' },
);

const noise = Fn(
  ([at]: [Node<'vec2'>]) => {
    const corner = (x: number, y: number): Float => random(vec3(at.floor().add(vec2(x, y)), 7));
    const share = smoothstep(vec2(0), vec2(1), at.fract()).toVar();
    return mix(mix(corner(0, 0), corner(1, 0), share.x), mix(corner(0, 1), corner(1, 1), share.x), share.y);
  },
  { at: 'vec2', return: 'float' },
);

function withDetail(sky: Sky, direction: Direction, plain: Color): Color {
  const { y } = direction;
  const onCeiling = direction.xz.div(y.max(0).add(0.14)).mul(1.3).add(40).toVar();
  const octaves = [1, 2.1, 4.3, 8.9, 18].map((scale) => noise(onCeiling.mul(scale)).div(scale * 1.88));
  const cover = smoothstep(
    0.52,
    0.8,
    octaves.reduce((sum, octave) => sum.add(octave)),
  );
  const disc = smoothstep(DISC_RADIUS * 0.85, DISC_RADIUS, direction.distance(toSun(sky))).oneMinus();
  let clear = plain.add(vec3(...sky.disc).mul(disc));
  if (sky.stars > 0) {
    const place = direction.mul(STAR_CELLS).toVar();
    const dot = smoothstep(0.05, 0.35, place.fract().sub(0.5).length()).oneMinus();
    clear = clear.add(
      dot
        .mul(random(place.floor()).pow(40))
        .mul(smoothstep(0.02, 0.2, y))
        .mul(sky.stars),
    );
  }
  return mix(clear, vec3(...sky.clouds), cover.mul(smoothstep(0.01, 0.15, y)).mul(0.85));
}

const made = new Map<SkyName, Surroundings>();

/** One of the built-in skies. Like the studio, each is a formula. */
export function builtInSky(name: SkyName): Environment {
  const sky: Sky = SKIES[name];
  const radiance = Fn(([toward, rough]: [Direction, Float]) => radianceOf(sky, toward, rough), {
    toward: 'vec3',
    rough: 'float',
    return: 'vec3',
  });
  const backdrop = (direction: Direction, blur: Float): Color => {
    const plain = radiance(direction, blur).toVar();
    return mix(withDetail(sky, direction, plain), plain, blur.div(DETAIL_BLUR).min(1).sqrt());
  };
  const surroundings = made.get(name) ?? new Surroundings({ radiance, backdrop, sun: sky.sun });
  made.set(name, surroundings);
  return () => surroundings;
}
