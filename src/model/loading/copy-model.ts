import type { Bone, Material, Mesh, Object3D, SkinnedMesh } from 'three/webgpu';
import type { LoadContext } from '../../core/assets/load-context.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { isUnauthored, markUnauthored } from '../authored-nodes.js';
import { isPlainMesh, RENDER_CALLBACKS } from './template.js';
import { copyWithUserData } from './user-data.js';

/** A mesh that joins its twins' batch, or else a clone with materials of its own. It has no children yet. */
function copyObject(source: Object3D, { defer }: LoadContext): Object3D {
  if (isPlainMesh(source) && !Array.isArray(source.material)) {
    const mesh = new SharedMesh().copy(source as SharedMesh, false);
    mesh.sharedMaterial = source.material;
    return mesh;
  }
  const clone = source.clone(false) as Object3D & { material?: Material | Material[] };
  for (const name of RENDER_CALLBACKS) if (Object.hasOwn(source, name)) clone[name] = source[name];
  const cloneMaterial = (material: Material): Material => {
    const own = material.clone();
    defer(() => own.dispose());
    return own;
  };
  const { material } = clone;
  if (material)
    clone.material = Array.isArray(material) ? material.map(cloneMaterial) : cloneMaterial(material);
  return clone;
}

/** A clone's skeleton is still its template's, and must follow the copied bones instead. */
function rebind(mesh: SkinnedMesh, copies: Map<Object3D, Object3D>, { defer }: LoadContext): void {
  const skeleton = mesh.skeleton.clone();
  skeleton.bones = skeleton.bones.map((bone) => (copies.get(bone) ?? bone) as Bone);
  mesh.bind(skeleton, mesh.bindMatrix);
  // Its bounding sphere is of one pose only.
  mesh.frustumCulled = false;
  defer(() => skeleton.dispose());
}

/** One tag's own objects for a model. They share the template's geometries and textures, and last as long as the context. */
export function copyModel(template: Object3D, context: LoadContext): Object3D {
  const copies = new Map<Object3D, Object3D>();
  const copyTree = (source: Object3D): Object3D => {
    const copy = copyWithUserData(source, () => copyObject(source, context));
    copies.set(source, copy);
    if (isUnauthored(source)) markUnauthored(copy);
    if ((copy as Mesh).isMesh) copy.castShadow = copy.receiveShadow = true;
    // The clone of an LOD has its levels already.
    if (!('isLOD' in source)) for (const child of source.children) copy.add(copyTree(child));
    return copy;
  };
  const root = copyTree(template);
  for (const copy of copies.values()) if ('skeleton' in copy) rebind(copy as SkinnedMesh, copies, context);
  context.defer(() => copies.forEach((copy) => copy.dispose?.()));
  return root;
}
