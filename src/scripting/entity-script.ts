import {
  attribute,
  boolean,
  crossOrigin,
  define,
  duration,
  number,
  text,
  url,
  ViewChildElement,
} from '../base.js';
import { ScriptController } from './script-controller.js';
import type { ScriptFunction } from './script-runtime.js';

const AT_ONCE = { update: false };

/**
 * Gives its parent element behaviour, in Lua 5.4 or as a JavaScript module. The code comes from
 * `src`, `code` or a child `<script type="text/lua">`.
 *
 * @summary A Lua or JavaScript script on an element.
 * @tag entity-script
 * @fires {LoadProgressEvent} progress - More of the file has arrived.
 * @fires {Event} load - The script has started.
 * @fires {FailureEvent} error - The script could not start, or an error stopped it; `message` names the file and line.
 * @fires {PrintEvent} print - The script printed `message`.
 * @cssstate loading - The script is loading.
 * @cssstate error - An error stopped the script, or it could not start.
 */
export class EntityScript extends ViewChildElement {
  /** The URL of the script. A `.js` or `.mjs` file runs with all the rights of the page. */
  @attribute(url(), null, AT_ONCE) declare src: string | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  @attribute(crossOrigin(), null, AT_ONCE) declare crossorigin: 'anonymous' | 'use-credentials' | null;
  /** The text of the script, in place of `src`. */
  @attribute(text(), null, AT_ONCE) declare code: string | null;
  /** `lua`, `javascript` or an added language. By default that of the file's extension, else Lua. */
  @attribute(text(), null, AT_ONCE) declare language: string | null;
  /** Leaves `on_start`, `on_update`, `on_stop` and event handlers for the page to `call()`. */
  @attribute(boolean(), false, AT_ONCE) declare manual: boolean;
  /** How long one call into Lua may run. */
  @attribute(duration({ above: 0 }), '100ms', AT_ONCE) declare timeLimit: number;
  /** How much memory a Lua script may hold, in megabytes. */
  @attribute(number({ min: 0.1 }), 16, AT_ONCE) declare memoryLimit: number;

  readonly #script: ScriptController = new ScriptController(this);
  #functions: Record<string, ScriptFunction> = {};
  #observer?: MutationObserver;

  constructor() {
    super();
    // The tag has no transform of its own, so its matrices need no update when its parent moves.
    this.node.matrixAutoUpdate = this.node.matrixWorldAutoUpdate = false;
  }

  /** Functions of the page for this script alone, by name. They come before those of `addScriptFunction`. */
  get functions(): Record<string, ScriptFunction> {
    return this.#functions;
  }

  set functions(functions: Record<string, ScriptFunction> | null | undefined) {
    this.#functions = functions || {};
  }

  /** Resolves when the latest script has started, and rejects when it could not. */
  get loaded(): Promise<void> {
    return this.#script.source.loaded;
  }

  /** Stops the script, fetches it afresh and starts it again. */
  reload(): Promise<void> {
    return this.#script.source.restart(true);
  }

  /** Calls a function of the script once it has started, and gives what that returns. */
  async call<Result = unknown>(name: string, ...args: unknown[]): Promise<Result> {
    this.#updateOrigin();
    for (let loaded; loaded !== this.loaded;) await (loaded = this.loaded);
    const { session } = this.#script;
    if (!session) throw new Error(`<entity-script> could not call ${name}: no script is running.`);
    return session.call(name, args) as Result;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer ??= new MutationObserver(() => this.#updateOrigin());
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.#updateOrigin();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    this.#updateOrigin();
  }

  protected override misplaced(): void {
    this.warn('does not run here. It belongs inside a <scene-view> or a scene element.');
    this.#script.unload();
  }

  protected override release(): void {
    super.release();
    this.#observer?.disconnect();
  }

  /** Tells the controller where the code comes from: `src`, `code` or a child `<script>`. */
  #updateOrigin(): void {
    const { src, code, language } = this;
    const inline = this.querySelector<HTMLScriptElement>(':scope > script');
    this.#script.setOrigin(
      src && this.lastSet('src', 'code') === 'src'
        ? { src, language }
        : { text: code ?? inline?.text, language, type: code === null ? inline?.type : undefined },
    );
  }
}

define('entity-script', EntityScript);

declare global {
  interface HTMLElementTagNameMap {
    'entity-script': EntityScript;
  }
}
