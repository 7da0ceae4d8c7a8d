import type { Texture } from 'three/webgpu';
import type { Vec2 } from '../base.js';
import type { Shader } from './shaders.js';

/** three's name for each map, by the property of `<mesh-material>` that gives it. */
export const MAPS = {
  texture: 'map',
  normalTexture: 'normalMap',
  roughnessTexture: 'roughnessMap',
  metalnessTexture: 'metalnessMap',
  emissiveTexture: 'emissiveMap',
  occlusionTexture: 'aoMap',
} as const;

export type MapProperty = keyof typeof MAPS;
export type MapName = (typeof MAPS)[MapProperty];

/** How an image is tiled, moved and turned, on top of the way in which the model lays it. */
export interface Tiling {
  repeat?: Vec2;
  offset?: Vec2;
  /** In degrees. */
  rotation?: number;
}

export interface MapStyle extends Tiling {
  /** Null removes the map, and undefined keeps the material's own. */
  image?: Texture | null;
}

export interface Values {
  color?: string;
  opacity?: number;
  /** That of `color`, where it is not 1. It multiplies the opacity. */
  alpha?: number;
  metalness?: number;
  roughness?: number;
  emissive?: string;
  emissiveIntensity?: number;
  transmission?: number;
  thickness?: number;
  ior?: number;
  clearcoat?: number;
  sheenColor?: string;
  normalScale?: number;
  unlit?: boolean;
  wireframe?: boolean;
  side?: 'front' | 'back' | 'both';
}

/** What one tag, or several together, change about a material. All that is left out stays as it is. */
export interface Style {
  /** Whether it starts from a plain material. */
  readonly replace: boolean;
  readonly values: Values;
  /** By three's name for the map. A tiling may also be for one that no attribute can set. */
  readonly maps: Partial<Record<string, MapStyle>>;
  readonly shader?: Shader;
}

/** What a material must know of the mesh that it is for. */
export interface Surface {
  /** A shape, and not a part of a model. */
  readonly isShape: boolean;
  readonly uvFromBottom: boolean;
  readonly hasNormals: boolean;
  readonly hasTangents: boolean;
}

export const NO_STYLE: Style = { replace: false, values: {}, maps: {} };

/** One style on top of another. */
export function mergeStyles(below: Style, above: Style): Style {
  if (above.replace) return above;
  const maps = { ...below.maps };
  for (const [name, map] of Object.entries(above.maps)) maps[name] = { ...maps[name], ...map };
  const values = { ...below.values, ...above.values };
  return { replace: below.replace, values, maps, shader: above.shader ?? below.shader };
}

export function isEmpty({ replace, values, maps, shader }: Style): boolean {
  return !replace && !shader && Object.keys(values).length + Object.keys(maps).length === 0;
}

export function hasTiling({ repeat, offset, rotation }: Tiling = {}): boolean {
  return (repeat ?? offset ?? rotation) !== undefined;
}

export function needsPhysical({ transmission, thickness, ior, clearcoat, sheenColor }: Values): boolean {
  return (transmission ?? thickness ?? ior ?? clearcoat ?? sheenColor) !== undefined;
}

function mapsKey({ maps }: Style, withTiling: boolean): string {
  const describe = ([name, { image, repeat, offset, rotation } = {}]: [string, MapStyle?]): string =>
    [name, image && image.id, image === null, withTiling && [repeat, offset, rotation]].join();
  return Object.entries(maps).map(describe).sort().join(' ');
}

/** Equal for styles that one material can show in turn. A shader has seen the maps that it was built with. */
export function kindOf(style: Style, surface: Surface): string {
  const { replace, values, shader } = style;
  const forShader = shader && [shader.id, mapsKey(style, false)];
  return [Object.values(surface), replace, values.unlit, needsPhysical(values), forShader].join();
}

/** Equal for styles of one kind that look the same. */
export function keyOf(style: Style): string {
  return `${Object.entries(style.values).sort().join(' ')} ${mapsKey(style, true)}`;
}
