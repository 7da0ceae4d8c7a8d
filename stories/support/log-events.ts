import { action } from 'storybook/actions';

/** Events such as `frame` come sixty times a second, which would bury all others in the log. */
const QUIET_MS = 500;
const FIELDS_OF_POINTER_EVENTS = ['point', 'normal', 'distance', 'cell'];

const listening = new WeakMap<Element, AbortController>();

/** What an event carries beyond what every event has. */
function detailsOf(event: Event): object {
  const names = event instanceof UIEvent ? FIELDS_OF_POINTER_EVENTS : [...Object.keys(event), 'detail'];
  const carried = names.filter((name) => name in event && name !== 'isTrusted');
  return Object.fromEntries(carried.map((name) => [name, Reflect.get(event, name)]));
}

/** Logs these events of every such tag in a story to the Actions panel, in place of earlier ones. */
export function logEvents(story: Element, tag: string, events: readonly string[]): void {
  listening.get(story)?.abort();
  const controller = new AbortController();
  listening.set(story, controller);
  for (const name of events) {
    let loggedAt = -Infinity;
    const log = (event: Event): void => {
      if (!(event.target as Element).closest(tag)) return;
      if (['frame', 'change', 'result'].includes(name) && event.timeStamp - loggedAt < QUIET_MS) return;
      loggedAt = event.timeStamp;
      action(name)(detailsOf(event));
    };
    // Capturing also hears the events that do not bubble.
    story.addEventListener(name, log, { capture: true, signal: controller.signal });
  }
}
