import { contextOf } from './views.js';

/** The distance at which a view that is defined begins to load. */
const LAZY_MARGIN = '400px';

/** What each lazy view has put off. */
const waiting = new WeakMap<Element, (() => void)[]>();
const started = new WeakSet<Element>();
let nearness: IntersectionObserver | undefined;

function isLazy(view: Element): boolean {
  return view.localName === 'scene-view' && view.getAttribute('loading')?.trim().toLowerCase() === 'lazy';
}

function start(view: Element): void {
  const actions = waiting.get(view) ?? [];
  waiting.delete(view);
  started.add(view);
  nearness?.unobserve(view);
  for (const action of actions) action();
}

function watch(view: Element): void {
  nearness ??= new IntersectionObserver(
    (entries) => entries.forEach(({ isIntersecting, target }) => isIntersecting && start(target)),
    { rootMargin: LAZY_MARGIN, scrollMargin: LAZY_MARGIN } as IntersectionObserverInit,
  );
  nearness.observe(view);
  // Once it is defined, a view has further reasons to start, such as a call of `settled()`.
  void contextOf(view).then((viewContext) => viewContext?.started.then(() => start(view)));
}

/** Runs an action now, or for a lazy view when that comes near the viewport. */
export function whenStarted(view: Element, action: () => void): void {
  if (started.has(view) || !isLazy(view)) return action();
  if (!waiting.has(view)) {
    waiting.set(view, []);
    watch(view);
  }
  waiting.get(view)?.push(action);
}

/** Call when an element's `loading` attribute has changed. */
export function loadingChanged(element: Element): void {
  if (waiting.has(element) && !isLazy(element)) start(element);
}
