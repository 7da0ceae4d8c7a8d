import { type Deferred, deferred } from '../../utils/async.js';
import { messageOf } from '../../utils/errors.js';
import { ScriptError } from '../script-error.js';
import type { RunningScript, ScriptHost, ScriptSource } from '../script-runtime.js';
import type { CallingScript } from './calling-script.js';
import { eventTable } from './event-table.js';
import type { LuaMachine } from './lua-machine.js';
import { pushOutcome } from './natives.js';
import { SLOT } from './prelude.js';
import { ValueError, Values } from './values.js';
import { REGISTRY, STATUS, type Thread, TYPE } from './wasm/lua-api.js';
import { type Allowance, Halt } from './watchdog.js';

/** Lua puts `file:line:` before a message, with dots for the start of a long name. The prelude has `?`. */
const PLACE = /^(?:\.\.\.)?(.*?):(-?\d+): /;
/** How Lua shows the first byte of a character that is not ASCII. */
const ODD_BYTE = /near '<\\[12]\d\d>'$/;
const ODD_BYTE_HINT =
  'near a character that Lua takes only in strings and comments, such as an accent, a curly quote or a non-breaking space';
/** Each is a listener that the page holds, outside the script's memory limit. */
const MAX_HANDLERS = 256;

/** One script in its own Lua state. Every call runs in a coroutine, so that it can `await`. */
export class LuaScript implements RunningScript, CallingScript {
  readonly handlers = new Set<string>();
  readonly values: Values;
  hasJobs = false;
  parked: Thread = 0;
  blamedLine?: number;

  readonly #file: string;
  readonly #allowance: Allowance;
  readonly #calls = new Map<number, Deferred<unknown>>();
  #main: Thread = 0;
  #thread: Thread = 0;
  #lastId = 0;
  #handlersChanged = false;
  #closed = false;

