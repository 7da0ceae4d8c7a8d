import { mediaQuery } from '../utils/dom.js';

let query: MediaQueryList | null = null;

/** The media query for a user who prefers less motion, or null where there is no DOM. */
export function reducedMotion(): MediaQueryList | null {
  return (query ??= mediaQuery('(prefers-reduced-motion: reduce)'));
}
