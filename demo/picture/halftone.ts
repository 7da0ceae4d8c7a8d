import type { PostEffectShader } from '../../src/index.js';

/** Prints the picture in dots, which grow where it is dark. */
export const halftone: PostEffectShader = ({ color, uv, size, tsl }) => {
  const cell = tsl.rotate(uv.mul(size), Math.PI / 4).div(5);
  const radius = tsl.luminance(color.rgb).oneMinus().max(0).sqrt().mul(0.62);
  const paper = tsl.smoothstep(-0.12, 0.08, cell.fract().sub(0.5).length().sub(radius));
  return tsl.mix(color.rgb.mul(0.7), color.rgb.mul(0.5).add(0.5), paper);
};
