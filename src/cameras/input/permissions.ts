import type { Action, Gesture, Steerable } from './steering.js';

/** Whether the user can move a camera in any way. */
export function takesInput(camera: Steerable): boolean {
  return !camera.locked && (takesPinch(camera) || camera.allows(camera.dragActions.drag));
}

/** Whether a camera has a use for one kind of drag. */
export function takesDrag(camera: Steerable, kind: 'drag' | 'other'): boolean {
  return camera.allows(camera.dragActions[kind]);
}

/** Two fingers pan and zoom, and their twist turns a camera that the right button turns. */
function takesPinch(camera: Steerable): boolean {
  return camera.allows('pan') || camera.allows('zoom') || takesDrag(camera, 'other');
}

/** Whether a camera has a use for the keys of one axis of `KeyTimes`. */
export function takesKey(camera: Steerable, axis: number, shift: boolean): boolean {
  const arrows = shift ? 'pan' : camera.dragActions.drag;
  const actions: Action[] = [arrows, arrows, 'rotate', 'zoom'];
  return camera.allows(actions[axis]);
}

/** The part of a gesture that a camera allows, if there is any. */
export function allowedPart(camera: Steerable, gesture: Gesture): Gesture | undefined {
  const { kind } = gesture;
  if (kind === 'drag' || kind === 'other') return takesDrag(camera, kind) ? gesture : undefined;
  if (!takesPinch(camera)) return undefined;
  return {
    ...gesture,
    // To zoom or twist about any point but the middle would pan.
    ...(!camera.allows('pan') && { x: 0, y: 0, dx: 0, dy: 0 }),
    ...(!camera.allows('zoom') && { notches: 0 }),
    ...(!camera.allows('rotate') && { twist: 0 }),
  };
}

/** The CSS `touch-action` that leaves to the page whatever none of the cameras takes. */
export function touchActionFor(cameras: Steerable[], engaged: boolean): string {
  if (cameras.length === 0) return '';
  const swipes = cameras.some((camera) => takesDrag(camera, 'drag'));
  const scrolling = swipes ? (engaged ? '' : 'pan-y') : 'pan-x pan-y';
  return (cameras.some(takesPinch) ? scrolling : `${scrolling} pinch-zoom`) || 'none';
}
