// Pointers to lights and cameras, which are attached to nodes.
import {
  MathUtils,
  type Object3D,
  type OrthographicCamera,
  type PerspectiveCamera,
  type SpotLight,
} from 'three/webgpu';
import type { AnimatedCopy, LightFactors, Property, PropertyAccess } from '../animation/clip.js';
import type { GltfJson } from '../file/gltf-json.js';
import { type ResolvedPointer, valueAt } from './resolved-pointer.js';

type Access<T> = (object: T, copy: AnimatedCopy) => PropertyAccess;
type AnyCamera = PerspectiveCamera & Pick<OrthographicCamera, 'left' | 'right' | 'top' | 'bottom'>;

export const LIGHTS = 'extensions/KHR_lights_punctual/lights';

/** A cone without any width would give the shader a division by zero. */
const NARROWEST_CONE = 1e-4;

function factorsOf(light: SpotLight, { lights }: AnimatedCopy): LightFactors {
  return lights?.factorsOf(light) ?? { intensity: 1, range: 1 };
}

const LIGHT_ACCESS: Record<string, Access<SpotLight>> = {
  color: ({ color }) => ({ read: () => color.toArray(), write: (values) => color.fromArray(values) }),
  intensity: (light, copy) => ({
    read: () => [light.intensity / factorsOf(light, copy).intensity],
    write: ([value]) => (light.intensity = Math.max(0, value) * factorsOf(light, copy).intensity),
  }),
  // three writes an unlimited range as 0.
  range: (light, copy) => ({
    read: () => [light.distance / factorsOf(light, copy).range || Infinity],
    write: ([value]) =>
      (light.distance = value > 0 && value < Infinity ? value * factorsOf(light, copy).range : 0),
  }),
  // three's penumbra depends on both angles, so they are one property: the inner and then the outer.
  spot: (light) => ({
    read: () => [(1 - light.penumbra) * light.angle, light.angle],
    write([inner, outer]) {
      light.angle = MathUtils.clamp(outer, NARROWEST_CONE, Math.PI / 2);
      light.penumbra = MathUtils.clamp(1 - inner / light.angle, 0, 1);
    },
  }),
};

/** One number of a camera. It goes to each of `keys`, multiplied by that key's factor. */
function lens(keys: Partial<Record<keyof AnyCamera, number>>): Access<AnyCamera> {
  const entries = Object.entries(keys) as ['near', number][];
  return (camera) => ({
    read: () => [camera[entries[0][0]] / entries[0][1]],
    write([value]) {
      for (const [key, factor] of entries) camera[key] = value * factor;
      camera.updateProjectionMatrix();
    },
  });
}

const CAMERA_ACCESS = new Map([
  ['perspective/yfov', lens({ fov: MathUtils.RAD2DEG })],
  ['perspective/aspectRatio', lens({ aspect: 1 })],
  ['perspective/znear', lens({ near: 1 })],
  ['perspective/zfar', lens({ far: 1 })],
  ['orthographic/xmag', lens({ right: 1, left: -1 })],
  ['orthographic/ymag', lens({ top: 1, bottom: -1 })],
  ['orthographic/znear', lens({ near: 1 })],
  ['orthographic/zfar', lens({ far: 1 })],
]);

/** The indices of the nodes that have `index` at a path. */
function nodesWith({ nodes = [] }: GltfJson, path: string, index: number): number[] {
  return [...nodes.keys()].filter((node) => valueAt(nodes[node], path) === index);
}

function attached<T extends Object3D>(node: number, flag: string, name: string, access: Access<T>): Property {
  return {
    key: `/nodes/${node}/${flag}/${name}`,
    find(copy) {
      const object = copy.nodes.get(node)?.contents.find((content) => flag in content);
      return object && access(object as T, copy);
    },
  };
}

/** The key of the property that is the intensity of a node's light. */
export function intensityKey(node: number): string {
  return `/nodes/${node}/isLight/intensity`;
}

export function resolveLight(json: GltfJson, light: number, path: string): ResolvedPointer | undefined {
  const type = valueAt(json, `${LIGHTS}/${light}/type`);
  const paths = ['color', 'intensity'];
  if (type !== 'directional') paths.push('range');
  if (type === 'spot') paths.push('spot/innerConeAngle', 'spot/outerConeAngle');
  if (!paths.includes(path)) return undefined;
  const [name, part] = path.split('/');
  const targets = nodesWith(json, 'extensions/KHR_lights_punctual/light', light).map((node) => ({
    property: attached(node, 'isLight', name, LIGHT_ACCESS[name]),
    offset: part === 'outerConeAngle' ? 1 : 0,
  }));
  return { size: name === 'color' ? 3 : 1, targets };
}

export function resolveCamera(json: GltfJson, camera: number, path: string): ResolvedPointer | undefined {
  const access = CAMERA_ACCESS.get(path);
  if (!access || valueAt(json, `cameras/${camera}/type`) !== path.split('/')[0]) return undefined;
  const targets = nodesWith(json, 'camera', camera).map((node) => ({
    property: attached(node, 'isCamera', path, access),
    offset: 0,
  }));
  return { size: 1, targets };
}
