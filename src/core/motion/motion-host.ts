import type { Declaration } from '../attributes/declaration.js';

/** What is shown in place of an attribute's value. An animation wins over a transition. */
export type ShownLayer = 'eased' | 'animated';

/** An element, as the code for `var()` and `transition` sees it. */
export interface MotionHost extends HTMLElement {
  warn(message: string): void;
  showValue(declaration: Declaration, layer: ShownLayer, value: unknown): void;
  /** Stores what a `var()` gave. Undefined is the default, and `atOnce` starts no transition. */
  storeResolved(declaration: Declaration, value: unknown, atOnce: boolean): void;
  waitForCode(work: Promise<unknown>): void;
}
