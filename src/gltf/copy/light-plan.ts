import { type Box3, DirectionalLight, type Object3D, Sphere, Vector3 } from 'three/webgpu';
import type { ShadowLight } from '../../base.js';
import { isEnclosed, type Patch, patchesOf } from './surfaces.js';

/** On top of the default environment, more light than this overexposes a pale surface. */
const BRIGHTEST_LUX = 3;
/** Less light than this is hard to notice beside the default environment. */
const FAINTEST_LUX = 1.5;
/** A lamp is brightened by no more than this, so that an indicator does not become a floodlight. */
const MOST_GAIN = 10;
/** A light's brightness is measured at the model, or at this distance if the model is further away. */
const ROOM_SIZE = 10;
/** What is this close to a lamp, in metres or as a share of the model's height, is its shade and may glare. */
const [SHADE_SIZE, SHADE_SHARE] = [0.25, 1 / 3];
/** A model whose lamps reach more than this share of its surface, shades aside, includes their surroundings. */
const SCENE_SHARE = 0.35;
/** Shares of such a model's surface, each with the lux that no larger share may exceed. */
const LIMITS = [
  [0.15, BRIGHTEST_LUX],
  [0.02, 3 * BRIGHTEST_LUX],
];

/** What `light-scale="auto"` and `shadows` make of one light. */
export interface LightPlan {
  readonly scale: number;
  /** What it gives the model, once scaled. */
  readonly lux: number;
  /** A bulb's own glass would put everything in shadow. */
  readonly enclosed: boolean;
}

interface Source {
  readonly light: ShadowLight;
  readonly position: Vector3;
  /** A point or spot light within the model, as opposed to one that shines on it from outside. */
  readonly isLamp: boolean;
  readonly lux: number;
}

const toLamp = new Vector3();
const backward = new Vector3();

function sourceOf(light: ShadowLight, { center, radius }: Sphere): Source {
  const position = light.getWorldPosition(new Vector3());
  if (light instanceof DirectionalLight) return { light, position, isLamp: false, lux: light.intensity };
  const distance = position.distanceTo(center);
  const lux = light.intensity / Math.min(Math.max(distance, radius) || 1, ROOM_SIZE) ** 2;
  return { light, position, isLamp: distance < radius, lux };
}

function luxOn({ point, normal }: Patch, { light, position }: Source, shade: number): number {
  const distance = toLamp.subVectors(position, point).length();
  toLamp.divideScalar(distance);
  const isAside =
    'angle' in light && backward.setFromMatrixColumn(light.matrixWorld, 2).angleTo(toLamp) > light.angle;
  if (isAside || distance < shade || distance > ((light as { distance?: number }).distance || Infinity))
    return 0;
  return (light.intensity * Math.max(0, toLamp.dot(normal))) / distance ** 2;
}

/** The most that lamps give together at some distance from one of them. */
function luxAround(lamps: Source[], distance: number): number {
  const around = ({ position }: Source): number =>
    lamps.reduce(
      (sum, other) =>
        sum + other.light.intensity / (distance ** 2 + other.position.distanceToSquared(position)),
      0,
    );
  return lamps.reduce((most, lamp) => Math.max(most, around(lamp)), 0);
}

/** One factor for all lamps, which keeps their balance. */
function scaleOfLamps(lamps: Source[], patches: Patch[], radius: number, shade: number): number {
  const lit = patches
    .map((patch) => lamps.reduce((sum, lamp) => sum + luxOn(patch, lamp, shade), 0))
    .sort((a, b) => b - a);
  const luxAt = (share: number): number => lit[Math.floor(share * lit.length)] ?? 0;
  // In a cluttered room most surfaces face away from the lamps, but those that are lit are still large.
  const litArea = lit.filter((lux) => lux > 0).length * (patches.at(0)?.area ?? 0);
  if (luxAt(SCENE_SHARE) > 0 || litArea > radius ** 2) {
    const around = luxAround(lamps, Math.min(2 * radius, ROOM_SIZE));
    return Math.min(1, BRIGHTEST_LUX / around, ...LIMITS.map(([share, lux]) => lux / luxAt(share)));
  }
  // The model is only the lamp, and what it is to light lies about its own size away.
  const lux = luxAround(lamps, 2 * radius);
  return Math.min(BRIGHTEST_LUX / lux, MOST_GAIN, Math.max(1, FAINTEST_LUX / lux));
}

/**
 * Plans the lights of a model in its authored pose. Lamps are scaled apart from the lights outside the model,
 * or a sun that must be dimmed a hundredfold would switch them off.
 */
export function planLights(root: Object3D, lights: ShadowLight[], bounds: Box3): LightPlan[] {
  root.updateMatrixWorld();
  const sphere = bounds.getBoundingSphere(new Sphere());
  const sources = lights.map((light) => sourceOf(light, sphere));
  const lamps = sources.filter(({ isLamp }) => isLamp);
  const shade = Math.max(SHADE_SIZE, SHADE_SHARE * (bounds.max.y - bounds.min.y));
  const lampScale = lamps.length > 0 ? scaleOfLamps(lamps, patchesOf(root), sphere.radius, shade) : 1;
  const outerLux = sources.reduce((most, { isLamp, lux }) => (isLamp ? most : Math.max(most, lux)), 0);
  return sources.map(({ position, isLamp, lux }) => {
    const scale = isLamp ? lampScale : Math.min(1, BRIGHTEST_LUX / outerLux);
    return { scale, lux: lux * scale, enclosed: isLamp && isEnclosed(root, position, shade) };
  });
}
