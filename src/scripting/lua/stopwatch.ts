import { nextTask } from '../../utils/async.js';

/** A single pause, for a dialog, a debugger or a busy machine, costs at most this share of the limit. */
const MAX_SHARE = 1 / 4;
/** Callbacks that set one another off, and so never let the page draw, get this many limits in all. */
export const CHAIN_LIMITS = 10;

/** Counts up when the page gets a turn, or itself calls a script. Either ends a chain of callbacks. */
let chain = 0;
let awaitingTurn = false;

function endChainOnNextTurn(): void {
  if (awaitingTurn) return;
  awaitingTurn = true;
  void nextTask().then(() => {
    awaitingTurn = false;
    chain++;
  });
}

/** Times the calls of one script. */
export class Stopwatch {
  #limit = Infinity;
  #last: number | undefined;
  #spent = 0;
  #isCallback = false;
  #chain = -1;
  #spentInChain = 0;

  /** `limit` is in milliseconds. Most calls end before their first `check`, and never read the clock. */
  start(limit: number, isCallback: boolean): void {
    this.#limit = limit;
    this.#spent = 0;
    this.#isCallback = isCallback;
    this.#last = isCallback ? performance.now() : undefined;
    if (isCallback) endChainOnNextTurn();
    else chain++;
    if (this.#chain !== chain) this.#spentInChain = 0;
    this.#chain = chain;
  }

  /** Which limit has been passed, if any. */
  get overrun(): 'call' | 'chain' | undefined {
    if (this.#spent >= this.#limit) return 'call';
    return this.#spentInChain + this.#spent >= this.#limit * CHAIN_LIMITS ? 'chain' : undefined;
  }

  check(): void {
    const now = performance.now();
    this.#spent += Math.min(now - (this.#last ?? now), this.#limit * MAX_SHARE);
    this.#last = now;
  }

  stop(): void {
    if (!this.#isCallback) return;
    this.check();
    this.#spentInChain += this.#spent;
  }
}
