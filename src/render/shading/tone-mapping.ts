import {
  acesFilmicToneMapping,
  agxToneMapping,
  float,
  max,
  neutralToneMapping,
  renderGroup,
  uniform,
} from 'three/tsl';
import type { Node } from 'three/webgpu';

export type ToneMapping = 'neutral' | 'aces' | 'agx' | 'none';
type Color = Node<'vec3'>;

export const CURVES: Record<ToneMapping, (color: Color) => Color> = {
  neutral: (color) => neutralToneMapping(color, float(1)) as Color,
  aces: (color) => acesFilmicToneMapping(color, float(1)) as Color,
  agx: (color) => agxToneMapping(color, float(1)) as Color,
  none: (color) => color.saturate(),
};

/** That of the picture being drawn, and never 0. The scene's target holds colours that are still to be multiplied by it. */
export const exposure = uniform(1).setGroup(renderGroup);
/** 1 while the picture is one that blooms, and otherwise 0. */
export const blooming = uniform(0).setGroup(renderGroup);

export const brightest = (color: Color): Node<'float'> => max(color.r, color.g, color.b);

/** The linear colour with which the screen shows some light. For bloom, what is beyond white is added back. */
export function toneMap(light: Color, toneMapping: ToneMapping): Color {
  const exposed = light.mul(exposure).toVar();
  const beyondWhite = brightest(exposed).max(1).reciprocal().oneMinus();
  return CURVES[toneMapping](exposed).add(exposed.mul(beyondWhite.mul(blooming)));
}
