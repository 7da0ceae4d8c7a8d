import { Color, type Material } from 'three/webgpu';
import type { SharedMesh } from '../../core/shared-mesh.js';
import { type Adaptable, instancedMaterial, materialAdapter } from '../../utils/adapted-materials.js';

export const WHITE = new Color(1, 1, 1);

/** Instance colours multiply, so a colour that replaces the material's needs a white one. */
const whitened = materialAdapter('color', (copy) => copy.color?.copy(WHITE));

/** The material that draws a mesh as one instance of many. */
export function batchMaterial({ shownMaterial, shownColor, geometry }: SharedMesh): Material {
  const own = (shownMaterial as Adaptable).color;
  const material = shownColor && own && !own.equals(WHITE) ? whitened(shownMaterial) : shownMaterial;
  return instancedMaterial(material, geometry);
}
