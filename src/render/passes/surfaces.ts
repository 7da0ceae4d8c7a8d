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

export function isSolid(_object: Object3D, material: Material): boolean {
  return !material.transparent && !isGlass(material);
}

/** Draws each solid surface's world normal and roughness. The normal is zero where nothing is lit. */
export function drawSurfaces(picture: Picture, target: RenderTarget): void {
  picture.drawScene({ target, output: 'surface', include: isSolid });
}
