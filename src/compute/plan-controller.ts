import { ViewChildElement } from '../base.js';
import type { ComputeWorker } from './compute-worker.js';

/** A tag that describes a part of the `<compute-worker>` around it. */
export class JobPart extends ViewChildElement {
  /** A move among its siblings changes the order of the steps, but not the parent. */
  override connectedCallback(): void {
    super.connectedCallback();
    this.planChanged();
  }

  /** Has a worker read its tags again. */
  protected planChanged(parent = this.sceneParent): void {
    (parent as ComputeWorker | undefined)?.driver?.planChanged();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.planChanged(previous);
    this.planChanged();
    const parent = this.sceneParent;
    if (!parent || 'execute' in parent) return;
    // Checked later, because a worker between the two may be about to be defined.
    setTimeout(() => {
      if (parent === this.sceneParent && !this.closest('compute-worker:not(:defined)')) this.misplaced();
    });
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    this.planChanged();
  }

  protected override misplaced(): void {
    this.warn('does nothing here. It belongs inside a <compute-worker>.');
  }
}
