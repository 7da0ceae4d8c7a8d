import type { Object3D } from 'three/webgpu';

const orders = new WeakMap<Object3D, number>();

/** The `renderOrder` that an object passes on to all below it. Only a group does that, and 0 inherits. */
export function orderBelow(object: Object3D, inherited: number): number {
  return object.renderOrder === 0 || 'geometry' in object ? inherited : object.renderOrder;
}

/** The order that an object's children get, from it or from the groups above it. */
export function orderAt(object: Object3D | null): number {
  return object ? orderBelow(object, orderAt(object.parent)) : 0;
}

/** The order that a drawn object has from the groups above it. three sorts by this before all else. */
export function groupOrderOf(object: Object3D): number {
  return orders.get(object) ?? 0;
}

export function setGroupOrder(object: Object3D, order: number): void {
  orders.set(object, order);
}
