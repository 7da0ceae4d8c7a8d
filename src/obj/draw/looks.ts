import {
  Color,
  DoubleSide,
  type Material,
  MeshStandardNodeMaterial,
  type MeshStandardNodeMaterialParameters,
  SRGBColorSpace,
} from 'three/webgpu';
import { type Lease, type LoadContext, SharedPool } from '../../base.js';
import type { Place } from '../load/places.js';
import type { MtlMaterial, ObjModel } from '../model.js';
import { materialsUsedBy } from '../mtl/used-materials.js';
import type { Piece } from './shapes.js';

/** An MTL material with its textures loaded. */
export interface Look {
  readonly id: number;
  readonly source: MtlMaterial;
  /** Makes the material when it needs more than plain colours. */
  readonly create?: (plain: MeshStandardNodeMaterialParameters, hasUvs: boolean) => Material;
}

/** What a tag's attributes say about the look of all its pieces. */
export interface Style {
  readonly color: Color | null;
  readonly opacity: number;
  readonly wireframe: boolean;
  readonly flatShading: boolean;
}

export const NO_LOOK: Look = { id: 0, source: { name: '', maps: {} } };
export const materials = new SharedPool<Material>();
let lookCount = 0;

export function srgb([r, g, b]: readonly number[]): Color {
  return new Color().setRGB(r, g, b, SRGBColorSpace);
}

export function clamp01(value: number): number {
  return Math.min(1, Math.max(0, value));
}

/** Exporters write a black `Kd`, or none, when a map or the vertices give the colour. */
export function baseColor({ diffuse, maps }: MtlMaterial, hasColors = false): Color {
  const colored = maps.diffuse || hasColors;
  if (colored && !diffuse?.some(Boolean)) return new Color();
  return srgb((diffuse ?? [0.8, 0.8, 0.8]).map(clamp01));
}

/** The inverse of what Blender writes as `Ns`. A black `Ks` means no highlight at all. */
function roughnessOf({ roughness, shininess, specular, maps }: MtlMaterial): number {
  if (roughness !== undefined) return clamp01(roughness);
  if (specular && !specular.some(Boolean) && !maps.specular) return 1;
  return shininess === undefined ? 0.6 : 1 - Math.sqrt(clamp01(shininess / 1000));
}

export function hasTintedHighlight({ specular }: MtlMaterial): boolean {
  return specular !== undefined && Math.max(...specular) - Math.min(...specular) > 0.05;
}

function isPlain(source: MtlMaterial): boolean {
  const { maps, sheen, clearcoat, anisotropy } = source;
  return Object.keys(maps).length === 0 && !sheen && !clearcoat && !anisotropy && !hasTintedHighlight(source);
}

/** The look of each material that a model uses. */
export async function loadLooks(
  model: ObjModel,
  place: Place,
  context: LoadContext,
): Promise<Map<string, Look>> {
  const looks = [...materialsUsedBy(model)].flatMap((name) => {
    const source = model.materials?.get(name);
    return source ? [[name, source] as const] : [];
  });
  const rich = looks.every(([, source]) => isPlain(source))
    ? undefined
    : new (await import('./rich-looks.js')).RichLooks(place, context);
  const load = async ([name, source]: (typeof looks)[0]): Promise<[string, Look]> => [
    name,
    { id: ++lookCount, source, create: isPlain(source) ? undefined : await rich?.load(source) },
  ];
  return new Map(await Promise.all(looks.map(load)));
}

/** The material for a piece's triangles, shared by all pieces that look the same. */
export function leaseSurface(
  { id, source, create }: Look,
  { geometry }: Piece,
  style: Style,
): Lease<Material> {
  const { wireframe, flatShading } = style;
  const [vertexColors, hasUvs] = [geometry.hasAttribute('color'), geometry.hasAttribute('uv')];
  const key = [id, vertexColors, hasUvs, wireframe, flatShading, style.opacity].join();
  return materials.lease(key, () => {
    const opacity = clamp01(source.opacity ?? 1) * style.opacity;
    const emissive = source.emissive ?? [0, 0, 0];
    const emissiveIntensity = Math.max(1, ...emissive);
    const plain = {
      name: source.name,
      color: baseColor(source, vertexColors),
      emissive: srgb(emissive.map((value) => clamp01(value / emissiveIntensity))),
      emissiveIntensity,
      roughness: roughnessOf(source),
      metalness: clamp01(source.metalness ?? 0),
      opacity,
      transparent: opacity < 1,
      depthWrite: opacity === 1,
      // The format has no back faces, so real files are full of open and inside-out surfaces.
      side: DoubleSide,
      forceSinglePass: true,
      vertexColors,
      wireframe,
      flatShading,
    };
    return create?.(plain, hasUvs) ?? new MeshStandardNodeMaterial(plain);
  });
}
