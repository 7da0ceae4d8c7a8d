// Converts the values of an MTL material to those that three.js takes.
import { Color, SRGBColorSpace } from 'three/webgpu';
import type { MtlMaterial } from '../model.js';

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
export function roughnessOf({ roughness, shininess, specular, maps }: MtlMaterial): number {
  if (roughness !== undefined) return clamp01(roughness);
  if (specular && !specular.some(Boolean) && !maps.specular) return 1;
  return shininess === undefined ? 0.6 : 1 - Math.sqrt(clamp01(shininess / 1000));
}

export function hasTintedHighlight({ specular }: MtlMaterial): boolean {
  return specular !== undefined && Math.max(...specular) - Math.min(...specular) > 0.05;
}
