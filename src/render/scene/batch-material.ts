import { Color, type Material } from 'three/webgpu';
import type { SharedMesh } from '../../core/shared-mesh.js';
import { type Adaptable, instancedMaterial, materialAdapter } from '../../utils/adapted-materials.js';

export const WHITE = new Color(1, 1, 1);

/** Instance colours multiply, so a colour that replaces the material's needs a white one. */
const whitened = materialAdapter((copy) => copy.color?.copy(WHITE));

/** The material that draws a mesh as one instance of many. */
export function batchMaterial({ sharedMaterial, color, geometry }: SharedMesh): Material {
  const own = (sharedMaterial as Adaptable).color;
  const material = color && own && !own.equals(WHITE) ? whitened(sharedMaterial) : sharedMaterial;
  return instancedMaterial(material, geometry);
}
