import { float, mix, smoothstep, vec3 } from 'three/tsl';
import { Node, type NodeBuilder, Vector3 } from 'three/webgpu';
import { environmentLookup } from '../../utils/three-internals.js';
import { createSky, type Surroundings } from './sky.js';

const FLOOR = [0.17, 0.16, 0.15] as const;
const CEILING = [0.42, 0.44, 0.48] as const;

/** Round soft boxes. `power` is about what each adds to a matt surface that faces it. */
const SOFT_BOXES = [
  { toward: [0.33, 0.78, 0.52], sharpness: 28, power: [0.2, 0.19, 0.17] },
  { toward: [-0.9, 0.2, 0.35], sharpness: 14, power: [0.15, 0.16, 0.18] },
  { toward: [-0.15, 0.35, -0.9], sharpness: 20, power: [0.19, 0.19, 0.2] },
] as const;

/** The sharpness of the spherical Gaussian closest to a cosine lobe. */
const DIFFUSE_SHARPNESS = 2.13;

/**
 * The studio as seen by a surface of some roughness. Its lights are spherical Gaussians, whose blur
 * has a closed form: there is no map to download or prefilter before the first frame.
 */
function radiance(direction: Node<'vec3'>, roughness: Node<'float'>): Node<'vec3'> {
  const spread = roughness.pow4().div(DIFFUSE_SHARPNESS).add(roughness.pow2().mul(0.02)).toVar();
  const horizon = spread.sqrt().mul(1.9).add(0.12);
  let sum: Node<'vec3'> = mix(
    vec3(...FLOOR),
    vec3(...CEILING),
    smoothstep(horizon.negate(), horizon, direction.y),
  );
  for (const { toward, sharpness, power } of SOFT_BOXES) {
    const blurred = spread.add(1 / sharpness).reciprocal();
    const cosine = direction.dot(vec3(new Vector3(...toward).normalize()));
    sum = sum.add(vec3(...power).mul(cosine.sub(1).mul(blurred).exp().mul(blurred).div(DIFFUSE_SHARPNESS)));
  }
  return sum;
}

class StudioNode extends Node {
  constructor() {
    super('vec3');
  }

  override setup(builder: NodeBuilder): Node {
    const { direction, roughness } = environmentLookup(builder);
    return radiance(direction, float(roughness));
  }
}

let shared: Surroundings | undefined;

/** The built-in environment. */
export function studio(): Surroundings {
  return (shared ??= {
    light: new StudioNode(),
    sky: createSky((direction) => radiance(direction, float(0.6))),
  });
}
