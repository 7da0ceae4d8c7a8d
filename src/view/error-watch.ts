import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import type { Size } from '../render/targets.js';
import type { Fault, Suspect } from './find-fault.js';

/** Hears the errors of a view's frames, and has their cause looked for. */
export class ErrorWatch {
  readonly #view: Suspect;
  /** Errors that were looked into in vain. One that comes with every frame is looked into once. */
  readonly #unexplained = new Set<string>();
  #search?: { size: Size; fault: Promise<Fault> };

  constructor(view: Suspect) {
    this.#view = view;
  }

  /** Runs drawing code at once. Resolves to what was wrong, if that is news. Never rejects. */
  async run(gpu: SharedGpu, size: Size, draw: () => void): Promise<Fault | undefined> {
    const { renderer } = gpu;
    const before = renderer.additions;
    const outcome = renderer.supervise(this.#view.guard, draw);
    const hadAdditions = renderer.additions > before;
    const cause = await outcome;
    // WebGL reports an error only once, so a frame during a search for it is spoiled without saying so.
    while (this.#search) {
      const { size: searched, fault } = this.#search;
      if (searched.width === size.width && searched.height === size.height) return fault;
      await fault;
    }
    if (cause === undefined || (this.#unexplained.has(cause) && !hadAdditions)) return undefined;
    const fault = this.#find(gpu, size, cause).finally(() => (this.#search = undefined));
    this.#search = { size, fault };
    return fault;
  }

  async #find(gpu: SharedGpu, size: Size, cause: string): Promise<Fault> {
    const fault = await import('./find-fault.js')
      .then(({ findFault }) => findFault(this.#view, gpu, size, cause))
      .catch((): Fault => 'unexplained');
    if (fault === 'unexplained') {
      this.#unexplained.add(cause);
      this.#view.guard.reportUnexplained(cause);
    }
    return fault;
  }
}
