import type { Vec3 } from '../attributes/index.js';
import { animateAttribute } from '../diorama-element.js';
import { describeHitOn } from '../hit-details.js';
import { SceneController } from '../scene-controller.js';
import type { InputHost } from './input-host.js';
import { KeyMover } from './key-mover.js';
import { PointerMover } from './pointer-mover.js';

/** The colour of the view's own focus ring. */
const FOCUS_COLOR = '#1a73e8';

/** The keyboard and the dragging of one scene element that has `tabindex` or `movable`. */
export class ElementInput extends SceneController<InputHost> {
  readonly #pointer: PointerMover;
  readonly #keys: KeyMover;
  /** The attributes that were added here, and not by the page. */
  readonly #added = new Map<string, string>();
  /** The page's own inline outline, while the browser's ring is turned off. */
  #pageOutline?: string;
  #spaceIsDown = false;

  constructor(host: InputHost) {
    super(host);
    this.#pointer = new PointerMover(host);
    this.#keys = new KeyMover(host);
    host.addEventListener('keydown', (event) => this.#keyDown(event));
    host.addEventListener('keyup', (event) => this.#keyUp(event));
    host.addEventListener('focus', () => this.#showFocus());
    host.addEventListener('blur', () => this.#blur());
    if (host.matches(':focus')) this.#showFocus();
  }

  /** Follows the element's attributes. */
  sync(): void {
    const { host } = this;
    this.#supply('tabindex', host.movable ? '0' : undefined);
    // ARIA allows a name only on an element that has a role.
    const isNamed = host.hasAttribute('tabindex') && host.matches('[aria-label], [aria-labelledby]');
    const holdsControls = host.querySelector(
      '[tabindex], [movable], a[href], button, input, select, textarea',
    );
    this.#supply('role', !isNamed ? undefined : holdsControls ? 'group' : 'button');
    if (host.movable) return;
    this.#pointer.release();
    this.#keys.release();
  }

  override hostDisconnected(): void {
    // After a move within the page it is connected again already.
    if (!this.host.isConnected) this.#pointer.release();
    this.#blur();
  }

  /** A label is HTML, with the browser's own focus ring. */
  get #hasBox(): boolean {
    return this.host.localName === 'scene-label';
  }

  #supply(name: string, value: string | undefined): void {
    const current = this.host.getAttribute(name);
    if (current !== null && current !== this.#added.get(name)) return void this.#added.delete(name);
    if (value === undefined) this.#added.delete(name);
    else this.#added.set(name, value);
    if (value === undefined) this.host.removeAttribute(name);
    else if (value !== current) this.host.setAttribute(name, value);
  }

  #showFocus(visible = this.host.matches(':focus-visible')): void {
    const { host } = this;
    // A tag that supplies its own view also hears that view's focus.
    if (this.#hasBox || host.shadowRoot?.activeElement) return;
    animateAttribute(host, 'outline', visible ? FOCUS_COLOR : undefined);
    // The browser would draw its ring around an empty box in the view's corner.
    this.#pageOutline ??= host.style.outline;
    host.style.outline = 'none';
  }

  #blur(): void {
    const { host } = this;
    this.#keys.release();
    this.#press(false);
    if (this.#pageOutline === undefined) return;
    animateAttribute(host, 'outline', undefined);
    host.style.outline = this.#pageOutline;
    if (host.getAttribute('style') === '') host.removeAttribute('style');
    this.#pageOutline = undefined;
  }

  #keyDown(event: KeyboardEvent): void {
    const { key, repeat, ctrlKey, metaKey, altKey } = event;
    const isOurs = event.composedPath()[0] === this.host && !event.defaultPrevented;
    if (!isOurs || ctrlKey || metaKey || altKey || this.#pointer.busy) return;
    if (key !== 'Enter' && key !== ' ' && !this.#keys.keyDown(event)) return;
    event.preventDefault();
    this.#showFocus(true);
    // As on a button, Enter clicks as it goes down and Space as it comes up.
    if (key === ' ') this.#press(true);
    if (key === 'Enter' && !repeat) this.#click(event);
  }

  #keyUp(event: KeyboardEvent): void {
    this.#keys.keyUp(event);
    if (event.key !== ' ' || !this.#spaceIsDown) return;
    this.#press(false);
    this.#click(event);
  }

  #press(down: boolean): void {
    if (down !== this.#spaceIsDown) this.setState('active', (this.#spaceIsDown = down));
  }

  /** Listeners expect a hit, so the click has one at the element's middle. */
  #click({ shiftKey }: KeyboardEvent): void {
    const { host, node, viewContext } = this;
    const { bounds } = host;
    const origin = node.getWorldPosition(node.position.clone());
    const point = bounds ? (bounds.min.map((low, i) => (low + bounds.max[i]) / 2) as Vec3) : origin.toArray();
    const toEye = viewContext?.cameras[0].camera.position.clone().sub(origin.fromArray(point)) ?? origin;
    const surface = {
      distance: toEye.length(),
      normal: toEye.normalize().toArray(),
      material: null,
      uv: null,
      instance: null,
    };
    const event = new PointerEvent('click', {
      bubbles: true,
      composed: true,
      cancelable: true,
      pointerId: -1,
      shiftKey,
    });
    const details = viewContext && describeHitOn(viewContext.element, { element: host, point, ...surface });
    host.dispatchEvent(Object.assign(event, details));
  }
}
