import { describeHitOn } from '../../core/hit-details.js';
import type { Hit } from '../../core/view-context.js';

const COPIED = [
  'view',
  'detail',
  'screenX',
  'screenY',
  'clientX',
  'clientY',
  'movementX',
  'movementY',
  'button',
  'buttons',
  'ctrlKey',
  'shiftKey',
  'altKey',
  'metaKey',
  'pointerId',
  'pointerType',
  'isPrimary',
  'pressure',
  'width',
  'height',
  'tiltX',
  'tiltY',
] as const;

export function copiedFields(source: PointerEvent): PointerEventInit {
  return Object.fromEntries(COPIED.map((key) => [key, source[key]]));
}

/** A copy of a real event for a scene element, with what was hit. */
export function sceneEvent(
  type: string,
  source: PointerEvent,
  view: Element,
  hit: Hit | null,
  relatedTarget: Element | null = null,
): PointerEvent {
  const travels = type !== 'pointerenter' && type !== 'pointerleave';
  const init = {
    ...copiedFields(source),
    relatedTarget,
    bubbles: travels,
    composed: travels,
    cancelable: travels,
  };
  return Object.assign(new PointerEvent(type, init), hit && describeHitOn(view, hit));
}
