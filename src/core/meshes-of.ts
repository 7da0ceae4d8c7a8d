import { type BufferGeometry, type Color, type Material, Matrix4, Mesh, type Object3D } from 'three/webgpu';
import { ElementNode } from './element-node.js';
import { shownMaterialOf } from './material-override.js';
import { parentOffer } from './scene-tree.js';
import { SharedMesh } from './shared-mesh.js';

/** One mesh of an element. The geometry and material are shared: do not change or dispose them. */
export interface SourceMesh {
  readonly geometry: BufferGeometry;
  readonly material: Material;
  /** From the mesh's space to its element's, without the element's own transform. */
  readonly matrix: Matrix4;
  /** The colour that replaces the material's, if the element has one. */
  readonly color: Color | null;
}

/** Fired on an element, without bubbling, when its meshes have been replaced, restyled or freed. */
export const MESHES_CHANGED = 'diorama-meshes-changed';

/**
 * The meshes of an element, for others that draw or sample them. Child elements are left out.
 * Ask again when the element fires `MESHES_CHANGED`.
 */
export function meshesOf(element: Element): SourceMesh[] {
  const meshes: SourceMesh[] = [];
  const visit = (object: Object3D, matrix: Matrix4): void => {
    const material = object instanceof Mesh && shownMaterialOf(object);
    const color = object instanceof SharedMesh ? object.shownColor : null;
    if (material) meshes.push({ geometry: (object as Mesh).geometry, material, color, matrix });
    for (const child of object.children) {
      if (child instanceof ElementNode) continue;
      if (child.matrixAutoUpdate) child.updateMatrix();
      visit(child, matrix.clone().multiply(child.matrix));
    }
  };
  const anchor = parentOffer(element)?.anchor;
  if (anchor) visit(anchor, new Matrix4());
  return meshes;
}
