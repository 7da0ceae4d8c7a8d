import { FailureEvent } from '../core/events.js';
import type { Stage } from '../core/stage.js';
import { showFallback } from './placeholder.js';
import { viewOf, whenStaged } from './views.js';

/** The elements whose code did not come, each with the view that says so. */
const failed = new Map<Element, Stage | undefined>();

function forget(element: Element): void {
  failed.get(element)?.reportLoad(element, undefined);
  failed.delete(element);
}

/** Tells the page and the element's view, which shows the message until the code comes or the element goes. */
export async function reportFailure(tag: string, element: Element, error: Error): Promise<void> {
  if (!failed.has(element)) {
    failed.set(element, undefined);
    void customElements.whenDefined(tag).then(() => forget(element));
    showFallback(element);
    element.dispatchEvent(new FailureEvent(error));
  }
  const view = viewOf(element);
  const stage = view && view !== element ? await whenStaged(view) : undefined;
  if (!failed.has(element)) return;
  forget(element);
  if (!element.isConnected) return;
  failed.set(element, stage);
  stage?.reportLoad(element, error);
}

/** Call when elements have been removed. */
export function forgetRemovedFailures(): void {
  for (const element of failed.keys()) if (!element.isConnected) forget(element);
}
