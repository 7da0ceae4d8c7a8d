import type { ScriptFunction, ScriptRuntime } from './script-runtime.js';

export const scriptFunctions = new Map<string, ScriptFunction>();
export const scriptRuntimes = new Map<string, ScriptRuntime>();

function register<T>(map: Map<string, T>, name: string, value: T): () => void {
  map.set(name, value);
  return () => void (map.get(name) === value && map.delete(name));
}

/** Lets every script call a function of the page by this name. Returns a way to take it back. */
export function addScriptFunction(name: string, fn: ScriptFunction): () => void {
  if (typeof fn !== 'function') throw new TypeError(`addScriptFunction("${name}") needs a function.`);
  return register(scriptFunctions, name, fn);
}

/**
 * Adds a language, for `language="name"`, `src="file.name"` and `<script type="text/name">`.
 * Returns a way to take it back.
 */
export function addScriptRuntime(language: string, runtime: ScriptRuntime): () => void {
  if (!runtime?.start) throw new TypeError(`addScriptRuntime("${language}") needs an object with start().`);
  return register(scriptRuntimes, language.toLowerCase(), runtime);
}
