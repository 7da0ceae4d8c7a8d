import { materialOpacity, texture as sample, vec3 } from 'three/tsl';
import {
  Color,
  type Material,
  MeshStandardNodeMaterial,
  type MeshStandardNodeMaterialParameters,
  type Node,
  type Texture,
} from 'three/webgpu';
import type { LoadContext } from '../../base.js';
import { PhysicalMaterial } from '../../utils/physical-material.js';
import { materialLocations } from '../load/libraries.js';
import type { FileLocation } from '../load/locations.js';
import type { MtlMap, MtlMapName, MtlMaterial } from '../model.js';
import { MapTextures, meanColor } from './map-textures.js';
import { clamp01, hasTintedHighlight, srgb } from './mtl-values.js';

/** Makes a material from the parameters that every MTL material has, and adds its maps and layers. */
export type MaterialFactory = (plain: MeshStandardNodeMaterialParameters, hasUvs: boolean) => Material;

type Textures = Partial<Record<MtlMapName, Texture>>;

const COLOR_MAPS: MtlMapName[] = ['diffuse', 'specular', 'emissive', 'sheen'];
const DATA_MAPS: MtlMapName[] = ['shininess', 'opacity', 'bump', 'normal', 'roughness', 'metalness'];

/**
 * Texels fainter than this are holes. The limit is low, because some images keep other data in their
 * alpha.
 */
const CUT_OUT_ALPHA = 0.1;

/** One value of each texel, as the map's options pick and scale it. */
function scalar(texture: Texture, { channel, range }: MtlMap = { file: '' }): Node<'float'> {
  const texel = sample(texture);
  const picked = channel === 'r' || channel === 'g' || channel === 'b' ? texel[channel] : undefined;
  const value = picked ?? (channel === 'm' ? texel.a : texel.rgb.dot(vec3(0.2126, 0.7152, 0.0722)));
  return range ? value.mul(range[1]).add(range[0]) : value;
}

/** Blender and others write a normal map under `map_Bump`. It is recognised by its light blue mean colour. */
function isNormalMap(texture: Texture): boolean {
  const [r, g, b] = meanColor(texture);
  return Math.abs(r - 128) < 32 && Math.abs(g - 128) < 32 && b > 180;
}

function applyOpacity(material: MeshStandardNodeMaterial, { maps }: MtlMaterial, textures: Textures): void {
  const { opacity, diffuse } = textures;
  if (diffuse) material.alphaTest = CUT_OUT_ALPHA * material.opacity;
  if (!opacity || !maps.opacity) return;
  material.transparent = true;
  material.alphaTest = CUT_OUT_ALPHA * material.opacity;
  const channel = maps.opacity.channel ?? (meanColor(opacity)[3] < 255 ? 'm' : undefined);
  // When both maps are one image, its alpha applies already, and its brightness is not meant as opacity.
  if (diffuse && maps.opacity.file === maps.diffuse?.file && (channel ?? 'm') === 'm') return;
  if (channel || maps.opacity.range)
    material.opacityNode = scalar(opacity, { ...maps.opacity, channel }).mul(materialOpacity);
  // Unlike an opacity node, an alpha map also makes holes in the shadow.
  else material.alphaMap = opacity;
}

function applyRelief(
  material: MeshStandardNodeMaterial,
  { maps }: MtlMaterial,
  { bump, normal }: Textures,
): void {
  const scale = (normal ? maps.normal : maps.bump)?.bumpScale ?? 1;
  material.normalMap = normal ?? (bump && isNormalMap(bump) ? bump : null);
  material.normalScale.setScalar(scale);
  material.bumpMap = material.normalMap ? null : (bump ?? null);
  material.bumpScale = scale;
}

function createPhysical(
  plain: MeshStandardNodeMaterialParameters,
  source: MtlMaterial,
  textures: Textures,
): PhysicalMaterial {
  const { specular = [1, 1, 1], sheen = textures.sheen ? 1 : 0 } = source;
  const material = new PhysicalMaterial(plain);
  if (hasTintedHighlight(source))
    material.specularColor = srgb(specular.map((value) => clamp01(value / Math.max(...specular))));
  material.specularColorMap = textures.specular ?? null;
  material.sheen = clamp01(sheen);
  material.sheenColor = new Color();
  material.sheenColorMap = textures.sheen ?? null;
  material.clearcoat = clamp01(source.clearcoat ?? 0);
  material.clearcoatRoughness = clamp01(source.clearcoatRoughness ?? 0);
  return material;
}

function create(
  plain: MeshStandardNodeMaterialParameters,
  source: MtlMaterial,
  textures: Textures,
  hasUvs: boolean,
): Material {
  const { maps, sheen, clearcoat, anisotropyRotation = 0 } = source;
  // The direction of anisotropy follows the texture coordinates.
  const anisotropy = hasUvs ? clamp01(source.anisotropy ?? 0) : 0;
  const physical =
    sheen || clearcoat || anisotropy || textures.specular || textures.sheen || hasTintedHighlight(source);
  const material = physical ? createPhysical(plain, source, textures) : new MeshStandardNodeMaterial(plain);
  if (anisotropy)
    Object.assign(material, { anisotropy, anisotropyRotation: anisotropyRotation * 2 * Math.PI });

  material.map = textures.diffuse ?? null;
  material.emissiveMap = textures.emissive ?? null;
  if (textures.emissive && !source.emissive?.some(Boolean)) material.emissive.setScalar(1);
  if (textures.metalness) material.metalnessNode = scalar(textures.metalness, maps.metalness);
  if (textures.roughness) material.roughnessNode = scalar(textures.roughness, maps.roughness);
  else if (textures.shininess) material.roughnessNode = scalar(textures.shininess, maps.shininess).oneMinus();
  applyOpacity(material, source, textures);
  applyRelief(material, source, textures);
  return material;
}

/** Loads the materials of one model that have maps, or use the PBR extension's extra layers. */
export class ExtendedMaterialLoader {
  readonly #location: FileLocation;
  readonly #textures: MapTextures;

  constructor(location: FileLocation, context: LoadContext) {
    this.#location = location;
    this.#textures = new MapTextures(context);
  }

  async load(source: MtlMaterial): Promise<MaterialFactory> {
    const location = materialLocations.get(source) ?? this.#location;
    const textures: Textures = {};
    const load = async (name: MtlMapName): Promise<void> => {
      const map = source.maps[name];
      const color = map?.colorSpace ? /srgb/i.test(map.colorSpace) : COLOR_MAPS.includes(name);
      textures[name] = map && (await this.#textures.load(map, location, color));
    };
    await Promise.all([...COLOR_MAPS, ...DATA_MAPS].map(load));
    return (plain, hasUvs) => create(plain, source, hasUvs ? textures : {}, hasUvs);
  }
}
