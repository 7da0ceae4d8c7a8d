import { quote } from './errors.js';

const SUGGESTIONS = 3;
const LISTED = 8;
/** Longer names are compared by their start, which bounds the work. */
const COMPARED_LENGTH = 64;

/** Without what is most often got wrong: case, and the marks between words. */
function simplify(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s._*?-]/g, '')
    .slice(0, COMPARED_LENGTH);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** The labels of the names that were most likely meant. Each candidate is a name and its label. */
export function nearNames(name: string, candidates: Iterable<readonly [string, string]>): string[] {
  const wanted = simplify(name);
  const limit = Math.max(2, wanted.length / 3);
  const distances = new Map<string, number>();
  for (const [other, label] of candidates) {
    const candidate = simplify(other);
    if (!candidate || !label || distances.has(label)) continue;
    const distance = editDistance(wanted, candidate);
    if (distance <= limit || (wanted && candidate.includes(wanted))) distances.set(label, distance);
  }
  return [...distances]
    .sort((a, b) => a[1] - b[1])
    .slice(0, SUGGESTIONS)
    .map(([label]) => label);
}

/** A sentence that lists the first few names. `thing` is what has them. */
export function listNames(all: readonly string[], thing: string): string {
  const names = [...new Set(all)].filter(Boolean);
  const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : '';
  return names.length > 0
    ? `The names there are ${names.slice(0, LISTED).map(quote).join(', ')}${more}.`
    : `No ${thing} there has a name.`;
}

/** A sentence that offers the near names, or else lists all. */
export function suggestNames(
  name: string,
  all: readonly string[],
  thing: string,
  near = nearNames(
    name,
    all.map((other) => [other, other]),
  ),
): string {
  return near.length > 0 ? `Did you mean ${near.map(quote).join(' or ')}?` : listNames(all, thing);
}
