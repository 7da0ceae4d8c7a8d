import type { CallingScript } from './calling-script.js';
import { type Native, NATIVES, pageCall, runNative } from './natives.js';
import { PRELUDE, SLOT } from './prelude.js';
import { join } from './wasm/bytes.js';
import { type Pointer, REGISTRY, STATUS, type Thread } from './wasm/lua-api.js';
import type { LuaBinary } from './wasm/lua-binary.js';
import { Watchdog } from './watchdog.js';

const LIBRARIES = ['coroutine', 'math', 'string', 'table', 'utf8'] as const;

/** The one Lua binary of a page, in which each script has a state of its own. */
export class LuaMachine {
  readonly watchdog: Watchdog;
  readonly lua: LuaBinary;
  readonly pageCall: Pointer;
  /** The script that natives act for. */
  script?: CallingScript;

  readonly #natives: [name: Pointer, fn: Pointer][];
  #queue?: (() => void)[];
  #prelude?: { bytecode: Pointer; size: number };

  static async create(binary: Uint8Array<ArrayBuffer>): Promise<LuaMachine> {
    return new LuaMachine(await Watchdog.create(binary));
  }

  private constructor(watchdog: Watchdog) {
    this.watchdog = watchdog;
    const lua = (this.lua = watchdog.lua);
    const pointerTo = (native: Native): Pointer =>
      lua.pointerTo(1, 1, (L) => runNative(native, this.script as CallingScript, L));
    this.pageCall = pointerTo(pageCall);
    this.#natives = Object.entries(NATIVES).map(([name, native]) => [lua.constant(name), pointerTo(native)]);
  }

  /** Whether a script is running, or has caused what is running now. */
  get busy(): boolean {
    return this.#queue !== undefined;
  }

  /**
   * Runs a job now or, when a script is running, right after it. So scripts never run inside one
   * another, where they would share a C stack and a clock.
   */
  schedule(job: () => void): void {
    if (this.#queue) return void this.#queue.push(job);
    this.#queue = [];
    try {
      job();
      while (this.#queue.length > 0) for (const next of this.#queue.splice(0)) next();
    } finally {
      this.#queue = undefined;
    }
  }

  /** A state with the safe libraries and the prelude. */
  newState(): Thread {
    const { lua } = this;
    const { api } = lua;
    const L = this.watchdog.newState();
    api.luaopen_base(L);
    for (const name of LIBRARIES) {
      api[`luaopen_${name}`](L);
      api.lua_setglobal(L, lua.constant(name));
      api.lua_settop(L, 0);
    }
    const { bytecode, size } = (this.#prelude ??= this.#compilePrelude(L));
    if (api.luaL_loadbufferx(L, bytecode, size, 0, 0) !== STATUS.ok) throw new Error(lua.text(L, -1));
    api.lua_createtable(L, 0, this.#natives.length);
    for (const [name, fn] of this.#natives) {
      api.lua_pushcclosure(L, fn, 0);
      api.lua_setfield(L, -2, name);
    }
    api.lua_callk(L, 1, SLOT.drain, 0, 0);
    for (let slot = SLOT.drain; slot > 0; slot--) api.lua_rawsetp(L, REGISTRY, slot);
    return L;
  }

  /** Pushes the function that some text compiles to, or the error. Returns whether it compiled. */
  compile(L: Thread, text: string, file: string): boolean {
    const { lua } = this;
    const name = lua.pushText(L, `@${file}`);
    const bytes = new TextEncoder().encode(text);
    const copy = lua.copyIn(bytes);
    try {
      return lua.api.luaL_loadbufferx(L, copy, bytes.length, name, lua.constant('t')) === STATUS.ok;
    } finally {
      lua.api.free(copy);
    }
  }

  /** Compiled once, and without lines, so that errors inside it point at the script that called it. */
  #compilePrelude(L: Thread): { bytecode: Pointer; size: number } {
    const { lua } = this;
    if (!this.compile(L, PRELUDE, 'prelude')) throw new Error(lua.text(L, -1));
    const pieces: Uint8Array[] = [];
    const writer = lua.pointerTo(4, 1, (_, piece, size) => {
      pieces.push(lua.bytes.slice(piece, piece + size));
      return STATUS.ok;
    });
    lua.api.lua_dump(L, writer, 0, 1);
    lua.api.lua_settop(L, 0);
    const bytes = join(pieces);
    return { bytecode: lua.copyIn(bytes), size: bytes.length };
  }
}
