// A template is a model as its loader gave it. It is never drawn: each tag shows a copy.
import { BufferGeometry, Group, Mesh, type Object3D, type Texture } from 'three/webgpu';
import { markUnauthored } from '../authored-nodes.js';
import { copyWithUserData } from './user-data.js';

/** Each range of a split mesh is measured and picked over all of its vertices, so one with more stays whole. */
const MAX_RANGES = 16;

export const RENDER_CALLBACKS = ['onBeforeRender', 'onAfterRender'] as const;

/** Whether a `SharedMesh` can take an object's place. Not by `instanceof`, since a loader may have its own copy of three. */
export function isPlainMesh(object: Object3D): object is Mesh {
  const isSubclass = !Object.hasOwn(Object.getPrototypeOf(object), 'updateMorphTargets');
  return (
    object.type === 'Mesh' && !isSubclass && RENDER_CALLBACKS.every((name) => !Object.hasOwn(object, name))
  );
}

/** A geometry that draws some of another one's triangles, from the same buffers. */
function rangeOf(geometry: BufferGeometry, start: number, count: number): BufferGeometry {
  const range = new BufferGeometry().setIndex(geometry.index);
  range.attributes = { ...geometry.attributes };
  range.setDrawRange(start, count);
  return range;
}

/** Only a mesh with one material can be batched, so one with several becomes a group of such meshes. */
export function splitByMaterial(object: Object3D): Object3D {
  const children = [...object.children].map(splitByMaterial);
  let result = object;
  const splits =
    isPlainMesh(object) && !object.morphTargetInfluences && object.geometry.groups.length <= MAX_RANGES;
  if (splits && Array.isArray(object.material)) {
    const { geometry, material: materials } = object;
    result = copyWithUserData(object, () => new Group().copy(object, false));
    for (const { start, count, materialIndex = 0 } of geometry.groups) {
      const material = materials[materialIndex];
      if (material) children.push(markUnauthored(new Mesh(rangeOf(geometry, start, count), material)));
    }
  }
  if (result === object && children.every((child, index) => child === object.children[index])) return object;
  result.clear();
  for (const child of children) result.add(child);
  return result;
}

export function disposeTemplate(root: Object3D): void {
  root.traverse((object) => {
    const { geometry, material } = object as Partial<Mesh>;
    geometry?.dispose();
    for (const one of [material ?? []].flat()) {
      for (const value of Object.values(one) as (Texture | null)[]) if (value?.isTexture) value.dispose();
      one.dispose();
    }
  });
}
