import type { PrimitiveJson } from '../file/gltf-json.js';

/** The indices of the materials that a primitive may show: its own, and those of its variants. */
export function materialsOf({ material, extensions }: PrimitiveJson): number[] {
  const mappings = extensions?.KHR_materials_variants?.mappings ?? [];
  return [material, ...mappings.map((mapping) => mapping.material)].filter((index) => index !== undefined);
}
