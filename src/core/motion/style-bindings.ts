import { messageOf, quote } from '../../utils/errors.js';
import type { Declaration } from '../attributes/declaration.js';
import { resolveText, withoutUnits } from './css-text.js';
import type { MotionHost } from './motion-host.js';

interface Binding {
  readonly text: string;
  /** What it last gave, and whether that could be used. */
  resolved?: string;
  valid?: boolean;
  /** What is still to be said of a value that could not. */
  problem?: string;
}

let watching: Promise<typeof import('./style-watch.js')> | undefined;

/** The attributes of one element that follow the page's style. */
export class StyleBindings {
  readonly #host: MotionHost;
  readonly #bindings = new Map<Declaration, Binding>();
  #watch?: { set(texts: string[]): void };
  #syncing = false;

  constructor(host: MotionHost) {
    this.#host = host;
  }

  has(declaration: Declaration): boolean {
    return this.#bindings.has(declaration);
  }

  /** Undefined ends a binding, and leaves storing the next value to the caller. */
  set(declaration: Declaration, text: string | undefined): void {
    if (text === this.#bindings.get(declaration)?.text) return void (text && this.refresh());
    if (text === undefined) this.#bindings.delete(declaration);
    else this.#bindings.set(declaration, { text, valid: this.#host.isConnected });
    if (text !== undefined) this.refresh();
    this.syncWatch();
  }

  /** Reads the style now, and tells whether any value has changed. */
  refresh(): boolean {
    const host = this.#host;
    let changed = false;
    for (const [declaration, binding] of host.isConnected ? this.#bindings : []) {
      const { text, missing } = resolveText(host, binding.text);
      if (text === binding.resolved) continue;
      const value =
        missing === undefined
          ? (declaration.type.parse(text) ?? declaration.type.parse(withoutUnits(text)))
          : undefined;
      const atOnce = !binding.valid;
      const cause = missing === undefined ? `it gives ${quote(text)}` : `${missing} is not set`;
      const problem = `cannot use ${declaration.attribute}=${quote(binding.text)}, because ${cause}, and uses the default. It accepts ${declaration.type.accepts}.`;
      Object.assign(binding, {
        resolved: text,
        valid: value !== undefined,
        problem: value === undefined && problem,
      });
      host.storeResolved(declaration, value, atOnce);
      changed = true;
    }
    if (changed && [...this.#bindings.values()].some(({ problem }) => problem))
      setTimeout(() => this.#report());
    return changed;
  }

  /** Starts or stops hearing of changes, after the element or its bindings have come or gone. */
  syncWatch(): void {
    if (this.#syncing) return;
    this.#syncing = true;
    const sync = async (): Promise<void> => {
      const { StyleWatch } = await (watching ??= import('./style-watch.js'));
      this.#syncing = false;
      const texts = this.#host.isConnected ? [...this.#bindings.values()].map(({ text }) => text) : [];
      (this.#watch ??= new StyleWatch(this.#host, () => this.refresh())).set(texts);
    };
    this.#host.waitForCode(
      sync().catch((error: unknown) => {
        [watching, this.#syncing] = [undefined, false];
        this.#host.warn(`could not load the code that follows the page's style: ${messageOf(error)}`);
      }),
    );
  }

  /** A task later, since a page may add its style sheet just after its markup. */
  #report(): void {
    if (!this.#host.isConnected || this.refresh()) return;
    for (const binding of this.#bindings.values()) {
      if (binding.problem) this.#host.warn(binding.problem);
      binding.problem = undefined;
    }
  }
}
