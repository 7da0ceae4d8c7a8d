import { SceneController } from './scene-controller.js';
import type { ViewChildElement } from './view-child-element.js';

/**
 * Warns once when its host is in a place where it cannot work. It looks again a task later before it
 * warns, because the tags around the host may be about to be defined, or to get their attributes.
 */
export class PlacementController extends SceneController {
  readonly #findProblem: () => string | undefined;
  #reported?: string;

  /** @param findProblem Gives the text of the warning, or undefined when all is well. */
  constructor(host: ViewChildElement, findProblem: () => string | undefined) {
    super(host);
    this.#findProblem = findProblem;
  }

  /** Runs when the host's parent changes. Call it after any other change that may cause a problem. */
  check(): void {
    if (!this.host.isConnected || this.#findProblem() === undefined) this.#reported = undefined;
    else this.host['checkPlacement']();
  }

  override hostDisconnected(): void {
    this.#reported = undefined;
  }

  override hostParentChanged(): void {
    this.check();
  }

  override hostPlacementCheck(): boolean {
    const problem = this.#findProblem();
    if (problem !== undefined && problem !== this.#reported) this.host.warn(problem);
    this.#reported = problem;
    return problem !== undefined;
  }
}
