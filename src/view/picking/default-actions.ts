// A browser acts on a relayed event as it does on a real one, and must do so no more than it would have.
import { isElement, windowOf } from '../../utils/dom.js';

/** Fires the relayed event, and returns false when a listener cancelled it. */
type Relay = () => boolean;

/**
 * The relayed click follows a link or ticks a label around the view, so the real one is cancelled.
 * Only Firefox's labels ignore the relayed one, and are left the real one.
 */
function relayClick(click: Event, relay: Relay): boolean {
  const label = click.composedPath().find((node) => isElement(node) && node.localName === 'label');
  const control = (label as HTMLLabelElement | undefined)?.control;
  let activated = !control;
  const note = (): void => void (activated = true);
  control?.addEventListener('click', note);
  const allowed = relay();
  control?.removeEventListener('click', note);
  if (activated) click.preventDefault();
  return allowed;
}

/**
 * WebKit opens its menu for the relayed event, even when a camera has cancelled the real one. So the relayed
 * one is cancelled too, but only once the page has heard it, since a page's own menu may ignore a cancelled one.
 */
function relayCancelledMenu(real: Event, relay: Relay): boolean {
  const page = windowOf(real.composedPath()[0] as Node);
  const cancel = (relayed: Event): void => relayed.preventDefault();
  page.addEventListener('contextmenu', cancel);
  const allowed = relay();
  page.removeEventListener('contextmenu', cancel);
  return allowed;
}

/** Runs `relay` for a real event, and returns what it does. */
export function withOneDefaultAction(real: Event, relay: Relay): boolean {
  if (real.type === 'click') return relayClick(real, relay);
  return real.type === 'contextmenu' && real.defaultPrevented ? relayCancelledMenu(real, relay) : relay();
}
