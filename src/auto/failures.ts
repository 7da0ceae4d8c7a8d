import { FailureEvent } from '../core/events.js';
import type { ViewContext } from '../core/view-context.js';
import { showFallback } from './placeholder.js';
import { viewOf, contextOf } from './views.js';

/** The elements whose code did not come, each with the view that says so. */
const failed = new Map<Element, ViewContext | undefined>();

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
  const viewContext = view && view !== element ? await contextOf(view) : undefined;
  if (!failed.has(element)) return;
  forget(element);
  if (!element.isConnected) return;
  failed.set(element, viewContext);
  viewContext?.reportLoad(element, error);
}

/** Call when elements have been removed. */
export function forgetRemovedFailures(): void {
  for (const element of failed.keys()) if (!element.isConnected) forget(element);
}
