import { untilAborted } from '../utils/async.js';
import { toError } from '../utils/errors.js';
import type { ViewContext } from '../base.js';
import { entityOf, findEntities } from './entities.js';
import { PrintEvent } from './print-event.js';
import { scriptFunctions } from './registry.js';
import type {
  RunningScript,
  ScriptEntity,
  ScriptHost,
  ScriptRuntime,
  ScriptSource,
} from './script-runtime.js';
import type { ScriptTag } from './script-tag.js';
import { addUpdate } from './update-order.js';

export { loadSource } from './script-source.js';

const NOT_EVENTS = new Set(['on_start', 'on_stop']);

/** One run of one script. It gives the script access to the page, and calls the script's handlers. */
export class ScriptSession implements ScriptHost {
  readonly entity: ScriptEntity;
  readonly entityOf = entityOf;
  timeLimit = 0;
  memoryLimit = 0;

  readonly #tag: ScriptTag;
  readonly #order: number;
  readonly #onFailure: (error: Error) => void;
  readonly #abort = new AbortController();
  /** How to disconnect each handler that is connected. */
  readonly #connected = new Map<string, () => void>();
  #script?: RunningScript;
  #parent?: HTMLElement;
  #viewContext?: ViewContext;
  #starting = true;
  #calledOnStart = false;
  #failure?: Error;

  /**
   * @param element The element that the script runs on.
   * @param order Lower for a tag that was made earlier, whose `on_update` then runs earlier.
   * @param onFailure Called when an error stops the script after it has started.
   */
  constructor(tag: ScriptTag, element: HTMLElement, order: number, onFailure: (error: Error) => void) {
    this.#tag = tag;
    this.#order = order;
    this.#onFailure = onFailure;
    this.entity = entityOf(element) as ScriptEntity;
    this.refresh();
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** Runs the top level and `on_start`. */
  async start(runtime: ScriptRuntime, source: ScriptSource): Promise<void> {
    try {
      const script = await runtime.start(source, this);
      if (!this.signal.aborted) this.#script = script;
      this.refresh();
    } catch (error) {
      this.fail(toError(error));
    }
  }

  /** Ends the load, and throws if the script has failed by now. Later failures have their own event. */
  confirmStart(): void {
    if (this.#failure) throw this.#failure;
    this.#starting = false;
  }

  /** A call that is still waiting when the script stops is rejected. */
  call(name: string, args: unknown[]): Promise<unknown> {
    const run = async (): Promise<unknown> => {
      this.signal.throwIfAborted();
      const result = Promise.resolve(this.#script?.call(name, args));
      // A call that has returned keeps its result, even if a callback then fails.
      return Promise.race([result, untilAborted(result, this.signal)]);
    };
    return run().catch((error: unknown) => {
      const cause = this.#failure ?? toError(error);
      throw new Error(`<entity-script> could not call ${name}: ${cause.message}`, { cause });
    });
  }

  stop(): void {
    if (!this.#tag.manual && this.#script?.handlers.has('on_stop')) this.#handle('on_stop');
    this.#end();
  }

  /** Says where the tag is now. The handlers are connected only while its parent is the script's entity. */
  moveTo(parent: HTMLElement | undefined, viewContext: ViewContext | undefined): void {
    if (viewContext !== this.#viewContext) this.#disconnectExcept(undefined);
    this.#parent = parent;
    this.#viewContext = viewContext;
    this.refresh();
  }

  /** Reads the tag's attributes again, and connects the handlers that should now run. */
  refresh(): void {
    this.timeLimit = this.#tag.timeLimit;
    this.memoryLimit = this.#tag.memoryLimit * 2 ** 20;
    const active = !this.#tag.manual && this.#parent === this.entity.element;
    const wanted = active ? this.#script?.handlers : undefined;
    this.#disconnectExcept(wanted);
    for (const name of wanted ?? []) {
      if (!this.#connected.has(name) && !NOT_EVENTS.has(name)) this.#connected.set(name, this.#connect(name));
    }
    if (wanted?.has('on_start') && !this.#calledOnStart) {
      this.#calledOnStart = true;
      this.#handle('on_start');
    }
  }

  handlersChanged(): void {
    this.refresh();
  }

  findAll(selector: string): ScriptEntity[] {
    return findEntities(this.#tag, selector);
  }

  functionNamed(name: string): ((...args: unknown[]) => unknown) | undefined {
    const { functions } = this.#tag;
    const found = Object.hasOwn(functions, name) ? functions[name] : scriptFunctions.get(name);
    return typeof found === 'function' ? (found as (...args: unknown[]) => unknown) : undefined;
  }

  print(message: string): void {
    if (this.#tag.dispatchEvent(new PrintEvent(message))) console.log(message);
  }

  fail(cause: Error): void {
    if (this.signal.aborted) return;
    this.#failure = cause;
    this.#end();
    const error = new Error(`<entity-script> ${cause.message}`, { cause });
    console.error(error.message);
    if (!this.#starting) this.#onFailure(error);
  }

  #end(): void {
    this.#script = undefined;
    this.refresh();
    this.#abort.abort(new DOMException('the script was stopped.', 'AbortError'));
  }

  #disconnectExcept(wanted: ReadonlySet<string> | undefined): void {
    for (const [name, disconnect] of this.#connected) {
      if (wanted?.has(name)) continue;
      this.#connected.delete(name);
      disconnect();
    }
  }

  #connect(name: string): () => void {
    if (name === 'on_update') {
      const update = { order: this.#order, run: (delta: number) => this.#handle(name, delta) };
      return this.#viewContext ? addUpdate(this.#viewContext, update) : (): void => undefined;
    }
    // A name cannot hold a hyphen, so `on_gpu_lost` hears `gpu-lost` too.
    const types = [name.slice(3), name.slice(3).replaceAll('_', '-')];
    const { element } = this.entity;
    const listener = (event: Event): void => this.#handle(name, event);
    for (const type of types) element.addEventListener(type, listener);
    return () => types.forEach((type) => element.removeEventListener(type, listener));
  }

  #handle(name: string, argument?: number | Event): void {
    try {
      this.#script?.handle(name, argument);
    } catch (error) {
      this.fail(toError(error));
    }
  }
}
