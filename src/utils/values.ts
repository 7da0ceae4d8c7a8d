/** A random range, written `a..b`. */
export interface Range<T> {
  min: T;
  max: T;
}

/** Compares parsed values, which are primitives, arrays or plain objects. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameValue(a[key], b[key]));
}

/** Copies a parsed value, so that editing what a property returned cannot change the element. */
export function copyValue<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyValue) as T;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyValue(item)])) as T;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function isRange<T = unknown>(value: unknown): value is Range<T> {
  return isPlainObject(value) && 'min' in value && 'max' in value;
}

/** Both ends of a value that may or may not be a range. */
export function toRange<T>(value: T | Range<T>): Range<T> {
  return isRange<T>(value) ? value : { min: value, max: value };
}
