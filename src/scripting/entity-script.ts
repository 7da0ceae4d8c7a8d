import {
  type AssetElement,
  attribute,
  boolean,
  crossOrigin,
  define,
  duration,
  type LoadContext,
  number,
  SourceController,
  text,
  url,
  ViewChildElement,
  type ViewContext,
} from '../base.js';
import { whenTagsLoaded } from '../utils/tag-loads.js';
import { importOnce } from './import-once.js';
import type { ScriptFunction } from './script-runtime.js';
import type { ScriptSession } from './script-session.js';
import type { Origin } from './script-source.js';

const AT_ONCE = { update: false };
const importSessions = importOnce(() => import('./script-session.js'));

let tagCount = 0;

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

  readonly #loader: SourceController<ScriptSession> = new SourceController<ScriptSession>(this, {
    request: () => {
      const origin = this.#origin;
      const name = origin.src ?? `inline${this.id && '#'}${this.id}`;
      if (!origin.src && origin.text === undefined) return undefined;
      return { name, load: (context) => this.#start(name, origin, context) };
    },
    show: (session) => session?.confirmStart(),
  });

  readonly #order = ++tagCount;
  #origin: Origin = {};
  #functions: Record<string, ScriptFunction> = {};
  #entity?: HTMLElement;
  #session?: ScriptSession;
  #placed?: () => void;
  #observer?: MutationObserver;

  constructor() {
    super();
    // It has no place of its own, so moving its entity need not update it.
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
    return this.#loader.loaded;
  }

  /** Stops the script, fetches it afresh and starts it again. */
  reload(): Promise<void> {
    return this.#loader.restart(true);
  }

  /** Calls a function of the script once it has started, and gives what that returns. */
  async call<Result = unknown>(name: string, ...args: unknown[]): Promise<Result> {
    this.#checkOrigin();
    for (let loaded; loaded !== this.loaded;) await (loaded = this.loaded);
    if (!this.#session) throw new Error(`<entity-script> could not call ${name}: no script is running.`);
    return this.#session.call(name, args) as Result;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer ??= new MutationObserver(() => this.#checkOrigin());
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.#checkOrigin();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    this.#checkOrigin();
    this.#session?.refresh();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    const parent = this.sceneParent;
    if (parent && parent !== this.#entity) {
      this.#entity = parent;
      void this.#loader.restart();
    }
    this.#placed?.();
    this.#session?.refresh();
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    this.#session?.refresh();
  }

  protected override misplaced(): void {
    this.warn('does not run here. It belongs inside a <scene-view> or a scene element.');
    this.#entity = undefined;
    this.#loader.unload();
  }

  protected override release(): void {
    super.release();
    this.#observer?.disconnect();
    this.#entity = this.#session = this.#placed = undefined;
  }

  /** Restarts only when the code differs, so that a framework's re-render does not. */
  #checkOrigin(): void {
    const { src, code, language } = this;
    const inline = this.querySelector<HTMLScriptElement>(':scope > script');
    const origin: Origin =
      src && this.lastSet('src', 'code') === 'src'
        ? { src, language }
        : { text: code ?? inline?.text, language, type: code === null ? inline?.type : undefined };
    if (JSON.stringify(origin) === JSON.stringify(this.#origin)) return;
    this.#origin = origin;
    void this.#loader.restart();
  }

  async #start(file: string, origin: Origin, context: LoadContext): Promise<ScriptSession> {
    const { ScriptSession, loadSource } = await importSessions();
    const { source, runtime } = await loadSource(file, origin, this.baseURI, context);
    await whenTagsLoaded();
    while (!this.sceneParent) await new Promise<void>((resolve) => (this.#placed = resolve));
    // A part has no transform to read until its model is there.
    const model = this.closest('scene-node')?.closest<AssetElement>('gltf-scene, obj-mesh');
    await model?.loaded?.catch(() => undefined);
    context.signal.throwIfAborted();
    // Until its parent is defined it would run on the element around that one.
    if (this.parentElement?.matches(':not(:defined)')) {
      void customElements.whenDefined(this.parentElement.localName).then(() => this.#loader.restart());
      this.#loader.unload();
      context.signal.throwIfAborted();
    }
    this.#session?.stop();
    const session = new ScriptSession(this, this.sceneParent, {
      order: this.#order,
      parent: () => this.sceneParent,
      viewContext: () => this.viewContext,
      failed: () => this.setState('error', true),
    });
    this.#session = session;
    context.defer(() => session.stop());
    await session.start(runtime, source);
    return session;
  }
}

define('entity-script', EntityScript);

declare global {
  interface HTMLElementTagNameMap {
    'entity-script': EntityScript;
  }
}
