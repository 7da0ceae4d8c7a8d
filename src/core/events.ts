import type { Vec2, Vec3 } from './attributes/index.js';

/** Something was wrong and the element carried on. Logged to the console unless cancelled. */
export class WarningEvent extends Event {
  constructor(readonly message: string) {
    super('warning', { bubbles: true, composed: true, cancelable: true });
  }
}

/** The `error` event: something failed, and `message` says what and why. */
export class FailureEvent extends Event {
  readonly message: string;

  constructor(readonly error: Error) {
    super('error');
    this.message = error.message;
  }
}

/** The `progress` event of a load. */
export class LoadProgressEvent extends Event {
  /** From 0 to 1. It never falls, stands still while the size is unknown, and is 1 just before `load`. */
  readonly progress: number;
  readonly lengthComputable: boolean;

  /** `loaded` and `total` are bytes; `total` is 0 when the server does not tell. */
  constructor(
    readonly loaded: number,
    readonly total: number,
    progress: number = total > 0 ? Math.min(1, loaded / total) : 0,
  ) {
    super('progress');
    this.lengthComputable = total > 0;
    this.progress = progress;
  }
}

/** The `transition-end` event: an attribute has eased all the way to its value. */
export class TransitionEndEvent extends Event {
  constructor(readonly attribute: string) {
    super('transition-end', { bubbles: true });
  }
}

/** The `move-start`, `move` and `move-end` events of a `movable` element. Cancelling a `move` keeps it where it is. */
export class MoveEvent extends Event {
  /**
   * @param position Where it is, in its parent's space. In `move`, where it is about to go.
   * @param cell The same as a cell, for an element that stands on one.
   * @param byKeys Whether arrow keys move it, and not a pointer.
   * @param cancelled In `move-end`: whether it was put back, as by Escape.
   */
  constructor(
    type: 'move-start' | 'move' | 'move-end',
    readonly position: Vec3,
    readonly cell: Vec2 | null,
    readonly byKeys: boolean = false,
    readonly cancelled: boolean = false,
  ) {
    super(type, { bubbles: true, composed: true, cancelable: type === 'move' });
  }
}

/** A pointer event that hit a scene element. */
export interface ScenePointerEvent extends PointerEvent {
  /** Where it hit, in world space. */
  readonly point: Vec3;
  /** The surface's unit normal there, in world space. */
  readonly normal: Vec3;
  /** How far the point is from the eye. */
  readonly distance: number;
  /** The authored name of the material there, or null when it has none. */
  readonly material: string | null;
  /** The mesh's first texture coordinates there, or null when it has none. */
  readonly uv: Vec2 | null;
  /** Which of a mesh's copies it is, from 0, as in a `<mesh-instances>`. Null for a mesh that has none. */
  readonly instance: number | null;
}

declare global {
  interface GlobalEventHandlersEventMap {
    warning: WarningEvent;
    'transition-end': TransitionEndEvent;
    'move-start': MoveEvent;
    move: MoveEvent;
    'move-end': MoveEvent;
  }
}
