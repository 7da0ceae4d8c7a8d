import { lightShadowMatrix } from 'three/tsl';
import {
  type Box3,
  DirectionalLight,
  type Light,
  Matrix4,
  type PointLight,
  Sphere,
  type SpotLight,
  Vector3,
} from 'three/webgpu';
import { cubeShadowFilter, flatShadowFilter } from './shadow-filter.js';

export type ShadowLight = DirectionalLight | PointLight | SpotLight;

/** The radius of the blur at a softness of 1, as a share of the map's width. */
const SOFTEST = 0.04;
/** three's filter for point lights has no width of its own. */
const LEAST_CUBE_TEXELS = 3;
/** Past the sharpest filter's reach, or a two-sided surface would shade itself. */
const NORMAL_BIAS_TEXELS = 4;
/** The filter follows a flat surface's slope, so only curved ones need more as it widens. */
const BIAS_PER_TEXEL = 0.15;
/** How many times the casters' size their shadows may reach: a low sun throws long ones. */
const REACH = 20;

const automatic = new WeakSet<Light>();
const from = new Vector3();
const to = new Vector3();
const lightSpace = new Matrix4();
const sphere = new Sphere();

/** Has a light cast shadows whenever its view has `shadows`, fitted to the content. */
export function withAutomaticShadow<T extends ShadowLight>(light: T): T {
  automatic.add(light);
  light.shadow.mapSize.setScalar(light instanceof DirectionalLight ? 2048 : 1024);
  Object.assign(light.shadow, { filterNode: 'isPointLight' in light ? cubeShadowFilter : flatShadowFilter });
  // three links these only after the first receiver has read the uniform, which then shows no shadow.
  lightShadowMatrix(light).value = light.shadow.matrix;
  return light;
}

export function hasAutomaticShadow(light: Light): light is ShadowLight {
  return automatic.has(light);
}

/** Spends the whole shadow map on what casts shadows. */
export function fitShadow(light: ShadowLight, casters: Box3, softness: number): void {
  if (casters.isEmpty()) return;
  const { center, radius } = casters.getBoundingSphere(sphere);
  const { shadow } = light;
  const texels = softness * SOFTEST * shadow.mapSize.x;
  const isCube = 'isPointLight' in light;
  const bias = (NORMAL_BIAS_TEXELS + texels * (isCube ? 1 : BIAS_PER_TEXEL)) / shadow.mapSize.x;
  shadow.radius = isCube ? LEAST_CUBE_TEXELS + texels : texels;
  from.setFromMatrixPosition(light.matrixWorld);
  if (light instanceof DirectionalLight) {
    const { camera } = light.shadow;
    to.setFromMatrixPosition(light.target.matrixWorld);
    center.applyMatrix4(lightSpace.identity().lookAt(from, to, camera.up).setPosition(from).invert());
    const half = Math.max(radius, Number.EPSILON) * (1.02 + 2.5 * softness * SOFTEST);
    camera.left = center.x - half;
    camera.right = center.x + half;
    camera.bottom = center.y - half;
    camera.top = center.y + half;
    camera.near = -center.z - half;
    camera.far = -center.z + half * REACH + Math.abs(casters.min.y) * 2;
    shadow.normalBias = bias * 2 * half;
  } else {
    const { camera } = light.shadow;
    const distance = from.distanceTo(center);
    camera.far = (distance + radius) * REACH;
    camera.near = Math.max(distance - radius, (distance + radius) / 100) / 2;
    shadow.normalBias = bias * 2 * distance;
  }
  shadow.camera.updateProjectionMatrix();
}
