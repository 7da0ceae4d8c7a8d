import { Vector3 } from 'three/webgpu';
import { isPlainObject } from '../../utils/values.js';
import { messageOf } from '../../utils/errors.js';
import { Entity } from '../entities.js';
import { ScriptError } from '../script-error.js';
import type { RunningScript, ScriptHost, ScriptRuntime, ScriptSource } from '../script-runtime.js';
import { pagePromise } from './page-promise.js';

type Exports = Record<string, unknown>;
interface Imported {
  readonly url: string;
  readonly exports: Exports;
}

const firstImports = new WeakMap<ScriptSource, Promise<Imported>>();
let importCount = 0;

/** A browser runs a module once for each URL, so a new fragment gives a new copy. */
async function importCopy(source: ScriptSource): Promise<Imported> {
  const blob = source.url ? '' : URL.createObjectURL(new Blob([source.text], { type: 'text/javascript' }));
  const url = source.url?.split('#')[0] ?? blob;
  try {
    return {
      url,
      exports: (await import(
        /* @vite-ignore */ /* webpackIgnore: true */ `${url}#${++importCount}`
      )) as Exports,
    };
  } catch (error) {
    const refused = error instanceof TypeError && !lineIn(error, url);
    const advice = blob
      ? 'JavaScript that is not a plainly fetched UTF-8 file cannot import by relative paths, and needs blob: in the script-src of the page’s CSP'
      : 'the file and its imports must be served as text/javascript, and allowed by the page’s CSP';
    throw refused ? new Error(`${error.message}; ${advice}`) : located(error, source, url);
  } finally {
    if (blob) URL.revokeObjectURL(blob);
  }
}

/** A module with a default export keeps its state in that function, so all its tags share one copy. */
async function importFor(source: ScriptSource): Promise<Imported> {
  const first = firstImports.get(source);
  if (first) return typeof (await first).exports.default === 'function' ? first : importCopy(source);
  const imported = importCopy(source);
  firstImports.set(source, imported);
  return imported;
}

function lineIn(error: unknown, url: string): number | undefined {
  const frames = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  const lines = frames.map((frame) => frame.includes(url) && /:(\d+):\d+\)?$/.exec(frame)?.[1]);
  return Number(lines.find(Boolean)) || undefined;
}

function located(error: unknown, source: ScriptSource, url: string): ScriptError {
  return new ScriptError(source.file, lineIn(error, url), messageOf(error), { cause: error });
}

/** Replaces values at any depth of arrays and plain objects. What holds none stays the same object. */
function replaceDeep(value: unknown, replace: (value: unknown) => unknown, above: unknown[] = []): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return replace(value) ?? value;
  if (above.includes(value)) return value;
  const entries = Object.entries(value);
  const replaced = entries.map(([key, item]) => [key, replaceDeep(item, replace, [...above, value])]);
  if (replaced.every(([, item], i) => Object.is(item, entries[i][1]))) return value;
  return Array.isArray(value)
    ? Object.assign([], Object.fromEntries(replaced))
    : Object.fromEntries(replaced);
}

const toPage = (value: unknown): unknown =>
  replaceDeep(value, (item) => (item instanceof Entity ? item.element : undefined));

/** What a script has in place of Lua's globals. Any other name is looked up among the page's functions. */
function globalsFor(host: ScriptHost, fail: (error: unknown) => void): Exports {
  const globals: Exports = {
    entity: host.entity,
    signal: host.signal,
    Vec3: (x?: number, y?: number, z?: number) => new Vector3(x, y, z),
    find: (selector: string) => host.findAll(selector)[0],
    find_all: (selector: string) => host.findAll(selector),
    print: (...parts: unknown[]) => host.print(parts.map(String).join('\t')),
  };
  const callPage = async (name: string, args: unknown[]): Promise<unknown> => {
    host.signal.throwIfAborted();
    return replaceDeep(await host.functionNamed(name)?.(...args.map(toPage)), host.entityOf);
  };
  return new Proxy(globals, {
    get(own, name: string) {
      if (name in own || !host.functionNamed(name)) return own[name];
      return (...args: unknown[]) => pagePromise(callPage(name, args), host.signal, fail);
    },
  });
}

/** Runs trusted ES modules, with no limits. */
export const javaScriptRuntime: ScriptRuntime = {
  async start(source, host): Promise<RunningScript> {
    const { url, exports } = await importFor(source);
    host.signal.throwIfAborted();
    const fail = (error: unknown): ScriptError => {
      const failure = located(error, source, url);
      host.fail(failure);
      return failure;
    };
    const globals = globalsFor(host, fail);
    let functions = exports;
    try {
      if (typeof exports.default === 'function')
        functions = ((await exports.default(globals)) ?? {}) as Exports;
    } catch (error) {
      throw located(error, source, url);
    }
    const defines = (name: string): boolean =>
      Object.hasOwn(functions, name) && typeof functions[name] === 'function';
    const invoke = (name: string, args: unknown[]): unknown =>
      Reflect.apply(functions[name] as () => unknown, globals, args);

    return {
      handlers: new Set(Object.keys(functions).filter((name) => name.startsWith('on_') && defines(name))),
      async call(name, args) {
        if (!defines(name)) throw new Error(`${source.file} has no function "${name}".`);
        const run = async (): Promise<unknown> =>
          toPage(await invoke(name, replaceDeep(args, host.entityOf) as unknown[]));
        return run().catch((error: unknown) => Promise.reject(fail(error)));
      },
      handle(name, argument) {
        try {
          const result = invoke(name, [argument]);
          if (result instanceof Promise) result.catch(fail);
        } catch (error) {
          fail(error);
        }
      },
    };
  },
};
