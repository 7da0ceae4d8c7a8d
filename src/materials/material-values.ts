import {
  BackSide,
  Color,
  DoubleSide,
  FrontSide,
  type Material,
  type MeshPhysicalNodeMaterial,
  type Texture,
  Vector2,
} from 'three/webgpu';
import { toColor } from '../utils/colors.js';
import type { LaidMaps } from './laid-maps.js';
import { colorWithoutAlpha, printedColor, turnedNormal } from './map-nodes.js';
import { hasTiling, type Style, type Surface } from './style.js';

/** Any material, with the properties that it may have. */
export type AnyMaterial = Material & Partial<Omit<MeshPhysicalNodeMaterial, keyof Material>>;
/** By three's name for a property. */
export type MaterialValues = Record<string, unknown>;

const SIDES = { front: FrontSide, back: BackSide, both: DoubleSide };
/** As on `<shape-mesh>`: texels fainter than this are holes. */
const CUT_OUT_ALPHA = 0.5;
/** three leaves a coat of exactly 0 out of the shader, and would compile another for the next value. */
const NO_COAT = 1e-6;
const SHEEN_ROUGHNESS = 0.5;

function mapValues(base: AnyMaterial, { maps }: Style, laid: LaidMaps): MaterialValues {
  const values: MaterialValues = {};
  for (const [name, style = {}] of Object.entries(maps)) {
    const own = Reflect.get(base, name) as Texture | null | undefined;
    // The colour map shows how the model lays its images, also for a map that it lacks.
    if (style.image) values[name] = laid.lay(name, style, own ?? base.map ?? null);
    else if (style.image === null) values[name] = null;
    else if (own) values[name] = laid.lay(name, style, own);
  }
  return values;
}

/** A factor of 0, or one meant for use without a map, would hide or dim a new map. */
function factorsForMaps(base: AnyMaterial, { maps }: Style): MaterialValues {
  return {
    ...(maps.roughnessMap?.image && !base.roughnessMap && { roughness: 1 }),
    ...(maps.metalnessMap?.image && !base.metalnessMap && { metalness: 1 }),
    ...(maps.emissiveMap?.image && !base.emissive?.getHex() && { emissive: new Color(1, 1, 1) }),
  };
}

function finishValues(base: AnyMaterial, { values }: Style): MaterialValues {
  const { color, emissive, sheenColor, clearcoat, side, opacity, alpha, normalScale, unlit, ...asTheyAre } =
    values;
  return {
    ...asTheyAre,
    ...(color && { color: toColor(color) }),
    ...(emissive && { emissive: toColor(emissive) }),
    ...(sheenColor && { sheen: 1, sheenColor: toColor(sheenColor) }),
    ...(sheenColor && !base.sheen && { sheenRoughness: SHEEN_ROUGHNESS }),
    ...(clearcoat !== undefined && { clearcoat: Math.max(clearcoat, NO_COAT) }),
    ...(side && { side: SIDES[side] }),
  };
}

function normalValues(base: AnyMaterial, { values, maps }: Style, surface: Surface): MaterialValues {
  const { image } = maps.normalMap ?? {};
  if (!(image === undefined ? base.normalMap : image)) return {};
  const scale = values.normalScale ?? (base.normalMap ? (base.normalScale?.x ?? 1) : 1);
  // Without tangents the shader takes the direction of v for up, which in glTF is down.
  const up = surface.uvFromBottom || surface.hasTangents ? 1 : -1;
  return {
    ...((image || values.normalScale !== undefined) && { normalScale: new Vector2(scale, scale * up) }),
    ...(hasTiling(maps.normalMap) && { normalNode: turnedNormal }),
  };
}

/** Blending, cut-outs, and what the alpha of the colour map means. */
function alphaValues(base: AnyMaterial, { values, maps }: Style, { isShape }: Surface): MaterialValues {
  const { image } = maps.map ?? {};
  const hasMap = Boolean(image === undefined ? base.map : image);
  const wasSolid = !base.transparent && base.alphaTest === 0;
  const wasOpacity = wasSolid ? 1 : base.opacity;
  const opacity = (values.opacity ?? wasOpacity) * (values.alpha ?? 1);
  const fades = (values.opacity ?? values.alpha) !== undefined;
  const result: MaterialValues = {};
  let { transparent } = base;
  if (fades) {
    const blendsByImage = base.transparent && !isShape && Boolean(hasMap || base.alphaMap);
    transparent = opacity < 1 || blendsByImage || (base.transparent && base.opacity === 1);
    const depthWrite = base.transparent ? !transparent || base.depthWrite : !transparent;
    // The test sees the product of both, and would cut all of a faint material away.
    const alphaTest = base.alphaTest && base.alphaTest * Math.max(opacity / (wasOpacity || 1), 1e-6);
    Object.assign(result, { opacity, transparent, depthWrite, alphaTest });
  }
  if (image !== undefined) result.colorNode = null;
  if (isShape && (image !== undefined || fades))
    result.alphaTest = hasMap && !transparent ? CUT_OUT_ALPHA : 0;
  else if (wasSolid && image) result.colorNode = printedColor;
  else if (wasSolid && hasMap && transparent && !base.colorNode) result.colorNode = colorWithoutAlpha;
  return result;
}

/** The properties in which a material differs from its base under a style. */
export function valuesFor(base: AnyMaterial, style: Style, surface: Surface, laid: LaidMaps): MaterialValues {
  return {
    ...(!surface.hasNormals && { flatShading: true }),
    ...mapValues(base, style, laid),
    ...factorsForMaps(base, style),
    ...finishValues(base, style),
    ...normalValues(base, style, surface),
    ...alphaValues(base, style, surface),
  };
}
