import { fetchBytes } from '../../base.js';
import { fetchWasm } from '../../utils/fetch-wasm.js';
import { messageOf } from '../../utils/errors.js';
import type { ScriptRuntime } from '../script-runtime.js';
import { LuaMachine } from './lua-machine.js';
import { LuaScript } from './lua-script.js';

let machine: Promise<LuaMachine> | undefined;

async function loadMachine(): Promise<LuaMachine> {
  try {
    const binary = await fetchWasm(
      fetchBytes,
      () => new URL('../vendor/glue.wasm', import.meta.url),
      (url, cause) => `Lua itself, ${url}, did not load: ${cause}`,
    );
    return await LuaMachine.create(binary).catch((cause: unknown) => {
      throw new Error(`Lua itself did not start: ${messageOf(cause)}`, { cause });
    });
  } catch (error) {
    machine = undefined;
    throw error;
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
