import type { ObjWarning } from '../model.js';

const MOST = 100;
/** Each kind of warning has its own limit, so that one common fault does not crowd out the others. */
const MOST_OF_A_KIND = 20;
const MOST_KINDS = 10_000;

/** Keeps the first warnings of each kind, and counts the rest. */
export class Warnings {
  readonly #kept: ObjWarning[] = [];
  readonly #kinds = new Map<string, number>();
  #total = 0;
  #firstLeftOut = Infinity;

  add(line: number, kind: string, message: string): void {
    const count = (this.#kinds.get(kind) ?? 0) + 1;
    if (this.#kinds.size < MOST_KINDS) this.#kinds.set(kind, count);
    this.#total++;
    if (count <= MOST_OF_A_KIND && this.#kept.length < MOST - 1) this.#kept.push({ line, message });
    else this.#firstLeftOut = Math.min(this.#firstLeftOut, line);
  }

  /** Adds a warning that a file needs only once. */
  once(line: number, message: string): void {
    if (!this.#kinds.has(message)) this.add(line, message, message);
  }

  list(): ObjWarning[] {
    const list = [...this.#kept].sort((a, b) => a.line - b.line);
    const more = this.#total - list.length;
    const message = `${more} more warnings from here on are not listed (${this.#total} in all)`;
    return more > 0 ? [...list, { line: this.#firstLeftOut, message }] : list;
  }
}
