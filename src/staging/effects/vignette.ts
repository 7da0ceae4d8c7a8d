import { mix, smoothstep, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { EffectShader } from '../../base.js';

/** The share of its brightness that the picture would keep a little beyond its corners, at a strength of 1. */
const CORNERS = 0.4;

/** Darkens the picture toward its corners. It leaves the alpha, so the page stays as it is. */
export function vignette(strength: Node<'float'>): EffectShader {
  return ({ color, uv }) => {
    const outward = smoothstep(0.2, 0.85, uv.sub(0.5).length());
    return vec4(color.rgb.mul(mix(1, CORNERS, outward).pow(strength)), color.a);
  };
}
