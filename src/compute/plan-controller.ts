import { PlacementController, SceneController, type ViewChildElement } from '../base.js';

/** Fired on a worker, without bubbling, when it has to read the tags inside it again. */
export const PLAN_CHANGED = 'diorama-plan-changed';

/**
 * The controller of a buffer, pass or swap tag. It tells the `<compute-worker>` around the tag when
 * the tag is added, changed, moved or removed, and warns when there is no such worker.
 */
export class PlanController extends SceneController {
  constructor(host: ViewChildElement) {
    super(host);
    new PlacementController(host, () => this.#placementProblem());
  }

  /** Makes a worker read its tags again. By default that is the worker around the host. */
  notify(parent = this.sceneParent): void {
    if (isWorker(parent)) parent.dispatchEvent(new Event(PLAN_CHANGED));
  }

  /** A move among its siblings changes the order of the steps, although the parent stays the same. */
  override hostConnected(): void {
    this.notify();
  }

  override hostParentChanged(previous: HTMLElement | undefined): void {
    this.notify(previous);
    this.notify();
  }

  override hostAttributeSet(): void {
    this.notify();
  }

  #placementProblem(): string | undefined {
    // A worker that is not defined yet becomes the parent as soon as it is.
    if (isWorker(this.sceneParent) || this.host.closest('compute-worker:not(:defined)')) return undefined;
    return 'does nothing here. It belongs inside a <compute-worker>.';
  }
}

/** Recognises a worker by its API, because the worker's module imports this one. */
function isWorker(element: HTMLElement | undefined): element is HTMLElement {
  return element !== undefined && 'execute' in element;
}
