import { untilAborted } from '../utils/async.js';
import { toError } from '../utils/errors.js';
import { FailureEvent, type ViewContext } from '../base.js';
import type { EntityScript } from './entity-script.js';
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
import { addUpdate } from './update-order.js';

export { loadSource } from './script-source.js';

/** What a session needs from its tag beyond the tag's public members. */
export interface SessionOwner {
  /** Lower for a tag that was made earlier. */
  readonly order: number;
  parent(): HTMLElement | undefined;
  viewContext(): ViewContext | undefined;
  failed(): void;
}

const NOT_EVENTS = new Set(['on_start', 'on_stop']);

/** One run of one script: offers it the page, and calls its handlers. */
export class ScriptSession implements ScriptHost {
  readonly entity: ScriptEntity;
  readonly entityOf = entityOf;
  timeLimit = 0;
  memoryLimit = 0;

  readonly #tag: EntityScript;
  readonly #owner: SessionOwner;
  readonly #controller = new AbortController();
  /** How to disconnect each handler that is connected. */
  readonly #connected = new Map<string, () => void>();
  #script?: RunningScript;
  #viewContext?: ViewContext;
  #starting = true;
  #calledOnStart = false;
  #failure?: Error;

  constructor(tag: EntityScript, parent: HTMLElement, owner: SessionOwner) {
    this.#tag = tag;
    this.#owner = owner;
    this.entity = entityOf(parent) as ScriptEntity;
    this.refresh();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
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

  /** Follows the tag's attributes, its place and the script's handlers. */
  refresh(): void {
    this.timeLimit = this.#tag.timeLimit;
    this.memoryLimit = this.#tag.memoryLimit * 2 ** 20;
    const active = !this.#tag.manual && this.#owner.parent() === this.entity.element;
    const wanted = active ? this.#script?.handlers : undefined;
    const previousContext = this.#viewContext;
    this.#viewContext = this.#owner.viewContext();
    for (const [name, disconnect] of this.#connected) {
      if (wanted?.has(name) && this.#viewContext === previousContext) continue;
      this.#connected.delete(name);
      disconnect();
    }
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
    if (this.#starting) return;
    this.#owner.failed();
    this.#tag.dispatchEvent(new FailureEvent(error));
  }

  #end(): void {
    this.#script = undefined;
    this.refresh();
    this.#controller.abort(new DOMException('the script was stopped.', 'AbortError'));
  }

  #connect(name: string): () => void {
    if (name === 'on_update') {
      const update = { order: this.#owner.order, run: (delta: number) => this.#handle(name, delta) };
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
