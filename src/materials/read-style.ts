import type { Texture } from 'three/webgpu';
import type { Vec2 } from '../base.js';
import { namesNoImage } from '../utils/urls.js';
import type { Shader } from './shaders.js';
import { hasTiling, type MapProperty, MAPS, type Style, type Values } from './style.js';

/** The attributes that a tag has set. */
export type Settings = Omit<Values, 'alpha'> &
  Partial<Record<MapProperty, string>> & {
    name?: string;
    replace?: boolean;
    textureRepeat?: Vec2;
    textureOffset?: Vec2;
    textureRotation?: number;
  };

/** What a tag without maps of its own tiles. Occlusion is baked for the model's shape, and must stay where it is. */
const TILED_MAPS = [
  ...['map', 'alphaMap', 'normalMap', 'bumpMap', 'roughnessMap', 'metalnessMap', 'emissiveMap'],
  ...['clearcoatMap', 'clearcoatNormalMap', 'clearcoatRoughnessMap', 'sheenColorMap', 'sheenRoughnessMap'],
  ...['specularColorMap', 'specularIntensityMap', 'anisotropyMap', 'transmissionMap'],
  ...['iridescenceMap', 'iridescenceThicknessMap', 'diffuseRoughnessMap'],
];

export function readStyle(
  settings: Settings,
  textureOf: (property: MapProperty) => Texture | undefined,
  shader: Shader | undefined,
): Style {
  const { name, replace = false, textureRepeat, textureOffset, textureRotation, ...rest } = settings;
  const tiling = {
    ...(textureRepeat && { repeat: textureRepeat }),
    ...(textureOffset && { offset: textureOffset }),
    ...(textureRotation !== undefined && { rotation: textureRotation }),
  };
  const sources = (Object.keys(MAPS) as MapProperty[]).flatMap((property) => {
    const source = rest[property];
    delete rest[property];
    return source ? [{ property, source }] : [];
  });
  const maps: Style['maps'] = {};
  if (hasTiling(tiling) && sources.every(({ source }) => namesNoImage(source)))
    for (const map of TILED_MAPS) maps[map] = tiling;
  for (const { property, source } of sources) {
    const image = namesNoImage(source) ? null : textureOf(property);
    if (image !== undefined) maps[MAPS[property]] = { image, ...(image && tiling) };
  }
  return { replace, values: rest, maps, shader };
}
