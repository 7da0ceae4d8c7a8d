import type { Object3D } from 'three/webgpu';

/** What an element's attributes ask of all that is below its node. */
export interface Marks {
  readonly noShadow: boolean;
  /** A CSS colour. Null inherits, and `none` does not. */
  readonly outline: string | null;
}

/** What an object has from the nodes above it. */
export interface Inherited extends Marks {
  /** The `renderOrder` of the groups above it. three sorts by this before all else. */
  readonly order: number;
}

export const NOTHING_INHERITED: Inherited = { order: 0, noShadow: false, outline: null };

const remembered = new WeakMap<Object3D, Inherited>();

/** What holds at an object and below it. Most add nothing, and pass on the very same value. */
export function inheritedBelow(object: Object3D & { marks?: Marks }, above: Inherited): Inherited {
  // Only a group passes its order on, and 0 inherits.
  const order = object.renderOrder === 0 || 'geometry' in object ? above.order : object.renderOrder;
  const { marks } = object;
  if (!marks && order === above.order) return above;
  const outline = marks?.outline ?? above.outline;
  return {
    order,
    noShadow: above.noShadow || Boolean(marks?.noShadow),
    outline: outline === 'none' ? null : outline,
  };
}

/** Works out what holds at an object, from the root down. */
export function inheritedAt(object: Object3D | null): Inherited {
  return object ? inheritedBelow(object, inheritedAt(object.parent)) : NOTHING_INHERITED;
}

/** What the view found when it last placed an object, or what a batch's members have. */
export function inheritedOf(object: Object3D): Inherited {
  return remembered.get(object) ?? NOTHING_INHERITED;
}

export function setInherited(object: Object3D, inherited: Inherited): void {
  remembered.set(object, inherited);
}

/** For an object that the renderer is about to draw: a batch, or one that the view may not have placed itself. */
export function marksOf(drawn: Object3D): Marks {
  return drawn.parent ? inheritedAt(drawn) : inheritedOf(drawn);
}

export function castsShadow(drawn: Object3D): boolean {
  return drawn.castShadow && !marksOf(drawn).noShadow;
}
