import type { Vec2, Vec3 } from '../attributes/index.js';
import type { ViewChildElement } from '../view-child-element.js';

export type MoveMode = 'xz' | 'xy' | 'yz' | 'x' | 'y' | 'z' | 'view';

/** A `SceneElement`, as the code for its input sees it. */
export interface InputHost extends ViewChildElement {
  position: Vec3;
  cell: Vec2 | null;
  readonly movable: MoveMode | false;
  readonly snap: number | null;
  readonly bounds: { min: Vec3; max: Vec3 } | null;
}
