import { functionPointer } from './function-pointer.js';
import type { LuaApi, Pointer, Thread } from './lua-api.js';
import { readMeter } from './meter.js';

/** What Lua's errors and yields are while they pass through JavaScript. */
export const LONG_JUMP = Symbol('longjmp');

const PAGE_BYTES = 65_536;
/** For all scripts of the page together. */
const MAX_MEMORY = 2 ** 30;
/** Below this length, a loop beats the fixed cost of `TextEncoder` and `TextDecoder`. */
const SHORT_TEXT = 24;
const SCRATCH_BYTES = 3 * 1024;

/** Whoever answers for the code that the binary is running. */
export interface Supervisor {
  /** The loop counter has run out. Returns its next value. */
  refuel(): number;
  /** Lua begins a protected call or resumes a coroutine; `leave` follows. */
  enter(thread: Thread): void;
  leave(): void;
  /** Lua is about to raise an error or to yield. */
  jumping(): void;
}

/**
 * The Lua of wasmoon, without wasmoon's JavaScript, which emulates a file system, mentions Node's
 * modules and checks every call. The binary gets no import that reaches files, processes or the page.
 */
export class LuaBinary {
  api!: LuaApi;
  bytes!: Uint8Array;
  words!: Int32Array;
  /** Where C functions put a length or a count. */
  out = 0;

  readonly #constants = new Map<string, Pointer>();
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #scratch = 0;
  /** The index of the loop counter in `words`. */
  #fuel = 0;

  static async create(binary: Uint8Array<ArrayBuffer>, supervisor: Supervisor): Promise<LuaBinary> {
    const lua = new LuaBinary();
    const module = await WebAssembly.compile(binary);
    const { fuelAddress, refuelImport } = readMeter(module);
    lua.#fuel = fuelAddress >> 2;
    const offered = lua.#imports(supervisor, refuelImport);
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] =
        offered[name] ??
        ((): never => {
          throw new Error(`Lua has no ${name}() here`);
        });
    }
    const api = (lua.api = (await WebAssembly.instantiate(module, imports)).exports as unknown as LuaApi);
    lua.#viewMemory();
    api.emscripten_stack_init();
    api.__wasm_call_ctors();
    lua.out = api.malloc(8);
    lua.#scratch = api.malloc(SCRATCH_BYTES);
    return lua;
  }

  /** Takes turns off the loop counter, for work that was done outside Lua. */
  burn(fuel: number): void {
    this.words[this.#fuel] = Math.max(0, this.words[this.#fuel] - fuel);
  }

  pointerTo(parameters: number, results: 0 | 1, fn: (...args: number[]) => number | void): Pointer {
    return functionPointer(this.api.__indirect_function_table, { parameters, results }, fn);
  }

  /** A C string that is never freed. */
  constant(text: string): Pointer {
    let pointer = this.#constants.get(text);
    if (!pointer) this.#constants.set(text, (pointer = this.copyIn(this.#encoder.encode(`${text}\0`))));
    return pointer;
  }

  /** The caller frees the copy. */
  copyIn(bytes: Uint8Array): Pointer {
    const pointer = this.api.malloc(bytes.length);
    if (!pointer) throw new Error('the scripts of this page have used up their memory');
    this.bytes.set(bytes, pointer);
    return pointer;
  }

  /** Pushes text as UTF-8, and returns where Lua keeps it. */
  pushText(L: Thread, text: string): Pointer {
    const { api, bytes } = this;
    if (text.length * 3 <= SCRATCH_BYTES) {
      const at = this.#scratch;
      let length = 0;
      if (text.length <= SHORT_TEXT) {
        for (; text.charCodeAt(length) < 128; length++) bytes[at + length] = text.charCodeAt(length);
      }
      if (length < text.length)
        length = this.#encoder.encodeInto(text, bytes.subarray(at, at + SCRATCH_BYTES)).written;
      return api.lua_pushlstring(L, at, length);
    }
    const encoded = this.#encoder.encode(text);
    const copy = this.copyIn(encoded);
    try {
      return api.lua_pushlstring(L, copy, encoded.length);
    } finally {
      api.free(copy);
    }
  }

  /** The string or number at an index of the stack. */
  text(L: Thread, index: number): string {
    const start = this.api.lua_tolstring(L, index, this.out);
    const end = start + this.words[this.out >> 2];
    const { bytes } = this;
    if (end - start <= SHORT_TEXT) {
      let text = '';
      let at = start;
      while (at < end && bytes[at] < 128) text += String.fromCharCode(bytes[at++]);
      if (at === end) return text;
    }
    return this.#decoder.decode(bytes.subarray(start, end));
  }

  #imports(supervisor: Supervisor, refuelImport: string): Record<string, (...args: number[]) => unknown> {
    const targets: ((thread: Thread, data: Pointer) => void)[] = [];
    return {
      [refuelImport]: () => supervisor.refuel(),
      // The C library starts by asking for the environment. An error leaves it without one.
      environ_sizes_get: () => 1,
      // Lua asks the time only to seed `math.random` and its string hashes.
      emscripten_date_now: () => Math.random() * 2 ** 31 * 1000,
      emscripten_resize_heap: (size) => this.#grow(size >>> 0),
      // Emscripten builds setjmp and longjmp from these two, and Lua has one setjmp.
      invoke_vii: (target, thread, data) => {
        const { api } = this;
        const stack = api.stackSave();
        supervisor.enter(thread);
        try {
          (targets[target] ??= api.__indirect_function_table.get(target) as () => void)(thread, data);
        } catch (thrown) {
          if (thrown !== LONG_JUMP) throw thrown;
          api.stackRestore(stack);
          api.setThrew(1, 0);
        }
        supervisor.leave();
      },
      _emscripten_throw_longjmp: () => {
        supervisor.jumping();
        throw LONG_JUMP;
      },
    };
  }

  #grow(size: number): boolean {
    if (size > MAX_MEMORY) return false;
    const roomy = Math.min(MAX_MEMORY, Math.max(size, this.bytes.length * 1.25));
    try {
      this.api.memory.grow(Math.ceil((roomy - this.bytes.length) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#viewMemory();
    return true;
  }

  #viewMemory(): void {
    this.bytes = new Uint8Array(this.api.memory.buffer);
    this.words = new Int32Array(this.api.memory.buffer);
  }
}
