import type { Material, Mesh, Object3D } from 'three/webgpu';
import { ElementNode } from './element-node.js';
import { parentOffer } from './scene-tree.js';
import { type MaterialOverride, SharedMesh } from './shared-mesh.js';

/** A `SharedMesh` keeps its own, because batching reads it for each mesh that moves. */
const overrides = new WeakMap<Object3D, MaterialOverride>();

/**
 * Has a mesh, line or points drawn with another material than its own, which stays as it is. Undefined
 * ends that. An object has one override at a time. Call it again when the override has new answers.
 */
export function setMaterialOverride(object: Object3D, override: MaterialOverride | undefined): void {
  if (object instanceof SharedMesh) object.override = override;
  else if (override) overrides.set(object, override);
  else overrides.delete(object);
  let node: Object3D | null = object;
  while (node && !(node instanceof ElementNode)) node = node.parent;
  if (node?.element) parentOffer(node.element)?.viewContext?.touch(node);
}

/** What is drawn for one of the materials of an object that is no `SharedMesh`. */
export function overriddenMaterial(object: Object3D, own: Material): Material {
  return overrides.get(object)?.materialFor(own) ?? own;
}

/** The material that is on screen, but for a `SharedMesh`'s colour. `index` picks one of several. */
export function shownMaterialOf(object: Object3D, index = 0): Material | undefined {
  if (object instanceof SharedMesh) return object.shownMaterial;
  const { material } = object as Partial<Mesh>;
  const own = Array.isArray(material) ? material.at(index) : material;
  return own && overriddenMaterial(object, own);
}
