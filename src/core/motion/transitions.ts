import { mediaQuery, windowOf } from '../../utils/dom.js';
import { quote } from '../../utils/errors.js';
import { mixerOf, type Mixer } from '../../utils/mix-values.js';
import { sameValue } from '../../utils/values.js';
import { type Declaration, declarationsOf } from '../attributes/declaration.js';
import { TransitionEndEvent } from '../events.js';
import type { MotionHost } from './motion-host.js';
import { everyRealFrame } from './ticker.js';
import { parseTransitions, type TransitionRule } from './transition-list.js';

interface Running {
  readonly rule: TransitionRule;
  readonly mix: Mixer;
  readonly to: unknown;
  /** In milliseconds, after the delay. */
  readonly start: number;
}

/** The transitions of one element. They run on real time, whatever its view does. */
export class Transitions {
  readonly #host: MotionHost;
  readonly #running = new Map<Declaration, Running>();
  #rules: TransitionRule[] = [];
  #text: string | null = null;

  constructor(host: MotionHost) {
    this.#host = host;
  }

  setRules(text: string | null): void {
    if (text === this.#text) return;
    this.#text = text;
    const rules = parseTransitions(text ?? '');
    const { byAttribute } = declarationsOf(this.#host.constructor);
    const unknown = rules?.find(({ name }) => name !== 'all' && !byAttribute.has(name));
    const accepts = 'a list such as "position 0.3s ease-out, color 200ms", or "all 1s"';
    if (!rules)
      this.#host.warn(`cannot use transition=${quote(text)}, and uses the default. It accepts ${accepts}.`);
    if (unknown) this.#host.warn(`has no attribute ${quote(unknown.name)}, which its transition names.`);
    this.#rules = rules ?? [];
    for (const declaration of [...this.#running.keys()])
      if (!this.#ruleFor(declaration)) this.stop(declaration);
  }

  /** Eases an attribute from what is on screen to its new value, if a rule and the two values allow that. */
  start(declaration: Declaration, from: unknown, to: unknown): void {
    // A framework may set the same value again.
    if (this.#running.has(declaration) && sameValue(this.#running.get(declaration)?.to, to)) return;
    const rule = this.#ruleFor(declaration);
    const eases = rule && rule.duration + rule.delay > 0 && !sameValue(from, to);
    const mix = eases ? mixerOf(declaration.type, from, to, { shortest: true }) : undefined;
    if (!rule || !mix) return this.stop(declaration);
    const reduced = mediaQuery('(prefers-reduced-motion: reduce)', windowOf(this.#host))?.matches;
    const start = reduced ? -Infinity : performance.now() + rule.delay * 1000;
    this.#running.set(declaration, { rule, mix, to, start });
    this.#host.showValue(declaration, 'eased', reduced ? to : from);
    everyRealFrame(this.#host, this.#tick);
  }

  stop(declaration: Declaration): void {
    if (this.#running.delete(declaration)) this.#host.showValue(declaration, 'eased', undefined);
  }

  /** Forgets the transitions of values that the user can move too, and returns their attributes. */
  dropLive(): Declaration[] {
    const live = [...this.#running.keys()].filter(({ read }) => read);
    for (const declaration of live) this.#running.delete(declaration);
    return live;
  }

  #ruleFor({ attribute }: Declaration): TransitionRule | undefined {
    return this.#rules.findLast(({ name }) => name === attribute || name === 'all');
  }

  readonly #tick = (): boolean => {
    const host = this.#host;
    const now = performance.now();
    for (const [declaration, running] of [...this.#running]) {
      const { rule, mix, start } = running;
      // A listener may have changed it since this loop began.
      if (this.#running.get(declaration) !== running || (now < start && host.isConnected)) continue;
      const progress = (now - start) / 1000 / rule.duration;
      if (progress < 1 && host.isConnected) {
        host.showValue(declaration, 'eased', mix(rule.easing(progress)));
        continue;
      }
      this.stop(declaration);
      if (host.isConnected) host.dispatchEvent(new TransitionEndEvent(declaration.attribute));
    }
    return this.#running.size > 0;
  };
}
