import { LuaMachine } from '../../src/scripting/lua/lua-machine.js';
import { LuaScript } from '../../src/scripting/lua/lua-script.js';

const url = new URL('../../src/scripting/vendor/glue.wasm', import.meta.url);
export const binary =
  url.protocol === 'file:'
    ? process.getBuiltinModule('node:fs').readFileSync(url)
    : new Uint8Array(await (await fetch(url)).arrayBuffer());
export const machine = await LuaMachine.create(binary);

/** Runs Lua with no elements around it. `failure` resolves to the error that stops it. */
export function runLua(text, { functions = {}, timeLimit = 5, memoryLimit = 2 ** 22 } = {}) {
  const controller = new AbortController();
  const run = { prints: [], error: undefined, stop: () => controller.abort() };
  const entity = { element: new (class Element {})(), index: 1, name: 'subject' };
  let fail;
  run.failure = new Promise((resolve) => (fail = resolve));
  const host = {
    entity,
    timeLimit,
    memoryLimit,
    signal: controller.signal,
    entityOf: (value) => (value === entity.element ? entity : undefined),
    findAll: () => [],
    functionNamed: (name) => (Object.hasOwn(functions, name) ? functions[name] : undefined),
    print: (message) => run.prints.push(message),
    handlersChanged: () => undefined,
    fail: (error) => fail((run.error = error)),
  };
  const script = new LuaScript(machine, host, { file: 'mod.lua', text });
  const call = (name, ...args) =>
    Promise.race([script.call(name, args), run.failure.then((error) => Promise.reject(error))]);
  return Object.assign(run, { script, call });
}
