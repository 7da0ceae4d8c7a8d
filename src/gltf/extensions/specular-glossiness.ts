import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { Color, type MeshStandardMaterialParameters } from 'three/webgpu';
import { loadGltfMap } from '../../utils/three-internals.js';
import type { GltfJson, MaterialJson, TextureInfoJson } from '../file/gltf-json.js';
import { materialsOf } from './primitive-materials.js';
import { RoughnessMaps } from './roughness-maps.js';

const NAME = 'KHR_materials_pbrSpecularGlossiness';

/** What a non-metal reflects when seen head on. `specularColorFactor` multiplies it, and may exceed 1. */
const USUAL_REFLECTANCE = 0.04;
/** A material counts as a metal when it reflects this much, and has next to no diffuse colour. */
const METAL_REFLECTANCE = 0.2;
const METAL_DIFFUSE = 0.01;
/** The modes below this one are points and lines. */
const TRIANGLES = 4;

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: TextureInfoJson;
  specularFactor?: number[];
  glossinessFactor?: number;
  specularGlossinessTexture?: TextureInfoJson;
}

function definitionOf(material: MaterialJson | undefined): SpecularGlossiness | undefined {
  return material?.extensions?.[NAME] as SpecularGlossiness | undefined;
}

/** The materials whose base colour must stay the diffuse one: vertex colours tint it, and lines show it. */
function materialsNeedingDiffuse({ meshes = [] }: GltfJson): Set<number> {
  const primitives = meshes
    .flatMap((mesh) => mesh.primitives)
    .filter(({ attributes, mode = TRIANGLES }) => 'COLOR_0' in attributes || mode < TRIANGLES);
  return new Set(primitives.flatMap(materialsOf));
}

/**
 * A metal becomes an ordinary metal, so that a new `color` recolours it. Anything else becomes a non-metal
 * with `KHR_materials_specular`, which can hold any specular colour, and leaves both textures as they are.
 */
function converted(
  material: MaterialJson,
  definition: SpecularGlossiness,
  needsDiffuse: boolean,
): MaterialJson {
  const {
    diffuseFactor = [1, 1, 1, 1],
    diffuseTexture,
    specularFactor: specular = [1, 1, 1],
    glossinessFactor = 1,
    specularGlossinessTexture: specularTexture,
  } = definition;
  // These two would change the reflectance, and glTF forbids them beside this extension.
  const { KHR_materials_ior, KHR_materials_specular, ...extensions } = material.extensions ?? {};
  const [diffuse, alpha] = [diffuseFactor.slice(0, 3), diffuseFactor[3] ?? 1];
  const reflectance = Math.max(...specular);
  const isUnlit = 'KHR_materials_unlit' in extensions;
  const hasAlphaTexture = diffuseTexture && (material.alphaMode ?? 'OPAQUE') !== 'OPAQUE';
  const isMetal =
    !(needsDiffuse || isUnlit || hasAlphaTexture || specularTexture) &&
    reflectance >= METAL_REFLECTANCE &&
    Math.max(...diffuse) * (1 - reflectance) <= METAL_DIFFUSE;

  // The extension dims the diffuse colour by the strongest specular channel, and three dims each by its own.
  const dimmed = diffuse.map((value, i) =>
    isUnlit || specularTexture || specular[i] === reflectance
      ? value
      : (value * (1 - reflectance)) / (1 - specular[i]),
  );
  if (!isMetal && (specularTexture || specular.some((value) => Math.abs(value - USUAL_REFLECTANCE) > 1e-3))) {
    extensions.KHR_materials_specular = {
      specularColorFactor: specular.map((value) => value / USUAL_REFLECTANCE),
      specularColorTexture: specularTexture,
    };
  }
  const pbrMetallicRoughness = {
    baseColorFactor: [...(isMetal ? specular : dimmed), alpha],
    baseColorTexture: isMetal ? undefined : diffuseTexture,
    metallicFactor: Number(isMetal),
    roughnessFactor: 1 - glossinessFactor,
  };
  return { ...material, pbrMetallicRoughness, extensions };
}

/** The factors beside a texture are mostly 1. Without it they would make a mirror, and hide the diffuse colour. */
function withoutTexture(): object {
  return { roughness: 1, specularColor: new Color(1, 1, 1) };
}

/** Turns a file's specular-glossiness materials into metallic-roughness ones, in place of any fallback. */
export class SpecularGlossinessConverter {
  /** The materials as three's loader is to see them. */
  readonly materials: MaterialJson[];
  /** The KTX2 images whose alpha is glossiness. They must be unpacked for it to be read. */
  readonly unpackedImages: (number | undefined)[];

  constructor(json: GltfJson) {
    const { materials = [], textures = [] } = json;
    const needingDiffuse = materialsNeedingDiffuse(json);
    this.materials = materials.map((material, index) => {
      const definition = definitionOf(material);
      return definition ? converted(material, definition, needingDiffuse.has(index)) : material;
    });
    this.unpackedImages = materials.flatMap((material) => {
      const texture = textures[definitionOf(material)?.specularGlossinessTexture?.index ?? -1];
      return texture ? [texture.source, texture.extensions?.KHR_texture_basisu?.source] : [];
    });
  }

  /** The plugin that gives each material with a glossiness texture its roughness map. */
  plugin(parser: GLTFParser): GLTFLoaderPlugin {
    const maps = new RoughnessMaps();
    const extendMaterialParams = async (
      index: number,
      params: MeshStandardMaterialParameters,
    ): Promise<void> => {
      const { specularGlossinessTexture, glossinessFactor = 1 } = definitionOf(this.materials[index]) ?? {};
      if (!specularGlossinessTexture) return;
      const texture = await loadGltfMap(parser, specularGlossinessTexture);
      Object.assign(params, texture ? maps.roughnessOf(texture, glossinessFactor) : withoutTexture());
    };
    return { name: NAME, extendMaterialParams };
  }
}
