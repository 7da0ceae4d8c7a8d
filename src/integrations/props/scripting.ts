// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { FailureEvent } from '../../core/events.js';
import type { EntityScript } from '../../scripting/entity-script.js';
import type { PrintEvent } from '../../scripting/print-event.js';
import type { ScriptFunction } from '../../scripting/script-runtime.js';
import type { BooleanInput, DurationInput, NumberInput, TagTypes } from '../inputs.js';
import type { SceneGroupEvents, SceneSpriteAttributes, SceneSpriteEvents } from './basics.js';

export type EntityScriptTag = TagTypes<
  EntityScript,
  EntityScriptAttributes,
  EntityScriptProperties,
  EntityScriptEvents
>;

export interface EntityScriptAttributes extends Pick<SceneSpriteAttributes, 'crossorigin'> {
  /** The URL of the script. A `.js` or `.mjs` file runs with all the rights of the page. */
  src?: string | URL | null;
  /** The text of the script, in place of `src`. */
  code?: string | number | null;
  /** `lua`, `javascript` or an added language. By default that of the file's extension, else Lua. */
  language?: string | number | null;
  /** Leaves `on_start`, `on_update`, `on_stop` and event handlers for the page to `call()`. Default: `false`. */
  manual?: BooleanInput | null;
  /** How long one call into Lua may run. Default: `0.1`. */
  timeLimit?: DurationInput | null;
  /** How much memory a Lua script may hold, in megabytes. Default: `16`. */
  memoryLimit?: NumberInput | null;
}

export interface EntityScriptProperties {
  /** Functions of the page for this script alone, by name. They come before those of `addScriptFunction`. */
  functions?: Record<string, ScriptFunction> | null | undefined;
}

export interface EntityScriptEvents
  extends Pick<SceneSpriteEvents, 'progress'>, Pick<SceneGroupEvents, 'warning'> {
  /** The script has started. */
  load: Event;
  /** The script could not start, or an error stopped it; `message` names the file and line. */
  error: FailureEvent;
  /** The script printed `message`. */
  print: PrintEvent;
}
