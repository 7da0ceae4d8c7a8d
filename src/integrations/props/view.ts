// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { FetchFunction } from '../../core/assets/request-options.js';
import type { FailureEvent } from '../../core/events.js';
import type { SceneView } from '../../view/scene-view.js';
import type { FrameEvent } from '../../view/view-events.js';
import type { BooleanInput, ColorInput, NumberInput, TagTypes } from '../inputs.js';
import type { SceneGroupEvents } from './basics.js';

export type SceneViewTag = TagTypes<SceneView, SceneViewAttributes, SceneViewProperties, SceneViewEvents>;

export interface SceneViewAttributes {
  /** The graphics API. `auto` is WebGPU where the browser has it, and WebGL 2 elsewhere. Default: `auto`. */
  backend?: 'auto' | 'webgl' | 'webgpu' | null;
  /** A CSS colour, or `environment` to show the surroundings. Default: `transparent`. */
  background?: 'environment' | ColorInput | null;
  /** The light from all around: `studio`, `none`, or the URL of an .hdr image. Default: `studio`. */
  environment?: 'none' | 'studio' | string | URL | null;
  /** Multiplies the light before tone mapping. Default: `1`. */
  exposure?: NumberInput | null;
  /** How light brighter than white is brought into range. Default: `neutral`. */
  toneMapping?: 'aces' | 'agx' | 'neutral' | 'none' | null;
  /** Lets lights cast shadows. Default: `false`. */
  shadows?: BooleanInput | null;
  /** Makes light brighter than white glow. May carry a strength, which is 1 when left out. Default: `0`. */
  bloom?: BooleanInput | NumberInput | null;
  /** Stops simulated time. Cameras and attribute changes still draw. Default: `false`. */
  paused?: BooleanInput | null;
  /** Simulated seconds per real second. Default: `1`. */
  timeScale?: NumberInput | null;
  /** Describes the scene for those who cannot see it. */
  alt?: string | number | null;
  /** The URL of an image to show until the first complete picture. */
  poster?: string | URL | null;
  /** `lazy` puts off downloads and drawing until the view is near the viewport. Default: `eager`. */
  loading?: 'eager' | 'lazy' | null;
  /** `use-credentials` sends cookies with the requests of all tags in it, to other origins too. */
  crossorigin?: 'anonymous' | 'use-credentials' | null;
  /** The most device pixels to draw per CSS px. Default: `2`. */
  maxPixelRatio?: NumberInput | null;
  /** While frames are slow it draws at down to this share of its pixel ratio. A picture at rest is always full. 1 turns it off. Default: `0.5`. */
  minResolution?: NumberInput | null;
  /** Shows the frame's cost in a corner. Default: `false`. */
  showStats?: BooleanInput | null;
}

export interface SceneViewProperties {
  /** Gets every file of this view, those that its models name too, in place of the browser's `fetch`. */
  fetch?: FetchFunction | null | undefined;
}

export interface SceneViewEvents extends Pick<SceneGroupEvents, 'warning'> {
  /** A frame is about to be drawn. Listening does not keep the view drawing. */
  frame: FrameEvent;
  /** There is no GPU to draw with. The view keeps looking for one. */
  error: FailureEvent;
  /** The GPU was lost, and the view is getting another. */
  'gpu-lost': Event;
  /** The view draws again after a loss or an `error`. */
  'gpu-restored': Event;
}
