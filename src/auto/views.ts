import type { ViewContext } from '../core/view-context.js';

/** The roots given to `discover`, by their hosts. `assignedSlot` is null where one is closed. */
const shadowRoots = new WeakMap<Element, ShadowRoot>();

export function noteShadowRoot(root: ShadowRoot): void {
  shadowRoots.set(root.host, root);
}

function slotOf(element: Element): HTMLSlotElement | undefined {
  const root = element.parentElement && shadowRoots.get(element.parentElement);
  if (root?.mode !== 'closed') return element.assignedSlot ?? undefined;
  return [...root.querySelectorAll('slot')].find((slot) => slot.assignedElements().includes(element));
}

/** The view that shows an element, through slots and shadow roots. A grid outside any view is its own. */
export function viewOf(element: Element): Element | undefined {
  let grid: Element | undefined;
  for (let at: Element | undefined = element; at;) {
    if (at.localName === 'scene-view') return at;
    if (at.localName === 'grid-view') grid = at;
    at = slotOf(at) ?? at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host;
  }
  return grid;
}

/** The context of a view or a grid, once something has defined it. This alone starts no download. */
export async function contextOf(
  view: Element & { viewContext?: ViewContext },
): Promise<ViewContext | undefined> {
  await customElements.whenDefined(view.localName);
  // A grid inside a wrapper waits a task before it makes a view of its own.
  if (!view.viewContext) await new Promise((resolve) => setTimeout(resolve));
  return view.viewContext;
}

/** The loads that each view has been told to wait for. */
const awaited = new WeakMap<Element, Set<Promise<unknown>>>();

/** Makes a tag's code count as one of the view's downloads: for `settled()`, the poster and the progress bar. */
export async function makeViewWait(view: Element, loading: Promise<unknown>): Promise<void> {
  const loads = awaited.get(view) ?? new Set();
  if (loads.has(loading)) return;
  awaited.set(view, loads.add(loading));
  const viewContext = await contextOf(view);
  if (!viewContext) return;
  const ended = (): void => viewContext.reportLoad(loading, undefined);
  viewContext.reportLoad(loading, 0);
  viewContext.track(loading.then(ended, ended), 'download');
}
