import type { CrossOrigin, FetchFunction } from '../core/assets/request-options.js';
import type { DioramaElement } from '../core/diorama-element.js';
import type { Backend } from '../core/view-context.js';
import type { ToneMapping } from '../render/shading/tone-mapping.js';

/** A `<scene-view>` as its controllers read it. */
export interface ViewHost extends DioramaElement {
  readonly backend: Backend | 'auto';
  readonly background: string;
  readonly backgroundBlur: number;
  readonly environment: string;
  readonly environmentRotation: number;
  readonly environmentIntensity: number;
  readonly exposure: number;
  readonly toneMapping: ToneMapping;
  readonly shadows: boolean;
  readonly shadowSoftness: number;
  readonly bloom: number;
  readonly ambientOcclusion: number;
  readonly outlineWidth: number;
  readonly refine: boolean;
  readonly paused: boolean;
  readonly timeScale: number;
  readonly alt: string | null;
  readonly poster: string | null;
  readonly loading: 'eager' | 'lazy';
  readonly crossorigin: CrossOrigin | null;
  readonly fetch: FetchFunction | null;
  readonly maxPixelRatio: number;
  readonly minResolution: number;
  readonly showStats: boolean;
}
