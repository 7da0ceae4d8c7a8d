import type { Texture } from 'three/webgpu';
import type { Property } from '../animation/clip.js';
import type { GltfJson } from '../file/gltf-json.js';
import { type Factor, FACTORS, MAPS } from './material-factors.js';
import type { MaterialChange } from './own-materials.js';
import { type ResolvedPointer, valueAt } from './resolved-pointer.js';

export interface MaterialPointer extends ResolvedPointer {
  readonly change?: MaterialChange;
}

/** A texture's transform is one property of five numbers, and each pointer moves a part of it. */
const TRANSFORM_PARTS = new Map([
  ['offset', { offset: 0, size: 2 }],
  ['scale', { offset: 2, size: 2 }],
  ['rotation', { offset: 4, size: 1 }],
]);

function factorProperty(index: number, path: string, factor: Factor): Property {
  return {
    key: `/materials/${index}/${path}`,
    find({ materials }) {
      const all = materials?.withIndex(index) ?? [];
      const first = [...all].find((material) => factor.key in material);
      if (!first) return undefined;
      return {
        read: () => factor.read(first),
        write(values) {
          for (const material of all) if (factor.key in material) factor.write(material, values);
        },
      };
    },
  };
}

/** glTF scales before it rotates and three after, so the matrix is set here and not left to three. */
function setTransform(texture: Texture, [x, y, width, height, angle]: readonly number[]): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  texture.offset.set(x, y);
  texture.repeat.set(width, height);
  texture.rotation = angle;
  texture.matrixAutoUpdate = false;
  texture.matrix.set(width * cos, height * sin, x, -width * sin, height * cos, y, 0, 0, 1);
}

function transformProperty(index: number, path: string, maps: string[]): Property {
  return {
    key: `/materials/${index}/${path}`,
    find({ materials }) {
      const texture = materials?.textureOf(index, maps[0]);
      if (!texture) return undefined;
      return {
        read: () => [...texture.offset, ...texture.repeat, texture.rotation],
        write: (values) => setTransform(texture, values),
      };
    },
  };
}

function resolveTransform(material: unknown, index: number, path: string): MaterialPointer | undefined {
  const [texture, partName] = path.split('/extensions/KHR_texture_transform/');
  const maps = MAPS.get(texture);
  const part = TRANSFORM_PARTS.get(partName);
  if (!maps || !part || !valueAt(material, texture)) return undefined;
  const property = transformProperty(index, texture, maps);
  return { size: part.size, targets: [{ property, offset: part.offset }], change: { index, maps } };
}

export function resolveMaterial(json: GltfJson, index: number, path: string): MaterialPointer | undefined {
  const material = valueAt(json, `materials/${index}`);
  const factor = FACTORS.get(path);
  if (!factor) return resolveTransform(material, index, path);
  // A factor may be left at its default, but the texture or extension that it belongs to must be there.
  const owner = path.split('/').slice(0, -1).join('/');
  if (owner && owner !== 'pbrMetallicRoughness' && !valueAt(material, owner)) return undefined;
  if (path === 'alphaCutoff' && valueAt(material, 'alphaMode') !== 'MASK') return { size: 1, targets: [] };
  const property = factorProperty(index, path, factor);
  return { size: factor.size, targets: [{ property, offset: 0 }], change: { index, factor } };
}
