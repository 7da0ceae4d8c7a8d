import { messageOf } from '../../utils/errors.js';
import type { Declaration } from '../attributes/declaration.js';
import type { MotionHost, ShownLayer } from './motion-host.js';
import { StyleBindings } from './style-bindings.js';
import type { Transitions } from './transitions.js';

let transitionsCode: typeof import('./transitions.js') | undefined;

/** What an element needs once it has a `var()`, a transition or an animation. Most never do. */
export class ElementMotion {
  readonly bindings: StyleBindings;
  transitions?: Transitions;

  readonly #host: MotionHost;
  readonly #shown = { eased: new Map<Declaration, unknown>(), animated: new Map<Declaration, unknown>() };
  #rules: string | null = null;

  constructor(host: MotionHost) {
    this.#host = host;
    this.bindings = new StyleBindings(host);
  }

  /** Undefined when the attribute shows its own value. */
  shownValue(declaration: Declaration): unknown {
    return this.#shown.animated.get(declaration) ?? this.#shown.eased.get(declaration);
  }

  has(declaration: Declaration, layer: ShownLayer): boolean {
    return this.#shown[layer].has(declaration);
  }

  show(declaration: Declaration, layer: ShownLayer, value: unknown): void {
    if (value === undefined) this.#shown[layer].delete(declaration);
    else this.#shown[layer].set(declaration, value);
  }

  setTransitions(rules: string | null): void {
    this.#rules = rules;
    const apply = (code: NonNullable<typeof transitionsCode>): void => {
      transitionsCode = code;
      (this.transitions ??= new code.Transitions(this.#host)).setRules(this.#rules);
    };
    const failed = (error: unknown): void =>
      this.#host.warn(`could not load the code for its transition: ${messageOf(error)}`);
    if (transitionsCode) apply(transitionsCode);
    else if (rules) this.#host.waitForCode(import('./transitions.js').then(apply, failed));
  }
}
