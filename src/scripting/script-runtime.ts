/** An element, as a script sees it. */
export interface ScriptEntity {
  /** The element itself. A sandboxed language must not let its scripts reach it. */
  readonly element: HTMLElement;
  /** A whole number that is this element's for as long as the page lives. */
  readonly index: number;
  /** Its `name` attribute, else its `id`, else its tag name. */
  readonly name: string;
  /** The typed value of a declared attribute, or the text of a `data-*` one. Throws for any other. */
  get(attribute: string): unknown;
  /** Sets a declared attribute that is no URL, or a `data-*` one. Throws for any other. */
  set(attribute: string, value: unknown): void;
  /** Fires a bubbling `CustomEvent` on the element. */
  emit(type: string, detail?: unknown): void;
}

/** The text of one script. */
export interface ScriptSource {
  /** What error messages call it. */
  readonly file: string;
  /** Decoded, without a byte-order mark, and with `\n` for every line end. */
  readonly text: string;
  /** Where the same text can be fetched as UTF-8, if anywhere. */
  readonly url?: string;
}

/** A function of the page that scripts may call. It may be async. */
export type ScriptFunction = (...args: never[]) => unknown;

/** What the page offers to one run of one script. */
export interface ScriptHost {
  /** The element that the script gives behaviour to. */
  readonly entity: ScriptEntity;
  /** Aborts when the script is stopped, perhaps before it has started. Free everything then. */
  readonly signal: AbortSignal;
  /** Seconds that one call may take. */
  readonly timeLimit: number;
  /** Bytes that the script may hold. */
  readonly memoryLimit: number;
  /** The entity for one of the kit's elements; undefined for any other value. */
  entityOf(value: unknown): ScriptEntity | undefined;
  /** The entities of the same view that match a CSS selector, in document order. */
  findAll(selector: string): ScriptEntity[];
  /** The page's function of this name, if there is one by now. */
  functionNamed(name: string): ((...args: unknown[]) => unknown) | undefined;
  /** Logs a line and fires the `print` event. */
  print(message: string): void;
  /** Says that the running script's `handlers` have changed. */
  handlersChanged(): void;
  /** Stops the running script and fires the `error` event. */
  fail(error: Error): void;
}

/** A script that has started. */
export interface RunningScript {
  /** The names of its functions that begin with `on_`. */
  readonly handlers: ReadonlySet<string>;
  /** Calls a function for the page, and gives its result or a promise of it. */
  call(name: string, args: unknown[]): unknown;
  /** Calls a handler, whose result nobody wants. The argument is `dt`, an `Event` or undefined. */
  handle(name: string, argument?: number | Event): void;
}

/** A scripting language. See `addScriptRuntime`. */
export interface ScriptRuntime {
  /** Runs the top level of a script. Errors may be thrown from here or `handle`, or given to `host.fail`. */
  start(source: ScriptSource, host: ScriptHost): RunningScript | Promise<RunningScript>;
}
