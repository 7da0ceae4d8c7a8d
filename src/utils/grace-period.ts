/**
 * Long enough to survive a move or a framework's remount. Short enough that an element, its asset
 * and that asset's textures, which wait one after another, are all freed within a second.
 */
const GRACE_MS = 200;

const waiting = new Map<object, { due: number; action: () => void }>();
let timer: ReturnType<typeof setTimeout> | undefined;

function runDue(): void {
  const now = performance.now();
  for (const [key, { due, action }] of waiting) {
    if (due > now) {
      timer = setTimeout(runDue, due - now);
      return;
    }
    waiting.delete(key);
    try {
      action();
    } catch (error) {
      reportError(error);
    }
  }
  timer = undefined;
}

/** Runs a clean-up after a moment, unless it is cancelled first. One timer serves the whole page. */
export function afterGrace(key: object, action: () => void): void {
  waiting.delete(key);
  waiting.set(key, { due: performance.now() + GRACE_MS, action });
  timer ??= setTimeout(runDue, GRACE_MS);
}

export function cancelGrace(key: object): void {
  waiting.delete(key);
}
