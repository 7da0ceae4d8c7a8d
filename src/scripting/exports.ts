export { EntityScript } from './entity-script.js';
export { PrintEvent } from './print-event.js';
export { addScriptFunction, addScriptRuntime } from './registry.js';
export type {
  RunningScript,
  ScriptEntity,
  ScriptFunction,
  ScriptHost,
  ScriptRuntime,
  ScriptSource,
} from './script-runtime.js';
