import type { Deferred } from '../../utils/async.js';
import type { ScriptHost } from '../script-runtime.js';
import type { Values } from './values.js';
import type { Pointer, Thread } from './wasm/lua-api.js';
import type { LuaBinary } from './wasm/lua-binary.js';
import type { Halt, Watchdog } from './watchdog.js';

/** What a native function may use of the script that called it. */
export interface CallingScript {
  readonly machine: { readonly lua: LuaBinary; readonly watchdog: Watchdog; readonly pageCall: Pointer };
  readonly host: ScriptHost;
  readonly values: Values;
  /** Whether promise callbacks are waiting to run. */
  hasJobs: boolean;
  /** The coroutine that last began to wait for a promise. */
  parked: Thread;
  /** The line that made the promise whose `await` failed, for when a tail call has erased that of the `await`. */
  blamedLine?: number;

  addHandler(name: string): void;
  /** Removes a call of the page's from those that wait for a result, and returns it. */
  takeCall(id: number): Deferred<unknown> | undefined;
  /** Returns the number by which Lua knows the promise. */
  settleLater(promise: PromiseLike<unknown>): number;
  /** The Lua error at an index of a stack. `line` is used unless the message has a line of this file. */
  errorAt(L: Thread, index: number, line: number | undefined): Halt;
}
