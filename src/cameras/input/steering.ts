import type { Vec4 } from '../../base.js';

/** Zoom counts in notches of a mouse wheel, outward. This is the logarithm of one notch's ratio. */
export const NOTCH = 0.15;
/** How many notches a held key zooms in a second, and how many px it pans. A tap zooms by one notch. */
export const KEY_NOTCHES = 8;
export const KEY_PIXELS = 400;

/** One movement of the pointer, the wheel or two fingers. Lengths are CSS px, with Y down. */
export interface Gesture {
  /** Where it ended, from the middle of the camera's viewport. */
  x: number;
  y: number;
  dx: number;
  dy: number;
  notches: number;
  /** Degrees clockwise. */
  twist: number;
  /** `other` is a drag with Shift, or with the right or middle button. */
  kind: 'drag' | 'other' | 'pinch' | 'wheel';
}

/** For how many seconds keys pushed right, down, round (E) and outward (minus). Opposites are negative. */
export type KeyTimes = [right: number, down: number, turn: number, out: number];

/** The ways in which the user moves a camera. */
export type Action = 'pan' | 'zoom' | 'rotate';

/** What a plain drag does, as the arrow keys do too, and what a drag of the kind `other` does. */
export type DragActions = Readonly<Record<'drag' | 'other', Action>>;

/** What the input of a view needs from a camera. */
export interface Steerable {
  readonly viewport: Vec4;
  readonly locked: boolean;
  readonly wheel: 'focus' | 'always' | 'never';
  /** Whether it takes WASD, Q and E, which are otherwise left to the page. */
  readonly usesLetters: boolean;
  readonly dragActions: DragActions;
  allows(action: Action): boolean;
  steer(gesture: Gesture): void;
  steerByKeys(times: KeyTimes, shift: boolean): void;
}

/** Real time in seconds. Frame times will not do, because their steps are capped and they stop off screen. */
export function seconds(): number {
  return performance.now() / 1000;
}

/** Whether a viewport holds a point, which is in fractions of the view. */
export function covers([left, top, width, height]: Vec4, x: number, y: number): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}
