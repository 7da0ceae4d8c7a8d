import type { ReactiveController } from 'lit';
import type { ViewContext } from './view-context.js';

/**
 * A Lit reactive controller that can also hear the kit's own lifecycle. Add it with
 * `host.addController(controller)`. Each callback runs just before the host's method of the like name.
 */
export interface ElementController extends ReactiveController {
  /** An attribute was set or removed, even to the value it had. */
  hostAttributeSet?(property: string): void;
  /** The host joined, left or changed its view. */
  hostViewChanged?(previous: ViewContext | undefined): void;
  /** The host's `sceneParent` changed. */
  hostParentChanged?(previous: HTMLElement | undefined): void;
  /** The host's `checkPlacement()` is due. Return true after warning that the host is in a wrong place. */
  hostPlacementCheck?(): boolean;
  /** The host was removed and has not come back. Free what was made for it. */
  hostReleased?(): void;
}
