import { windowOf } from '../utils/dom.js';

/**
 * The shares of each side that lie outside the watched window, so that a little scrolling goes unnoticed.
 * They differ, or halving an element about its corner would leave the same share of it inside.
 */
const [START_INSET, END_INSET] = [0.13, 0.23];
const THRESHOLDS = Array.from({ length: 201 }, (_, i) => i / 200);

/**
 * Calls back once, when an element may have another size on the screen. No observer reports a CSS
 * transform, but one changes the share of the element that lies in a window fixed over its middle.
 */
export function watchTransform(element: Element, changed: () => void): () => void {
  const { ownerDocument } = element;
  const { documentElement, body, compatMode } = ownerDocument;
  const viewport = compatMode === 'BackCompat' ? body : documentElement;
  const { top, right, bottom, left, width, height } = element.getBoundingClientRect();
  const margins = [
    top + START_INSET * height,
    viewport.clientWidth - right + END_INSET * width,
    viewport.clientHeight - bottom + END_INSET * height,
    left + START_INSET * width,
  ];
  let first = true;
  const observer = new (windowOf(element).IntersectionObserver)(
    () => {
      // An observer always reports once, and that is news only if the element has changed meanwhile.
      const now = first && element.getBoundingClientRect();
      first = false;
      if (now && now.width === width && now.height === height) return;
      observer.disconnect();
      changed();
    },
    {
      root: ownerDocument,
      rootMargin: margins.map((margin) => `${-Math.round(margin)}px`).join(' '),
      threshold: THRESHOLDS,
    },
  );
  observer.observe(element);
  return () => observer.disconnect();
}
