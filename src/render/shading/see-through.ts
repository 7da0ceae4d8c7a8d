import { screenCoordinate, uniform } from 'three/tsl';
import type { Color, Material, Node } from 'three/webgpu';

/** Clear glass still reflects and scatters some light away. */
const CLEAR_GLASS = 0.85;

/** The share of light that the material being drawn stops, before its textures. */
export const blockedShare = uniform(1);

/** How much less light a material stops for being glass: 1 when it is none. */
export function glassFactor({
  transmission = 0,
  color,
}: Material & { transmission?: number; color?: Color }): number {
  if (!transmission || !color) return 1;
  return 1 - transmission * CLEAR_GLASS * (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b);
}

/**
 * A shadow map holds only depths. So a surface that stops a share of the light is drawn into that share
 * of each 4 by 4 block of texels, which the shadow's filter averages.
 */
export function ditherShadow(alpha: Node<'float'>): void {
  const rank = (cell: Node<'vec2'>): Node<'float'> =>
    cell.x.mul(0.5).add(cell.y.mul(cell.y).mul(0.75)).fract();
  const texel = screenCoordinate.xy.floor().mod(4).toVar();
  const threshold = rank(texel.mul(0.5).floor())
    .div(4)
    .add(rank(texel))
    .add(1 / 32);
  alpha.mul(blockedShare).lessThan(threshold).discard();
}
