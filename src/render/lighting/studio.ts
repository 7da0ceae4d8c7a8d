import { Fn, mix, smoothstep, vec2, vec3, vec4 } from 'three/tsl';
import { MathUtils, type Node, Vector3 } from 'three/webgpu';
import { type KeyLight, Surroundings } from './surroundings.js';

type Float = Node<'float'>;
type Direction = Node<'vec3'>;

/** The brightness of the room. It is grey throughout, so that it tints nothing. */
const [FLOOR, FAR_FLOOR, WALLS, CEILING] = [0.6, 0.3, 0.14, 0.34];

/**
 * Rectangular lamps. `around` is in degrees from +Z toward +X, and `up` from the horizon. `half` is half
 * the width and half the height, in radians. The default camera stands at -30 degrees. Matt surfaces get only
 * the share `matt` of a lamp and the rest from the key light, so that they show their form and its shadows.
 */
const PANELS = [
  // The main soft box, where the key light is.
  { around: -18, up: 54, half: [0.24, 0.15], light: 7, matt: 0 },
  // The fill, from the other side of the camera.
  { around: 32, up: 12, half: [0.13, 0.34], light: 5.5, matt: 0.7 },
  // A long strip overhead draws a line along a bonnet or a lid.
  { around: 165, up: 50, half: [0.6, 0.17], light: 7, matt: 0.3 },
  // Two tall strips pick out the edges.
  { around: -108, up: 6, half: [0.055, 0.5], light: 7, matt: 0.4 },
  { around: 128, up: 8, half: [0.08, 0.5], light: 8, matt: 0.45 },
  // Upright metal seen from above mirrors the floor, so a white card lies there.
  { around: -28, up: -24, half: [0.45, 0.15], light: 1.5, matt: 0.7 },
].map(({ around, up, ...panel }) => {
  const toward = new Vector3().setFromSphericalCoords(
    1,
    MathUtils.degToRad(90 - up),
    MathUtils.degToRad(around),
  );
  const across = new Vector3(0, 1, 0).cross(toward).normalize();
  return { ...panel, toward, across, upward: toward.clone().cross(across) };
});

/** The key light of the studio, and of every environment that has no sun. */
export const KEY_LIGHT: KeyLight = { toward: [-1.8, 8.1, 5.6], color: [2.8, 2.8, 2.8] };

/** Below this, a blurred background would show the lamps. */
const BACKDROP_BLUR = 0.75;

function widestLight(direction: Direction, isMatt: boolean): Float {
  const { y } = direction;
  const mean = (horizon: number, pole: number): number => 0.4 * horizon + 0.6 * pole;
  let sum: Float = mix(mean(FAR_FLOOR, FLOOR), mean(WALLS, CEILING), y.mul(0.5).add(0.5));
  for (const { toward, half, light, matt } of PANELS) {
    // A wide lamp reaches a little past the horizon of a surface.
    const cosine = direction.dot(vec3(toward)).toVar();
    const facing = cosine.add(cosine.mul(cosine).add(0.02).sqrt()).mul(0.5);
    sum = sum.add(facing.mul(((isMatt ? matt : 1) * light * 4 * half[0] * half[1]) / Math.PI));
  }
  return sum;
}

/** A lamp's edges are steps that widen with the roughness, and whose long tails are like those of real reflections. */
function glossyLight(direction: Direction, roughness: Float): Float {
  const width = roughness.pow2().mul(1.1).add(0.003).toVar();
  const edge = (at: Node<'vec4'>): Node<'vec4'> => at.mul(at.mul(at).add(width.mul(width)).inverseSqrt());
  const walls = mix(WALLS, CEILING, direction.y.saturate());
  let sum: Float = mix(
    mix(FAR_FLOOR, FLOOR, direction.y.negate().saturate()),
    walls,
    edge(vec4(direction.y.add(0.08)))
      .x.mul(0.5)
      .add(0.5),
  );
  for (const { toward, across, upward, half, light } of PANELS) {
    const at = vec2(direction.dot(vec3(across)), direction.dot(vec3(upward))).toVar();
    const size = vec2(half[0], half[1]);
    const edges = edge(vec4(at.add(size), at.sub(size)).toVar()).toVar();
    const inside = edges.xy.sub(edges.zw).toVar();
    const inFront = direction.dot(vec3(toward)).mul(2).saturate();
    sum = sum.add(
      inside.x
        .mul(inside.y)
        .mul(inFront)
        .mul(light / 4),
    );
  }
  return sum;
}

let shared: Surroundings | undefined;

/** The default environment. It is a formula, so there is no map to download or prefilter before the first frame. */
export function studio(): Surroundings {
  if (shared) return shared;
  const matt = Fn(([toward]: [Direction]) => vec3(widestLight(toward, true)), {
    toward: 'vec3',
    return: 'vec3',
  });
  const radiance = Fn(
    ([toward, rough]: [Direction, Float]) =>
      vec3(mix(glossyLight(toward, rough), widestLight(toward, false), smoothstep(0.45, 1, rough))),
    { toward: 'vec3', rough: 'float', return: 'vec3' },
  );
  return (shared = new Surroundings({
    radiance,
    matt,
    leastBlur: BACKDROP_BLUR,
    backdrop: (direction, blur) => radiance(direction, mix(BACKDROP_BLUR, 1, blur)),
  }));
}
