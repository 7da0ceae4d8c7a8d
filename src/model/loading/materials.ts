import {
  Material,
  type Mesh,
  type MeshPhongMaterial,
  MeshStandardMaterial,
  type Object3D,
  type Texture,
} from 'three/webgpu';
import type { LoadContext } from '../../core/assets/load-context.js';
import { quote } from '../../utils/errors.js';

/** What Phong, Lambert and standard materials have in common, beyond what every material has. */
const COMMON = [
  'color',
  'map',
  'alphaMap',
  'aoMap',
  'aoMapIntensity',
  'lightMap',
  'lightMapIntensity',
  'emissive',
  'emissiveMap',
  'emissiveIntensity',
  'bumpMap',
  'bumpScale',
  'normalMap',
  'normalMapType',
  'normalScale',
  'displacementMap',
  'displacementScale',
  'displacementBias',
  'flatShading',
  'wireframe',
] as const;

/** three gives Phong and Lambert materials no light from the environment, so their shaded sides would be black. */
function toStandard(source: MeshPhongMaterial): Material {
  const standard = new MeshStandardMaterial();
  Material.prototype.copy.call(standard, source);
  for (const key of COMMON) Reflect.set(standard, key, source[key]);
  // This gives a highlight of the same width. Lambert has no shininess, and comes out matt.
  standard.roughness = (2 / ((source.shininess ?? 0) + 2)) ** 0.25;
  return standard;
}

function adapt(material: Material, { warn }: LoadContext): Material {
  if ('isShaderMaterial' in material)
    warn(
      `cannot draw the GLSL material ${quote(material.name || material.type)}. Write custom shaders in TSL.`,
    );
  // A texture whose file is missing would draw black.
  for (const [key, value] of Object.entries(material) as [string, Texture | null][])
    if (value?.isTexture && !value.image) Reflect.set(material, key, null);
  const isUnlitByEnvironment =
    material.type === 'MeshPhongMaterial' || material.type === 'MeshLambertMaterial';
  return isUnlitByEnvironment ? toStandard(material as MeshPhongMaterial) : material;
}

/** Makes the materials of a loaded model fit to be drawn in a view. Those that were shared stay shared. */
export function adaptMaterials(root: Object3D, context: LoadContext): void {
  const adapted = new Map<Material, Material>();
  const adaptOnce = (material: Material): Material => {
    if (!adapted.has(material)) adapted.set(material, adapt(material, context));
    return adapted.get(material) as Material;
  };
  root.traverse((object) => {
    const { material } = object as Partial<Mesh>;
    if (material)
      (object as Mesh).material = Array.isArray(material) ? material.map(adaptOnce) : adaptOnce(material);
  });
}
