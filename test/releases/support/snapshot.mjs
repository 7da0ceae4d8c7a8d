// The stored form of a surface. Lines that several owners share are written once, under all their names.

/** @typedef {Record<string, string[]>} Surface What each entry, tag, class and type offers, as lines. */

/** Fewer shared lines than this are mostly chance, and read better under each owner. */
const FEWEST_SHARED = 3;

/**
 * @param {Surface} surface
 * @returns {Surface}
 */
export function toSnapshot(surface) {
  const ownersByLine = new Map();
  for (const owner of Object.keys(surface).sort()) {
    for (const line of new Set(surface[owner]))
      ownersByLine.set(line, [...(ownersByLine.get(line) ?? []), owner]);
  }
  const groups = {};
  for (const [line, owners] of ownersByLine) (groups[owners.join(' ')] ??= []).push(line);
  const snapshot = {};
  for (const [owners, lines] of Object.entries(groups)) {
    for (const key of lines.length < FEWEST_SHARED ? owners.split(' ') : [owners])
      snapshot[key] = [...(snapshot[key] ?? []), ...lines].sort();
  }
  return Object.fromEntries(Object.entries(snapshot).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * @param {Surface} snapshot
 * @returns {Surface}
 */
export function fromSnapshot(snapshot) {
  const surface = {};
  for (const [owners, lines] of Object.entries(snapshot)) {
    for (const owner of owners.split(' ')) (surface[owner] ??= []).push(...lines);
  }
  return surface;
}
