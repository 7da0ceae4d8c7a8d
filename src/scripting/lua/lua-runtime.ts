import { fetchShipped } from '../../core/assets/fetch.js';
import { messageOf } from '../../core/errors.js';
import type { ScriptRuntime } from '../script-runtime.js';
import { LuaMachine } from './lua-machine.js';
import { LuaScript } from './lua-script.js';

let machine: Promise<LuaMachine> | undefined;

async function loadMachine(): Promise<LuaMachine> {
  const { href } = new URL('../vendor/glue.wasm', import.meta.url);
  try {
    return await LuaMachine.create(await fetchShipped(href));
  } catch (cause) {
    machine = undefined;
    throw new Error(`Lua itself, ${href}, did not load: ${messageOf(cause)}`, { cause });
  }
}

/** Runs Lua 5.4 under a time and a memory limit. All scripts share one download and one instance. */
export const luaRuntime: ScriptRuntime = {
  async start(source, host) {
    const loaded = await (machine ??= loadMachine());
    host.signal.throwIfAborted();
    return new LuaScript(loaded, host, source);
  },
};
