// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { GltfScene } from '../../gltf/gltf-scene.js';
import type { ModelHook } from '../../model/model-node.js';
import type { BooleanInput, ColorInput, DurationInput, NumberInput, OwnInput, TagTypes } from '../inputs.js';
import type {
  SceneGroupAttributes,
  SceneGroupEvents,
  SceneSpriteAttributes,
  SceneSpriteEvents,
} from './basics.js';

export type GltfSceneTag = TagTypes<GltfScene, GltfSceneAttributes, GltfSceneProperties, GltfSceneEvents>;

export interface GltfSceneAttributes
  extends
    Pick<SceneGroupAttributes, 'position' | 'rotation' | 'scale' | 'layers' | 'cell'>,
    Pick<SceneSpriteAttributes, 'src' | 'crossorigin'> {
  /** The name of the material variant to show. */
  variant?: string | number | null;
  /** The clip to show, by name or by index from 0. Without it, playing starts the first. */
  animation?: ColorInput | OwnInput<GltfScene['animation']> | null;
  /** Plays as soon as the model has loaded. Default: `false`. */
  autoplay?: BooleanInput | null;
  /** Repeats the clip. Without it the model holds the clip's last pose. Default: `false`. */
  loop?: BooleanInput | null;
  /** The seconds over which a playing clip blends into the next when `animation` changes. Default: `0`. */
  crossFade?: DurationInput | null;
  /** Multiplies the model's own lights. `auto` dims any that would burn it out; 0 leaves them out. Default: `auto`. */
  lightScale?: 'auto' | NumberInput | null;
  /** Scales the model so that its longest side has this length, and stands it centred on its origin. */
  fit?: NumberInput | null;
}

export interface GltfSceneProperties {
  /** The time in the current clip, in seconds. Setting it poses the model at once. */
  currentTime?: GltfScene['currentTime'];
  /** Runs once for each node of each load, before the model is first drawn. A first hook that is set late runs at once; one that replaces another waits for the next load. */
  hook?: ModelHook | null | undefined;
}

export interface GltfSceneEvents
  extends Pick<SceneSpriteEvents, 'progress' | 'load' | 'error'>, Pick<SceneGroupEvents, 'warning'> {
  /** A clip that does not loop has played to its end. */
  finish: Event;
  /** Every hook has run on a newly loaded model. Follows `load`. */
  hooked: Event;
}
