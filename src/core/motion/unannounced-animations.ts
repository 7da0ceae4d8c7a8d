// Chromium and WebKit start a probe's transition when an animation changes what it inherits. Firefox does not,
// so there the animations themselves must be found.
import { isShadowRoot, windowOf } from '../../utils/dom.js';

const IS_NEEDED = typeof CSS !== 'undefined' && CSS.supports('-moz-appearance', 'none');
const EVENTS = ['animationstart', 'animationend', 'animationcancel', 'transitionstart'];

const heard = new WeakSet<object>();

function changesOurValues({ effect, playState }: Animation): boolean {
  const keyframes = playState === 'running' ? (effect as KeyframeEffect | null)?.getKeyframes() : undefined;
  return Boolean(
    keyframes?.some((keyframe) => Object.keys(keyframe).some((key) => /^(--|color$)/.test(key))),
  );
}

/** Whether an animation that the probes will not hear is running on the element or around it. */
export function isAnimatedAround(element: Element): boolean {
  for (let node: Node | null = IS_NEEDED ? element : null; node;) {
    if (isShadowRoot(node)) node = node.host;
    if ((node as Partial<Element>).tagName && (node as Element).getAnimations().some(changesOurValues))
      return true;
    node = (node as Element).assignedSlot ?? node.parentNode;
  }
  return false;
}

/** A script's animation fires no event when it starts, so the calls that start one are the only sign of it. */
function afterCalls(prototype: object, methods: string[], called: () => void): void {
  for (const method of methods) {
    const original = Reflect.get(prototype, method) as (...args: unknown[]) => unknown;
    Reflect.set(prototype, method, function (this: unknown, ...args: unknown[]) {
      called();
      return original.apply(this, args);
    });
  }
}

/** Calls back when such an animation may have begun or jumped. `changed` must be the same function each time. */
export function hearUnannouncedAnimations(element: Element, changed: () => void): void {
  if (!IS_NEEDED) return;
  let queued = false;
  const soon = (): void => {
    if (!queued)
      queueMicrotask(() => {
        queued = false;
        changed();
      });
    queued = true;
  };
  // These events do not leave their shadow root.
  for (let root = element.getRootNode(); !heard.has(root);) {
    heard.add(root);
    for (const type of EVENTS) root.addEventListener(type, soon, true);
    if (isShadowRoot(root)) root = root.host.getRootNode();
  }
  const { Element, Animation } = windowOf(element);
  if (heard.has(Element)) return;
  heard.add(Element);
  afterCalls(Element.prototype, ['animate'], soon);
  afterCalls(Animation.prototype, ['play', 'reverse', 'finish', 'cancel'], soon);
}
