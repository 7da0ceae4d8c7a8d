import type { Mesh, Object3D } from 'three/webgpu';
import { baseValuesOf } from '../../base.js';
import type { CopiedNode, Property, PropertyAccess } from './clip.js';

// When a `<scene-node>` overrides a value, clips move the base value beneath it.

function transformAccess({ object }: CopiedNode, key: 'position' | 'quaternion' | 'scale'): PropertyAccess {
  const current = (): Object3D[typeof key] => baseValuesOf(object)?.[key] ?? object[key];
  return { read: () => [...current()], write: (values) => current().fromArray(values as number[]) };
}

function weightsAccess({ contents }: CopiedNode): PropertyAccess | undefined {
  const meshes = contents.filter((object) => (object as Mesh).morphTargetInfluences);
  if (meshes.length === 0) return undefined;
  const weightsOf = (mesh: Object3D): number[] => (mesh as Mesh).morphTargetInfluences ?? [];
  return {
    read: () => Object.assign([...weightsOf(meshes[0])], baseValuesOf(meshes[0])?.morphWeights),
    write(values) {
      for (const mesh of meshes) {
        const weights = weightsOf(mesh);
        const base = baseValuesOf(mesh)?.morphWeights;
        const count = Math.min(weights.length, values.length);
        for (let i = 0; i < count; i++) (base && i in base ? base : weights)[i] = values[i];
      }
    },
  };
}

const ACCESS_BY_PATH = new Map<string, (node: CopiedNode) => PropertyAccess | undefined>([
  ['translation', (node) => transformAccess(node, 'position')],
  ['rotation', (node) => transformAccess(node, 'quaternion')],
  ['scale', (node) => transformAccess(node, 'scale')],
  ['weights', weightsAccess],
]);

/** The property of a node that plain glTF calls `path`, if there is one. */
export function nodeProperty(index: number, path: string): Property | undefined {
  const access = ACCESS_BY_PATH.get(path);
  if (!access) return undefined;
  return {
    key: `/nodes/${index}/${path}`,
    isRotation: path === 'rotation',
    find({ nodes }) {
      const node = nodes.get(index);
      return node && access(node);
    },
  };
}
