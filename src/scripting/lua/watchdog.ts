import { Heap } from './heap.js';
import { CHAIN_LIMITS, Stopwatch } from './stopwatch.js';
import { COUNT_HOOK, DEBUG, type Pointer, type Thread } from './wasm/lua-api.js';
import { LuaBinary, type Supervisor } from './wasm/lua-binary.js';

/** Loop turns between two looks at the clock: some tens of microseconds. */
export const FUEL = 20_000;
/** Copying a block takes about one turn of a loop for this many bytes. */
const BYTES_PER_TURN = 16;
const FILE_MARK = '@'.charCodeAt(0);

/** Ends a script. It is a JavaScript exception, which no `pcall` or coroutine can catch. */
export class Halt extends Error {
  constructor(
    reason: string,
    readonly line: number | undefined,
  ) {
    super(reason);
  }
}

/** What one script may use, and has used. */
export interface Allowance {
  readonly limits: { readonly timeLimit: number; readonly memoryLimit: number };
  readonly heap: Heap;
  readonly stopwatch: Stopwatch;
}

/** Holds the script that is running to its limits. There is one for the page, around the one binary. */
export class Watchdog implements Supervisor {
  lua!: LuaBinary;

  #allocator = 0;
  #panic = 0;
  #hook = 0;
  #debug = 0;
  #stackBase = 0;
  #running?: Allowance;
  /** The coroutines that are running, the innermost last. */
  readonly #threads: Thread[] = [];
  #overdue = false;
  #hooked = false;

  static async create(binary: Uint8Array<ArrayBuffer>): Promise<Watchdog> {
    const watchdog = new Watchdog();
    const lua = (watchdog.lua = await LuaBinary.create(binary, watchdog));
    watchdog.#allocator = lua.pointerTo(4, 1, (_, block, oldSize, newSize) =>
      watchdog.#allocate(block, oldSize >>> 0, newSize >>> 0),
    );
    watchdog.#panic = lua.pointerTo(1, 1, (L) => watchdog.#halt(lua.text(L, -1)));
    watchdog.#hook = lua.pointerTo(2, 0, (L) => watchdog.#atInstruction(L));
    watchdog.#debug = lua.api.malloc(DEBUG.size);
    watchdog.#stackBase = lua.api.stackSave();
    return watchdog;
  }

  allowanceFor(limits: Allowance['limits']): Allowance {
    return { limits, heap: new Heap(this.lua), stopwatch: new Stopwatch() };
  }

  /** Call between `begin` and `end`, as everything else that touches a state. */
  newState(): Thread {
    const L = this.lua.api.lua_newstate(this.#allocator, 0);
    if (!L) this.#halt('');
    this.lua.api.lua_atpanic(L, this.#panic);
    return L;
  }

  /** Scripts never run inside one another, so there is one allowance at a time. */
  begin(allowance: Allowance, isCallback: boolean): void {
    this.#running = allowance;
    allowance.stopwatch.start(allowance.limits.timeLimit * 1000, isCallback);
    this.#overdue = allowance.stopwatch.overrun !== undefined;
  }

  end(): void {
    this.#running?.stopwatch.stop();
    this.#running = undefined;
    this.#overdue = this.#hooked = false;
  }

  /** Forgets the C calls that an exception has passed through. */
  unwind(): void {
    this.#threads.length = 0;
    this.lua.api.stackRestore(this.#stackBase);
  }

  /** The line of the script's own file that a thread, or else the running one, is at. */
  line(thread?: Thread): number | undefined {
    const { api } = this.lua;
    const running = this.#running;
    // Looking takes loops too, which must not be halted in turn.
    this.#running = undefined;
    try {
      for (const L of thread ? [thread] : this.#threads.toReversed()) {
        for (let level = 0; api.lua_getstack(L, level, this.#debug); level++) {
          api.lua_getinfo(L, this.lua.constant('Sl'), this.#debug);
          const { words, bytes } = this.lua;
          const line = words[(this.#debug + DEBUG.currentLine) >> 2];
          if (line > 0 && bytes[words[(this.#debug + DEBUG.source) >> 2]] === FILE_MARK) return line;
        }
      }
    } catch {
      // The state was stopped while it moved its stack.
    } finally {
      this.#running = running;
    }
    return undefined;
  }

  /**
   * Lua knows its line only between two instructions, so a script that is overdue is first given
   * a hook. If the counter runs out again it is in a C function or a finalizer, where none fire.
   */
  refuel(): number {
    const stopwatch = this.#running?.stopwatch;
    if (!stopwatch) return FUEL;
    if (this.#hooked) this.#haltOverdue();
    stopwatch.check();
    this.#overdue = this.#hooked = stopwatch.overrun !== undefined;
    if (this.#overdue) for (const L of this.#threads) this.#setHook(L);
    return FUEL;
  }

  /** Call around work outside Lua that may be slow, where no loop is counted. */
  checkClock(): void {
    this.#running?.stopwatch.check();
    if (this.#running?.stopwatch.overrun) this.#haltOverdue();
  }

  enter(thread: Thread): void {
    this.#threads.push(thread);
    if (this.#overdue) this.#setHook(thread);
  }

  leave(): void {
    this.#threads.pop();
  }

  jumping(): void {
    if (this.#running?.heap.starved) this.#halt('');
  }

  #allocate(block: Pointer, oldSize: number, newSize: number): Pointer {
    if (!this.#running) return 0;
    if (newSize > 1024) this.lua.burn(newSize / BYTES_PER_TURN);
    return this.#running.heap.resize(block, oldSize, newSize, this.#running.limits.memoryLimit);
  }

  #setHook(L: Thread): void {
    const running = this.#running;
    this.#running = undefined;
    this.lua.api.lua_sethook(L, this.#hook, COUNT_HOOK, 1);
    this.#running = running;
  }

  #atInstruction(L: Thread): void {
    if (!this.#overdue) this.lua.api.lua_sethook(L, 0, 0, 0);
    else if (this.line()) this.#haltOverdue();
  }

  #haltOverdue(): never {
    const limit = Number(((this.#running?.limits.timeLimit ?? 0) * 1000).toPrecision(6));
    const reason =
      this.#running?.stopwatch.overrun === 'chain'
        ? `callbacks kept setting one another off for ${CHAIN_LIMITS} times the time limit of ${limit} ms`
        : `ran longer than the time limit of ${limit} ms`;
    throw new Halt(reason, this.line());
  }

  /** Halts for lack of memory if that is the cause, and else for the reason given. */
  #halt(reason: string): never {
    const megabytes = Number(((this.#running?.limits.memoryLimit ?? 0) / 2 ** 20).toPrecision(6));
    const starved = this.#running?.heap.starved;
    throw new Halt(starved ? `ran out of memory; its limit is ${megabytes} MB` : reason, this.line());
  }
}
