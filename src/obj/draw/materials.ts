import { type Color, DoubleSide, type Material, MeshStandardNodeMaterial } from 'three/webgpu';
import { type Lease, type LoadContext, SharedPool } from '../../base.js';
import type { FileLocation } from '../load/locations.js';
import type { MtlMaterial, ObjModel } from '../model.js';
import { materialsUsedBy } from '../mtl/used-materials.js';
import type { MaterialFactory } from './extended-materials.js';
import { baseColor, clamp01, hasTintedHighlight, roughnessOf, srgb } from './mtl-values.js';
import type { Submesh } from './submeshes.js';

/** An MTL material with its textures loaded, from which three.js materials are made for each `Style`. */
export interface MaterialTemplate {
  readonly id: number;
  readonly source: MtlMaterial;
  /** Makes the material when it needs more than plain colours. */
  readonly create?: MaterialFactory;
}

/** The attributes of a tag that apply to all its materials. */
export interface Style {
  readonly color: Color | null;
  readonly opacity: number;
  readonly wireframe: boolean;
  readonly flatShading: boolean;
}

export const DEFAULT_TEMPLATE: MaterialTemplate = { id: 0, source: { name: '', maps: {} } };
export const materialPool = new SharedPool<Material>();
let templateCount = 0;

function isPlain(source: MtlMaterial): boolean {
  const { maps, sheen, clearcoat, anisotropy } = source;
  return Object.keys(maps).length === 0 && !sheen && !clearcoat && !anisotropy && !hasTintedHighlight(source);
}

/** Loads the textures of each material that a model uses. The result is by the material's name. */
export async function loadMaterialTemplates(
  model: ObjModel,
  location: FileLocation,
  context: LoadContext,
): Promise<Map<string, MaterialTemplate>> {
  const used = [...materialsUsedBy(model)].flatMap((name) => {
    const source = model.materials?.get(name);
    return source ? [[name, source] as const] : [];
  });
  const extended = used.every(([, source]) => isPlain(source))
    ? undefined
    : new (await import('./extended-materials.js')).ExtendedMaterialLoader(location, context);
  const load = async ([name, source]: (typeof used)[0]): Promise<[string, MaterialTemplate]> => [
    name,
    { id: ++templateCount, source, create: isPlain(source) ? undefined : await extended?.load(source) },
  ];
  return new Map(await Promise.all(used.map(load)));
}

/** The material for a submesh of triangles. Submeshes with the same template and style share it. */
export function leaseMeshMaterial(
  { id, source, create }: MaterialTemplate,
  { geometry }: Submesh,
  style: Style,
): Lease<Material> {
  const { wireframe, flatShading } = style;
  const [vertexColors, hasUvs] = [geometry.hasAttribute('color'), geometry.hasAttribute('uv')];
  const key = [id, vertexColors, hasUvs, wireframe, flatShading, style.opacity].join();
  return materialPool.lease(key, () => {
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
