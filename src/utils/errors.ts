/** Whatever was thrown, as an `Error`. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export function messageOf(thrown: unknown): string {
  return toError(thrown).message;
}

const QUOTE_LIMIT = 120;

/** A user's value, short enough to quote in a message. */
export function quote(value: unknown): string {
  let shown: string;
  try {
    shown = typeof value === 'object' ? JSON.stringify(value, keepNonFinite) : String(value as string);
  } catch {
    shown = Object.prototype.toString.call(value);
  }
  return `"${shown.length > QUOTE_LIMIT ? `${shown.slice(0, QUOTE_LIMIT)}…` : shown}"`;
}

function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}
