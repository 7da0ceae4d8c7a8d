import {
  FailureEvent,
  type LoadContext,
  type LoadRequest,
  type ModelElement,
  SceneController,
  SourceController,
} from '../base.js';
import { whenTagsLoaded } from '../utils/tag-loads.js';
import { importOnce } from './import-once.js';
import type { ScriptSession } from './script-session.js';
import type { Origin } from './script-source.js';
import type { ScriptTag } from './script-tag.js';

const importSessions = importOnce(() => import('./script-session.js'));

let tagCount = 0;

/** Not by `instanceof`, which would make every page with a script download the class. */
function modelAround(element: Element | null): ModelElement | undefined {
  if (!element) return undefined;
  return 'hooked' in element ? (element as ModelElement) : modelAround(element.parentElement);
}

/**
 * Loads the script of an `<entity-script>` and runs it on the tag's parent. Each run is a
 * `ScriptSession`, whose code loads on first use. A new parent or new code starts a new session.
 */
export class ScriptController extends SceneController<ScriptTag> {
  /** Holds the state of the load, and fires its events. */
  readonly source: SourceController<ScriptSession> = new SourceController<ScriptSession>(this.host, {
    request: () => this.#request(),
    show: (session) => session?.confirmStart(),
  });

  readonly #order = ++tagCount;
  #origin: Origin = {};
  /** The element that the script runs on, or is being loaded for. */
  #entity?: HTMLElement;
  #session?: ScriptSession;
  /** Wakes a load that is waiting for the tag to get a parent. */
  #onParentChange?: () => void;

  /** The latest run of the script, which may have stopped. */
  get session(): ScriptSession | undefined {
    return this.#session;
  }

  /** Says where the code comes from. The same origin again, as from a framework's re-render, does nothing. */
  setOrigin(origin: Origin): void {
    if (JSON.stringify(origin) === JSON.stringify(this.#origin)) return;
    this.#origin = origin;
    void this.source.restart();
  }

  /** Stops the script. It starts again when the tag next gets a parent. */
  unload(): void {
    this.#entity = undefined;
    this.source.unload();
  }

  override hostAttributeSet(): void {
    this.#session?.refresh();
  }

  override hostParentChanged(): void {
    const parent = this.sceneParent;
    if (parent && parent !== this.#entity) {
      this.#entity = parent;
      void this.source.restart();
    }
    this.#onParentChange?.();
    this.#session?.moveTo(parent, this.viewContext);
  }

  override hostViewChanged(): void {
    this.#session?.moveTo(this.sceneParent, this.viewContext);
  }

  override hostReleased(): void {
    this.#entity = this.#session = this.#onParentChange = undefined;
  }

  #request(): LoadRequest<ScriptSession> | undefined {
    const origin = this.#origin;
    if (!origin.src && origin.text === undefined) return undefined;
    const { id } = this.host;
    const name = origin.src ?? (id ? `inline#${id}` : 'inline');
    return { name, load: (context) => this.#start(name, origin, context) };
  }

  async #start(file: string, origin: Origin, context: LoadContext): Promise<ScriptSession> {
    const { host } = this;
    const { ScriptSession, loadSource } = await importSessions();
    const { source, runtime } = await loadSource(file, origin, host.baseURI, context);
    await whenTagsLoaded();
    while (!this.sceneParent) await new Promise<void>((resolve) => (this.#onParentChange = resolve));
    // A <scene-node> has no transform to read until its model has loaded.
    await modelAround(host.closest('scene-node'))?.loaded.catch(() => undefined);
    context.signal.throwIfAborted();
    // While the parent element is not defined, the script would run on the element around it.
    if (host.parentElement?.matches(':not(:defined)')) {
      void customElements.whenDefined(host.parentElement.localName).then(() => this.source.restart());
      this.source.unload();
      context.signal.throwIfAborted();
    }
    this.#session?.stop();
    const session = new ScriptSession(host, this.sceneParent, this.#order, (error) => {
      this.setState('error', true);
      host.dispatchEvent(new FailureEvent(error));
    });
    session.moveTo(this.sceneParent, this.viewContext);
    this.#session = session;
    context.defer(() => session.stop());
    await session.start(runtime, source);
    return session;
  }
}
