import type { Matrix4, Object3D } from 'three/webgpu';

/**
 * The meshes of all shown elements below an object, placed in its space and then by a matrix. They are what
 * a tag that draws copies of its children draws. `meshesOf` gives one element's meshes, with new matrices.
 */
export function templatesIn<Template extends { readonly matrix: Matrix4 }>(
  parent: Object3D,
  matrix: Matrix4,
  meshesOf: (element: Element) => Template[],
): Template[] {
  return parent.children.flatMap((node: Object3D & { element?: Element }) => {
    if (!node.element || !node.visible) return [];
    node.updateMatrix();
    const placed = matrix.clone().multiply(node.matrix);
    const own = meshesOf(node.element);
    for (const mesh of own) mesh.matrix.premultiply(placed);
    return [...own, ...templatesIn(node, placed, meshesOf)];
  });
}
