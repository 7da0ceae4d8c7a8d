import type { Material, Mesh, Object3D } from 'three/webgpu';

/** The materials that an object was given by its element. Reading a `SharedMesh`'s `material` would make a stand-in. */
export function authoredMaterialsOf(object: Object3D & { sharedMaterial?: Material }): Material[] {
  return [object.sharedMaterial ?? (object as Partial<Mesh>).material ?? []].flat();
}

/** Whether an object and all its ancestors are visible. */
export function isShown(object: Object3D): boolean {
  return object.visible && (!object.parent || isShown(object.parent));
}
