const KEY = Symbol.for('diorama.tag-loads');

/** The code that `auto.js` is downloading, by tag. It is global, because that file is bundled apart from the tags. */
export function tagLoads(): Map<string, Promise<unknown>> {
  return ((globalThis as { [KEY]?: Map<string, Promise<unknown>> })[KEY] ??= new Map());
}

/**
 * Resolves when no tag's code is on its way, whether it came or not. What uses other tags waits for this, so that
 * a page behaves as if all of them had been defined at once.
 */
export async function whenTagsLoaded(): Promise<void> {
  while (tagLoads().size > 0) await Promise.allSettled(tagLoads().values());
}