  constructor(
    readonly machine: LuaMachine,
    readonly host: ScriptHost,
    { file, text }: ScriptSource,
  ) {
    this.#file = file;
    this.#allowance = machine.watchdog.allowanceFor(host);
    this.values = new Values(machine.lua, host);
    host.signal.addEventListener('abort', () => machine.schedule(() => this.#close()));
    this.#enter(false, () => {
      const { lua } = machine;
      const L = (this.#main = machine.newState());
      this.values.push(L, host.entity.element);
      lua.api.lua_setglobal(L, lua.constant('entity'));
      const thread = this.#newThread();
      // A first line such as `#!/usr/bin/lua` is a comment, as it is to the Lua command.
      if (!machine.compile(thread, text.replace(/^#/, '--'), file)) throw this.errorAt(thread, -1, undefined);
      this.#resume(0);
    });
  }

  /** Bytes on the Lua heap, and values on the stacks that calls use. */
  get usage(): { heap: number; stack: number } {
    const { api } = this.machine.lua;
    const stack = this.#closed ? 0 : api.lua_gettop(this.#main) + api.lua_gettop(this.#thread);
    return { heap: this.#allowance.heap.used, stack };
  }

  call(name: string, args: unknown[]): Promise<unknown> {
    const result = deferred<unknown>();
    this.#enter(this.machine.busy, () => {
      const { api } = this.machine.lua;
      const L = this.#thread;
      const id = ++this.#lastId;
      try {
        api.luaL_checkstack(L, args.length + 4, 0);
        api.lua_rawgetp(L, REGISTRY, SLOT.run);
        this.values.push(L, id);
        if (!this.#pushFunction(name)) throw new ValueError(`${this.#file} has no function "${name}".`);
        for (const arg of args) this.values.push(L, arg);
      } catch (error) {
        if (!(error instanceof ValueError)) throw error;
        api.lua_settop(L, 0);
        return result.reject(error);
      }
      this.#calls.set(id, result);
      this.#resume(args.length + 2);
    });
    return result.promise;
  }

  handle(name: string, argument?: number | Event): void {
    const isEvent = typeof argument === 'object';
    const value = isEvent ? eventTable(argument) : argument;
    this.#enter(isEvent || this.machine.busy, () => {
      if (this.#pushFunction(name)) {
        this.values.push(this.#thread, value, true);
        return this.#resume(1);
      }
      this.machine.lua.api.lua_settop(this.#thread, 0);
      this.#handlersChanged = this.handlers.delete(name);
    });
  }

  addHandler(name: string): void {
    if (this.handlers.size >= MAX_HANDLERS)
      throw new Error(`a script can have at most ${MAX_HANDLERS} handlers`);
    this.handlers.add(name);
    this.#handlersChanged = true;
  }

  takeCall(id: number): Deferred<unknown> | undefined {
    const call = this.#calls.get(id);
    this.#calls.delete(id);
    return call;
  }

  settleLater(promise: PromiseLike<unknown>): number {
    const id = ++this.#lastId;
    const settle = (ok: boolean, outcome: unknown): void =>
      this.#enter(true, () => {
        this.machine.lua.api.lua_rawgetp(this.#thread, REGISTRY, SLOT.settle);
        this.values.push(this.#thread, id);
        pushOutcome(this, this.#thread, ok, outcome);
        this.#resume(3);
      });
    Promise.resolve(promise).then(
      (value) => settle(true, value),
      (error) => settle(false, error),
    );
    return id;
  }

  errorAt(L: Thread, index: number, line: number | undefined): Halt {
    const { lua } = this.machine;
    const type = lua.api.lua_type(L, index);
    const hasMessage =
      type === TYPE.table && lua.api.lua_getfield(L, index, lua.constant('message')) === TYPE.string;
    const isText = type === TYPE.string || type === TYPE.number;
    const message =
      isText || hasMessage ? lua.text(L, isText ? index : -1) : 'raised an error that is not a string';
    const [prefix = '', file, number] = PLACE.exec(message) ?? [];
    const isHere = Boolean(file) && this.#file.endsWith(file);
    const reason = isHere || file === '?' ? message.slice(prefix.length) : message;
    return new Halt(
      reason.replace(ODD_BYTE, ODD_BYTE_HINT),
      isHere ? Number(number) : line || this.blamedLine,
    );
  }

  /** Does some work on the state under its limits, then runs the callbacks that have become due. */
  #enter(isCallback: boolean, work: () => void): void {
    const { machine } = this;
    machine.schedule(() => {
      if (this.#closed) return;
      let failure: ScriptError | undefined;
      machine.script = this;
      this.blamedLine = undefined;
      machine.watchdog.begin(this.#allowance, isCallback);
      try {
        work();
        while (this.hasJobs) {
          this.hasJobs = false;
          machine.lua.api.lua_rawgetp(this.#thread, REGISTRY, SLOT.drain);
          this.#resume(0);
        }
      } catch (thrown) {
        const line = thrown instanceof Halt ? thrown.line : machine.watchdog.line();
        failure = new ScriptError(this.#file, line, messageOf(thrown));
        machine.watchdog.unwind();
      }
      machine.watchdog.end();
      machine.script = undefined;
      if (failure) {
        this.#close();
        this.host.fail(failure);
      } else if (this.#handlersChanged) {
        this.#handlersChanged = false;
        this.host.handlersChanged();
      }
    });
  }

  /** Runs the function that is on the coroutine's stack. A coroutine that ends is used again. */
  #resume(args: number): void {
    const { lua, watchdog } = this.machine;
    const L = this.#thread;
    this.parked = 0;
    const status = lua.api.lua_resume(L, 0, args, lua.out);
    if (status === STATUS.ok) return lua.api.lua_settop(L, 0);
    if (status !== STATUS.yield) throw this.errorAt(L, -1, watchdog.line(L));
    if (this.parked !== L) throw new Halt('attempt to yield from outside a coroutine', watchdog.line(L));
    this.#newThread();
  }

  #newThread(): Thread {
    const { api } = this.machine.lua;
    this.#thread = api.lua_newthread(this.#main);
    api.lua_rawsetp(this.#main, REGISTRY, SLOT.thread);
    return this.#thread;
  }

  /** Pushes one of the script's own globals, and returns whether it is a function. */
  #pushFunction(name: string): boolean {
    const { lua } = this.machine;
    const L = this.#thread;
    lua.api.lua_rawgetp(L, REGISTRY, SLOT.globals);
    lua.pushText(L, name);
    const type = lua.api.lua_rawget(L, -2);
    lua.api.lua_rotate(L, -2, 1);
    lua.api.lua_settop(L, -2);
    return type === TYPE.function;
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#calls.clear();
    this.#allowance.heap.free();
  }
}
