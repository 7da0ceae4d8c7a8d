import type { Material, Object3D, RenderTarget } from 'three/webgpu';
import type { Picture } from '../picture.js';
import { isGlass } from '../shading/glass.js';
import { atMost, type Size } from '../targets.js';

/** Occlusion is soft, so a large picture's is measured with fewer pixels. */
const LONGEST_SIDE = 1024;

export const SURFACE_TARGET = { format: 'light', depth: 'texture' } as const;

export function surfaceSize(picture: Picture): Size {
  return atMost(picture, LONGEST_SIDE);
}

/** Whether it may have solid parts. Many models blend what is really a cut-out, such as leaves or wicker. */
export function isSurface(object: Object3D, material: Material & { fragmentNode?: unknown }): boolean {
  if (isGlass(material)) return false;
  return !material.transparent || ((object.castShadow || object.receiveShadow) && !material.fragmentNode);
}

/** Draws each solid surface's world normal, and its roughness, which is negative for a metal. The normal is zero where nothing is lit. */
export function drawSurfaces(picture: Picture, target: RenderTarget): void {
  picture.drawScene({ target, output: 'surface', include: isSurface });
}
