import { nextTask } from '../../utils/async.js';

type Then<T> = Promise<T>['then'];

/**
 * Makes a promise, and all that are chained to it, report a rejection that the script does not
 * handle, and fall silent once the script has stopped.
 */
export function pagePromise<T>(
  outcome: Promise<T>,
  signal: AbortSignal,
  unhandled: (reason: unknown) => void,
): Promise<T> {
  let handled = false;
  outcome.catch(async (reason: unknown) => {
    await nextTask();
    if (!handled) unhandled(reason);
  });
  const whileRunning =
    <Value>(callback: ((value: Value) => unknown) | null | undefined) =>
    (value: Value): unknown =>
      signal.aborted ? undefined : callback?.(value);
  const then = ((onValue, onError) => {
    handled = true;
    const next = outcome.then(onValue && whileRunning(onValue), onError && whileRunning(onError));
    return pagePromise(next, signal, unhandled);
  }) as Then<T>;
  // `await` goes through `then` only for an object that is not a native promise.
  return {
    then,
    catch: (onError) => then(undefined, onError),
    finally: (onEnd) => Promise.prototype.finally.call({ then }, onEnd) as Promise<T>,
    [Symbol.toStringTag]: 'Promise',
  };
}
