import type { Color, Material, Vector2 } from 'three/webgpu';

/** How one of glTF's material factors is kept in a three.js material. */
export interface Factor {
  /** The property that a material must have for the factor to mean something. An unlit one lacks most. */
  readonly key: string;
  readonly size: number;
  read(material: Material): number[];
  write(material: Material, values: readonly number[]): void;
}

/** Too little to see. three builds another shader whenever certain factors reach or leave 0. */
const NEARLY_ZERO = 1e-5;
/** glTF's index of refraction of 0 stands for an infinite one, and three's loader puts this in its place. */
const INFINITE_IOR = 1000;

function scalar(key: string, convert = (value: number): number => value): Factor {
  return {
    key,
    size: 1,
    read: (material) => [Reflect.get(material, key) as number],
    write: (material, [value]) => Reflect.set(material, key, convert(value)),
  };
}

function neverZero(key: string): Factor {
  return scalar(key, (value) => Math.max(value, NEARLY_ZERO));
}

function color(key: string): Factor {
  const colorOf = (material: Material): Color => Reflect.get(material, key) as Color;
  return {
    key,
    size: 3,
    read: (material) => colorOf(material).toArray(),
    write: (material, values) => colorOf(material).fromArray(values),
  };
}

function colorWithOpacity(): Factor {
  const rgb = color('color');
  return {
    ...rgb,
    size: 4,
    read: (material) => [...rgb.read(material), material.opacity],
    write(material, values) {
      rgb.write(material, values);
      material.opacity = values[3];
    },
  };
}

/** For a mesh without tangents the loader gives `y` the opposite sign. That shows even at 0, as -0. */
function normalScale(key: string): Factor {
  const scaleOf = (material: Material): Vector2 => Reflect.get(material, key) as Vector2;
  const isNegative = (value: number): boolean => 1 / value < 0;
  return {
    key,
    size: 1,
    read: (material) => [scaleOf(material).x],
    write(material, [value]) {
      const scale = scaleOf(material);
      scale.set(value, isNegative(scale.x) === isNegative(scale.y) ? value : -value);
    },
  };
}

const extension = (path: string): string => `extensions/KHR_materials_${path}`;

/** By the path in a glTF material. */
export const FACTORS = new Map<string, Factor>([
  ['alphaCutoff', neverZero('alphaTest')],
  ['emissiveFactor', color('emissive')],
  ['normalTexture/scale', normalScale('normalScale')],
  ['occlusionTexture/strength', scalar('aoMapIntensity')],
  ['pbrMetallicRoughness/baseColorFactor', colorWithOpacity()],
  ['pbrMetallicRoughness/metallicFactor', scalar('metalness')],
  ['pbrMetallicRoughness/roughnessFactor', scalar('roughness')],
  ['extensions/EXT_materials_bump/bumpFactor', scalar('bumpScale')],
  [extension('anisotropy/anisotropyStrength'), neverZero('anisotropy')],
  [extension('anisotropy/anisotropyRotation'), scalar('anisotropyRotation')],
  [extension('clearcoat/clearcoatFactor'), neverZero('clearcoat')],
  [extension('clearcoat/clearcoatRoughnessFactor'), scalar('clearcoatRoughness')],
  [extension('clearcoat/clearcoatNormalTexture/scale'), normalScale('clearcoatNormalScale')],
  [extension('diffuse_roughness/diffuseRoughnessFactor'), neverZero('diffuseRoughness')],
  [extension('dispersion/dispersion'), neverZero('dispersion')],
  [extension('emissive_strength/emissiveStrength'), scalar('emissiveIntensity')],
  [extension('ior/ior'), scalar('ior', (value) => value || INFINITE_IOR)],
  [extension('iridescence/iridescenceFactor'), neverZero('iridescence')],
  [extension('iridescence/iridescenceIor'), scalar('iridescenceIOR')],
  [extension('iridescence/iridescenceThicknessMinimum'), scalar('iridescenceThicknessMinimum')],
  [extension('iridescence/iridescenceThicknessMaximum'), scalar('iridescenceThicknessMaximum')],
  [extension('sheen/sheenColorFactor'), color('sheenColor')],
  [extension('sheen/sheenRoughnessFactor'), scalar('sheenRoughness')],
  [extension('specular/specularFactor'), scalar('specularIntensity')],
  [extension('specular/specularColorFactor'), color('specularColor')],
  [extension('transmission/transmissionFactor'), neverZero('transmission')],
  [extension('volume/thicknessFactor'), scalar('thickness')],
  [extension('volume/attenuationDistance'), scalar('attenuationDistance', (value) => value || Infinity)],
  [extension('volume/attenuationColor'), color('attenuationColor')],
]);

/** The maps of a three.js material that each texture of a glTF material becomes, by its path. */
export const MAPS = new Map<string, string[]>([
  ['emissiveTexture', ['emissiveMap']],
  ['normalTexture', ['normalMap']],
  ['occlusionTexture', ['aoMap']],
  ['pbrMetallicRoughness/baseColorTexture', ['map']],
  ['pbrMetallicRoughness/metallicRoughnessTexture', ['roughnessMap', 'metalnessMap']],
  ['extensions/EXT_materials_bump/bumpTexture', ['bumpMap']],
  [extension('anisotropy/anisotropyTexture'), ['anisotropyMap']],
  [extension('clearcoat/clearcoatTexture'), ['clearcoatMap']],
  [extension('clearcoat/clearcoatRoughnessTexture'), ['clearcoatRoughnessMap']],
  [extension('clearcoat/clearcoatNormalTexture'), ['clearcoatNormalMap']],
  [extension('diffuse_roughness/diffuseRoughnessTexture'), ['diffuseRoughnessMap']],
  [extension('iridescence/iridescenceTexture'), ['iridescenceMap']],
  [extension('iridescence/iridescenceThicknessTexture'), ['iridescenceThicknessMap']],
  [extension('sheen/sheenColorTexture'), ['sheenColorMap']],
  [extension('sheen/sheenRoughnessTexture'), ['sheenRoughnessMap']],
  [extension('specular/specularTexture'), ['specularIntensityMap']],
  [extension('specular/specularColorTexture'), ['specularColorMap']],
  [extension('transmission/transmissionTexture'), ['transmissionMap']],
  [extension('volume/thicknessTexture'), ['thicknessMap']],
]);
