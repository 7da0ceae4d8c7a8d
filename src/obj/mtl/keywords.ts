import type { MtlMapName } from '../model.js';

// The keywords of each field, in the order of writing. The first spelling is the one written.

export const COLOR_KEYWORDS = {
  ambient: 'Ka',
  diffuse: 'Kd',
  specular: 'Ks',
  emissive: 'Ke',
  transmissionFilter: 'Tf Kt',
};

export const NUMBER_KEYWORDS = {
  shininess: 'Ns',
  opacity: 'd',
  refractiveIndex: 'Ni',
  illumination: 'illum',
  roughness: 'Pr',
  metalness: 'Pm',
  sheen: 'Ps',
  clearcoat: 'Pc',
  clearcoatRoughness: 'Pcr',
  anisotropy: 'aniso',
  anisotropyRotation: 'anisor',
};

export const MAP_KEYWORDS: Record<MtlMapName, string> = {
  ambient: 'map_Ka',
  diffuse: 'map_Kd',
  specular: 'map_Ks',
  emissive: 'map_Ke',
  shininess: 'map_Ns',
  opacity: 'map_d map_opacity',
  bump: 'map_Bump bump',
  normal: 'norm map_Kn map_normal',
  displacement: 'disp map_disp',
  decal: 'decal',
  reflection: 'refl map_refl',
  roughness: 'map_Pr',
  metalness: 'map_Pm',
  sheen: 'map_Ps',
};

/** The field that a lower-case keyword sets, if it is in this table. */
export function fieldOf<Field extends string>(
  table: Record<Field, string>,
  keyword: string,
): Field | undefined {
  return (Object.keys(table) as Field[]).find((field) =>
    table[field].toLowerCase().split(' ').includes(keyword),
  );
}
