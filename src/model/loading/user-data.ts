import type { Object3D } from 'three/webgpu';
import { isPlainObject } from '../../utils/values.js';

/** Copies arrays and plain objects, also circular ones. Instances of classes are shared. */
function copyData(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value))
    Object.defineProperty(copy, key, {
      value: copyData(item, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  return copy;
}

/** Runs three's way of copying an object, but keeps `userData` out of it: that goes through JSON, which loses types and can throw. */
export function copyWithUserData<T extends Object3D>(source: Object3D, copy: () => T): T {
  const { userData } = source;
  source.userData = {};
  try {
    return Object.assign(copy(), { userData: copyData(userData) });
  } finally {
    source.userData = userData;
  }
}
