// An attribute in a transition or an animation has two values. The page reads the one that it set, and the code
// that draws reads the one on screen. Both use the same property, so this says who is asking.
import { Emitter } from '../../utils/emitter.js';

/** Stands for every element. */
export const ALL_ELEMENTS = {};

/** A view is about to run a frame. */
export const frameStarting = new Emitter();
/** Someone waits for a picture, which must follow the page's style as it is now. */
export const pictureWanted = new Emitter();

let reader: object | undefined;

/** Whether an element's properties now read as they are shown. */
export function isShowing(element: object): boolean {
  return reader === element || reader === ALL_ELEMENTS;
}

/** Runs code for which the properties of one element, or of all, read as they are shown. With undefined, none do. */
export function showing<T>(element: object | undefined, action: () => T): T {
  const outer = reader;
  if (outer !== ALL_ELEMENTS || !element) reader = element;
  try {
    return action();
  } finally {
    reader = outer;
  }
}
