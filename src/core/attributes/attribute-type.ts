/** How one kind of value is read from text or code, and written back as text. */
export interface AttributeType<T> {
  /** Completes the sentence "It accepts …" in a warning. */
  readonly accepts: string;
  /** The value of attribute text or of a typed value; undefined when it is not acceptable. */
  parse(input: unknown): T | undefined;
  /** The attribute text for a value; null removes the attribute. */
  format(value: T): string | null;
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
