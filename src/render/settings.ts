import type { Pass } from '../core/pass.js';
import type { Rgba } from '../utils/colors.js';
import type { Environment } from './lighting/surroundings.js';
import type { ToneMapping } from './shading/tone-mapping.js';

/** How a view wants its picture. */
export interface RenderSettings {
  readonly background: Rgba | 'environment';
  readonly backgroundBlur: number;
  readonly environment: Environment | undefined;
  /** In radians about Y. */
  readonly environmentRotation: number;
  readonly environmentIntensity: number;
  readonly exposure: number;
  readonly toneMapping: ToneMapping;
  readonly shadows: boolean;
  readonly shadowSoftness: number;
  /** Strengths, of which 0 is off. */
  readonly bloom: number;
  readonly ambientOcclusion: number;
  /** In CSS px. */
  readonly outlineWidth: number;
  readonly refine: boolean;
  /** Those of the view's elements, in document order. */
  readonly passes: readonly Pass[];
}
