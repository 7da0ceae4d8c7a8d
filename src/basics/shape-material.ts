import {
  DoubleSide,
  FrontSide,
  type Material,
  MeshBasicNodeMaterial,
  MeshStandardNodeMaterial,
  type Texture,
} from 'three/webgpu';
import { toColor } from '../utils/colors.js';
import { type Lease, SharedPool } from '../base.js';

/** A shape's material, without its colour: shapes of different colours share a material and a batch. */
export interface MaterialOptions {
  opacity: number;
  metalness: number;
  roughness: number;
  emissive: string;
  emissiveIntensity: number;
  map: Texture | null;
  unlit: boolean;
  wireframe: boolean;
  doubleSided: boolean;
}

/** Texels fainter than this are holes, so that an image with a clear background is a cut-out. */
const CUT_OUT_ALPHA = 0.5;

const materials = new SharedPool<Material>();

function create({
  opacity,
  map,
  unlit,
  wireframe,
  doubleSided,
  emissive,
  ...lit
}: MaterialOptions): Material {
  const transparent = opacity < 1;
  const common = {
    map,
    opacity,
    transparent,
    wireframe,
    depthWrite: !transparent,
    alphaTest: map && !transparent ? CUT_OUT_ALPHA : 0,
    side: doubleSided ? DoubleSide : FrontSide,
    forceSinglePass: true,
  };
  if (unlit) return new MeshBasicNodeMaterial({ ...common, lights: false });
  return new MeshStandardNodeMaterial({ ...common, ...lit, emissive: toColor(emissive) });
}

/** The white material with these options, shared by all shapes that have them. */
export function leaseMaterial(options: MaterialOptions): Lease<Material> {
  const { opacity, metalness, roughness, emissive, emissiveIntensity, map, unlit, wireframe, doubleSided } =
    options;
  const key = `${opacity} ${metalness} ${roughness} ${emissiveIntensity} ${map?.id} ${unlit} ${wireframe} ${doubleSided} ${emissive}`;
  return materials.lease(key, () => create(options));
}
