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

/** A data URL can be megabytes long. A query is kept in one word, so that a view can leave it out. */
function shorten(name: string): string {
  if (name.startsWith('data:') && name.length > 48) return `${name.slice(0, 48)}…`;
  return name.replace(/\?[^]*/, (query) => query.replace(/\s/g, '%20'));
}

export function describeFailedLoad(name: string, thrown: unknown): string {
  return `could not load ${shorten(name)}: ${messageOf(thrown).replace(/\.$/, '')}.`;
}
