import { Matrix4, Mesh, type Object3D } from 'three/webgpu';
import { ElementNode } from '../core/element-node.js';
import type { SourceMesh } from '../core/geometry-source.js';
import { parentOffer } from '../core/scene-tree.js';
import { Part } from './part.js';

/**
 * The meshes of an element, for others that draw or sample them. Child elements are left out.
 * Ask again when the element fires `MESHES_CHANGED`.
 */
export function meshesOf(element: Element): SourceMesh[] {
  const meshes: SourceMesh[] = [];
  const visit = (object: Object3D, matrix: Matrix4): void => {
    if (object instanceof Part) {
      meshes.push({ geometry: object.geometry, material: object.shownMaterial, color: object.color, matrix });
    } else if (object instanceof Mesh) {
      const { geometry, material } = object as Mesh;
      meshes.push({ geometry, material: [material].flat()[0], color: null, matrix });
    }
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
