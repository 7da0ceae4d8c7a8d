import type { CrossOrigin, FetchFunction } from '../core/assets/request-options.js';
import type { DioramaElement } from '../core/diorama-element.js';
import type { Backend } from '../core/view-context.js';
import type { ToneMapping } from '../render/output/compositor.js';

/** A `<scene-view>` as its controllers read it. */
export interface ViewHost extends DioramaElement {
  readonly backend: Backend | 'auto';
  readonly background: string;
  readonly environment: string;
  readonly exposure: number;
  readonly toneMapping: ToneMapping;
  readonly shadows: boolean;
  readonly bloom: number;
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
