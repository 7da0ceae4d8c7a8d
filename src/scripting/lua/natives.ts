import { messageOf } from '../../utils/errors.js';
import type { CallingScript } from './calling-script.js';
import { SLOT } from './prelude.js';
import { ValueError } from './values.js';
import { FIRST_UPVALUE, REGISTRY, type Thread, TYPE } from './wasm/lua-api.js';
import { LONG_JUMP } from './wasm/lua-binary.js';
import { Halt } from './watchdog.js';

/** A function that Lua calls. It returns how many results it pushed. */
export type Native = (script: CallingScript, L: Thread) => number;

/** About what reading or setting an attribute costs, in turns of a loop. */
const ATTRIBUTE_FUEL = 1000;

function textAt({ machine: { lua } }: CallingScript, L: Thread, index: number): string {
  lua.api.luaL_checklstring(L, index, 0);
  return lua.text(L, index);
}

/** The page's own code may take any time. */
function timed<T>({ machine: { watchdog } }: CallingScript, work: () => T): T {
  watchdog.checkClock();
  try {
    return work();
  } finally {
    watchdog.checkClock();
  }
}

function give(script: CallingScript, L: Thread, value: unknown): 1 {
  script.values.push(L, value, true);
  return 1;
}

/** Pushes `true` and a value, or `false` and a message. */
export function pushOutcome(script: CallingScript, L: Thread, ok: boolean, outcome: unknown): void {
  const { api } = script.machine.lua;
  api.lua_pushboolean(L, Number(ok));
  // Lenient, because a function such as `() => list.append(item)` returns things by the way.
  script.values.push(L, ok ? outcome : messageOf(outcome), true);
}

/** What the prelude builds a script's globals from. Scripts are handed only the first five. */
export const NATIVES: Record<string, Native> = {
  get(script, L) {
    script.machine.lua.burn(ATTRIBUTE_FUEL);
    return give(script, L, script.values.entityAt(L, 1)?.get(textAt(script, L, 2)));
  },
  set(script, L) {
    script.machine.lua.burn(ATTRIBUTE_FUEL);
    script.values.entityAt(L, 1)?.set(textAt(script, L, 2), script.values.read(L, 3));
    return 0;
  },
  emit(script, L) {
    const [entity, type, detail] = [
      script.values.entityAt(L, 1),
      textAt(script, L, 2),
      script.values.read(L, 3),
    ];
    timed(script, () => entity?.emit(type, detail));
    return 0;
  },
  find(script, L) {
    const selector = textAt(script, L, 1);
    return give(script, L, timed(script, () => script.host.findAll(selector))[0]?.element);
  },
  find_all(script, L) {
    const selector = textAt(script, L, 1);
    return give(
      script,
      L,
      timed(script, () => script.host.findAll(selector)).map(({ element }) => element),
    );
  },
  field(script, L) {
    const [entity, key] = [script.values.entityAt(L, 1), script.values.read(L, 2)];
    return give(script, L, key === 'index' || key === 'name' ? entity?.[key] : undefined);
  },
  print(script, L) {
    const message = textAt(script, L, 1);
    timed(script, () => script.host.print(message));
    return 0;
  },
  /** A global that is not defined may be a function of the page. */
  lookup(script, L) {
    const { lua, pageCall } = script.machine;
    if (lua.api.lua_type(L, 2) !== TYPE.string || !script.host.functionNamed(lua.text(L, 2))) return 0;
    lua.api.lua_pushcclosure(L, pageCall, 1);
    return 1;
  },
  defined(script, L) {
    script.addHandler(textAt(script, L, 1));
    return 0;
  },
  wake(script) {
    script.hasJobs = true;
    return 0;
  },
  park(script, L) {
    script.parked = L;
    return 0;
  },
  line(script, L) {
    const { lua, watchdog } = script.machine;
    return give(script, L, watchdog.line(lua.api.lua_tothread(L, 1)));
  },
  blame(script, L) {
    script.blamedLine = script.machine.lua.api.lua_tonumberx(L, 1, 0) || undefined;
    return 0;
  },
  fail(script, L) {
    throw script.errorAt(L, 1, script.machine.lua.api.lua_tonumberx(L, 2, 0));
  },
  finish(script, L) {
    const call = script.takeCall(script.machine.lua.api.lua_tonumberx(L, 1, 0));
    try {
      call?.resolve(script.values.read(L, 2));
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      call?.reject(error);
    }
    return 0;
  },
};

/** Calls the function of the page that its upvalue names, and returns a promise. */
export const pageCall: Native = (script, L) => {
  const { lua, watchdog } = script.machine;
  const name = lua.text(L, FIRST_UPVALUE);
  const args = script.values.readFrom(L, 1);
  const [ok, outcome] = timed(script, (): [boolean, unknown] => {
    try {
      const fn = script.host.functionNamed(name);
      return fn ? [true, fn(...args)] : [false, `the page has taken back its function ${name}`];
    } catch (error) {
      return [false, error];
    }
  });
  const isLater = ok && typeof (outcome as Partial<Promise<unknown>> | null)?.then === 'function';
  lua.api.lua_rawgetp(L, REGISTRY, SLOT.promise);
  script.values.push(L, watchdog.line());
  script.values.push(L, isLater && script.settleLater(outcome as Promise<unknown>));
  pushOutcome(script, L, ok, isLater ? undefined : outcome);
  lua.api.lua_callk(L, 4, 1, 0, 0);
  return 1;
};

/** Runs a native. What it throws becomes a Lua error with the caller's line, which `pcall` can catch. */
export function runNative(native: Native, script: CallingScript, L: Thread): number {
  try {
    return native(script, L);
  } catch (thrown) {
    if (thrown === LONG_JUMP || thrown instanceof Halt || !isOrdinary(thrown)) throw thrown;
    const { lua } = script.machine;
    lua.api.lua_settop(L, 0);
    lua.api.luaL_where(L, 1);
    lua.pushText(L, messageOf(thrown));
    lua.api.lua_concat(L, 2);
    return lua.api.lua_error(L);
  }
}

/** A trap or an overflow of the engine's own stack can leave the state in any condition. */
function isOrdinary(thrown: unknown): boolean {
  return thrown instanceof Error && (thrown.name === 'Error' || thrown.name === 'TypeError');
}
