import { attribute, crossOrigin, define, SourceController, text, url, ViewChildElement } from '../base.js';
import { axes, names } from './attribute-types.js';
import { PlanController } from './plan-controller.js';

/**
 * A step of a `<compute-worker>` that runs a WGSL shader: from `src`, `code` or a child
 * `<script type="text/wgsl">`. With neither `workgroups` nor `count`, it runs once per element of the
 * longest array that it uses.
 *
 * @summary One compute shader.
 * @tag compute-pass
 * @fires {LoadProgressEvent} progress - More of the file has arrived.
 * @fires {Event} load - The file has loaded. The worker compiles it next.
 * @fires {FailureEvent} error - The file could not be loaded; `message` names the URL and the cause.
 * @cssstate loading - A file is loading.
 * @cssstate error - The latest load failed.
 */
export class ComputePass extends ViewChildElement {
  /** The URL of a WGSL file. */
  @attribute(url()) declare src: string | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  @attribute(crossOrigin(), null, { update: false }) declare crossorigin:
    'anonymous' | 'use-credentials' | null;
  /** The WGSL itself, in place of `src`. */
  @attribute(text()) declare code: string | null;
  /** The `@compute` function to run, if there are several. */
  @attribute(text()) declare entry: string | null;
  /** How many workgroups to run, along one to three axes. */
  @attribute(axes) declare workgroups: number[] | null;
  /** How many invocations are needed, along one to three axes. Rounded up to whole workgroups. */
  @attribute(axes) declare count: number[] | null;
  /** Buffer names in the binding order of group 0. By default, the shader's own variable names. */
  @attribute(names) declare bindings: string[] | null;

  /**
   * The text of the file at `src`.
   * @internal
   */
  fetchedCode?: string;
  readonly #plan = new PlanController(this);
  #requestedSrc: string | null = null;
  readonly #loader = new SourceController<string>(this, {
    // The dev server reloads a saved file without setting any attribute.
    started: () => this.planChanged(),
    request: () => {
      const { src, baseURI } = this;
      if (!src) return undefined;
      return {
        name: src,
        load: async (context) => (await import('./driver/fetch-wgsl.js')).fetchWgsl(src, baseURI, context),
      };
    },
    show: (code) => (this.fetchedCode = code),
  });

  /** Resolves when the latest `src` has loaded, and rejects when it has failed. */
  get loaded(): Promise<void> {
    return this.#loader.loaded;
  }

  /** Fetches the file afresh, past all caches. */
  reload(): Promise<void> {
    const loaded = this.#loader.restart(true);
    this.planChanged();
    return loaded;
  }

  /**
   * Of `src` and `code`, the one that was set last, and so gives the shader.
   * @internal
   */
  get sourceAttribute(): 'src' | 'code' | undefined {
    return this.lastSet('src', 'code');
  }

  /**
   * Of `workgroups` and `count`, the one that was set last, and so gives the size of the dispatch.
   * @internal
   */
  get sizeAttribute(): 'workgroups' | 'count' | undefined {
    return this.lastSet('workgroups', 'count');
  }

  /** Makes a worker read its tags again. By default that is the worker around this tag. */
  protected planChanged(parent?: HTMLElement): void {
    this.#plan.notify(parent);
  }

  protected override attributeSet(property: string): void {
    if (this.src !== this.#requestedSrc) void this.#loader.restart();
    this.#requestedSrc = this.src;
    super.attributeSet(property);
  }
}

define('compute-pass', ComputePass);

declare global {
  interface HTMLElementTagNameMap {
    'compute-pass': ComputePass;
  }
}
