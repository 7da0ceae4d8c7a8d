import { type PropertyValues, ReactiveElement } from 'lit';
import type { ElementController } from './element-controller.js';
import { adoptStylesAfterMove } from './adopt-styles.js';
import { copyValue, sameValue } from '../utils/values.js';
import {
  attribute,
  type AttributeDecorator,
  type Declaration,
  declarationsOf,
} from './attributes/declaration.js';
import { text } from './attributes/words.js';
import { USES_STYLE } from './motion/css-text.js';
import { ElementMotion } from './motion/element-motion.js';
import type { ShownLayer } from './motion/motion-host.js';
import { isShowing, showing } from './motion/showing.js';
import { CustomStates } from './custom-states.js';
import { isShadowRoot } from '../utils/dom.js';
import { quote } from '../utils/errors.js';
import { WarningEvent } from './events.js';
import { afterGrace, cancelGrace } from '../utils/grace-period.js';

const NO_CONTROLLERS: readonly ElementController[] = [];
const TRANSITION = text();

let setCount = 0;
const outdated = new Set<DioramaElement>();

/** Runs the updates that are waiting for their microtask, so that the frame under way shows them. */
export function flushUpdates(): void {
  for (const element of [...outdated]) element['flushUpdate']();
}

/**
 * Shows a value in place of a declared attribute's, and writes nothing to the page. The element's own code reads
 * it, and the page still reads what it set. Undefined ends that.
 */
export function animateAttribute(element: DioramaElement, property: string, value: unknown): void {
  const declaration = declarationsOf(element.constructor).byProperty.get(property);
  if (declaration) element.showValue(declaration, 'animated', value);
}

/**
 * The base of every tag: declared attributes, warnings and a lifetime.
 *
 * `update(changed)` builds what the element needs and `release()` frees it, a moment after removal.
 * The first update, and the first after a release, has every attribute in `changed`.
 *
 * @fires {WarningEvent} warning - Something was wrong, such as a bad value, and the element carried on.
 * @fires {TransitionEndEvent} transition-end - An attribute has eased all the way to its value.
 */
export class DioramaElement extends ReactiveElement {
  /** Declares attributes without decorators: `static attributes = { speed: attribute(number(), 1) }`. */
  static attributes?: Record<string, AttributeDecorator>;

  static override get observedAttributes(): string[] {
    if (this.attributes) {
      for (const owner of ancestry(this)) {
        for (const [property, declare] of Object.entries(owner.attributes ?? {}))
          declare(this.prototype, property);
      }
    }
    return [...(super.observedAttributes ?? []), ...declarationsOf(this).byAttribute.keys()];
  }

  /** Eases later changes of attributes, in CSS's syntax: `position 0.3s ease-out, color 200ms`, or `all 1s`. */
  @attribute(TRANSITION, null, { update: false }) declare transition: string | null;

  readonly #declarations = declarationsOf(this.constructor);
  /** By slot: the author's valid values, and when each was set. */
  readonly #values = new Array<unknown>(this.#declarations.byProperty.size);
  readonly #setAt = new Array<number>(this.#values.length).fill(0);
  #controllers: readonly ElementController[] = NO_CONTROLLERS;
  #earlyProperties?: [string, unknown][];
  #heldWarnings?: { message: string; whileSet?: string }[];
  #states?: CustomStates;
  #motion?: ElementMotion;
  #reflecting?: string;
  #live = false;
  #fresh = true;

  constructor() {
    super();
    // A property set before the tag was defined would hide the class's accessor for good.
    const prototype = Object.getPrototypeOf(this) as object;
    for (const key of Object.keys(this)) {
      if (!(key in prototype)) continue;
      (this.#earlyProperties ??= []).push([key, Reflect.get(this, key)]);
      Reflect.deleteProperty(this, key);
    }
    if (this.#earlyProperties) queueMicrotask(() => this.#applyEarlyProperties());
  }

  override connectedCallback(): void {
    this.#applyEarlyProperties();
    super.connectedCallback();
    cancelGrace(this);
    this.#motion?.bindings.refresh();
    this.#motion?.bindings.syncWatch();
    this.#live = true;
    if (this.#fresh) {
      outdated.add(this);
      this.requestUpdate();
    }
    if (this.#heldWarnings) queueMicrotask(() => this.#flushWarnings());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#motion?.bindings.syncWatch();
    afterGrace(this, () => {
      this.#live = false;
      this.#fresh = true;
      for (const controller of this.#controllers) controller.hostReleased?.();
      this.release();
    });
  }

  /** @internal */
  override addController(controller: ElementController): void {
    if (!this.#controllers.includes(controller)) this.#controllers = [...this.#controllers, controller];
    super.addController(controller);
  }

  /** @internal */
  override removeController(controller: ElementController): void {
    this.#controllers = this.#controllers.filter((other) => other !== controller);
    super.removeController(controller);
  }

  /** Runs when the element has been moved into another document. */
  adoptedCallback(): void {
    const { elementStyles } = this.constructor as typeof ReactiveElement;
    const root = this.renderRoot as Node | undefined;
    if (root && isShadowRoot(root)) adoptStylesAfterMove(root, elementStyles);
  }

  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    if (name === this.#reflecting) return;
    const declaration = this.#declarations.byAttribute.get(name);
    if (!declaration) return super.attributeChangedCallback(name, old, text);
    if (this.#bind(declaration, text)) return;
    this.#store(declaration, text === null ? undefined : this.#parse(declaration, text, text !== old));
  }

  /** @internal */
  readProperty(declaration: Declaration): unknown {
    const motion = isShowing(this) ? undefined : this.#motion;
    if (motion?.bindings.has(declaration)) motion.bindings.refresh();
    const { read } = declaration;
    return read && !motion?.has(declaration, 'eased')
      ? read(this as never)
      : copyValue(this.#read(declaration));
  }

  /** @internal */
  showValue(declaration: Declaration, layer: ShownLayer, value: unknown): void {
    const motion = (this.#motion ??= new ElementMotion(this));
    const [old, wasSet] = [this.#shownValue(declaration), this.isSet(declaration.property)];
    const wasShown = motion.has(declaration, layer);
    motion.show(declaration, layer, value);
    if (wasShown !== (value !== undefined) || !sameValue(old, this.#shownValue(declaration)))
      this.#announce(declaration, old, wasSet);
  }

  /** @internal */
  storeResolved(declaration: Declaration, value: unknown, atOnce: boolean): void {
    this.#store(declaration, value, atOnce);
  }

  /** @internal */
  waitForCode(_work: Promise<unknown>): void {}

  /** @internal */
  writeDeclared(declaration: Declaration, input: unknown): void {
    const { attribute, property, type } = declaration;
    if (followsStyle(declaration, input)) return this.setAttribute(attribute, input);
    this.#motion?.bindings.set(declaration, undefined);
    // `false` leaves no attribute, and so could not turn off what `defaultFor` has turned on.
    if (input === false && this.defaultFor(property)) input = 'false';
    const isText = typeof input === 'string' || input === 0;
    const isNew = !isText || String(input) !== this.getAttribute(attribute);
    const value = input === null || input === undefined ? undefined : this.#parse(declaration, input, isNew);
    const asWritten = typeof input === 'string' || (isText && value === undefined);
    const text = asWritten ? String(input) : value === undefined ? null : type.format(value);
    this.#reflecting = attribute;
    if (text === null) this.removeAttribute(attribute);
    else this.setAttribute(attribute, text);
    this.#reflecting = undefined;
    // What leaves no attribute, such as `false`, must also leave no trace that a clone would lack.
    this.#store(declaration, text === null && sameValue(value, declaration.fallback) ? undefined : value);
  }

  /** Fires a `warning` event that names this tag, and logs it unless a listener cancels it. */
  warn(message: string): void {
    this.#holdWarning(message);
  }

  /** @internal */
  protected get elementControllers(): readonly ElementController[] {
    return this.#controllers;
  }

  /** Applies the attribute changes now, if some are waiting for their microtask. */
  protected flushUpdate(): void {
    outdated.delete(this);
    try {
      this.performUpdate();
    } catch (error) {
      reportError(error);
    }
  }

  /** The value of a property that is not set, when that is not the declared default: that of a preset, say. */
  protected defaultFor(_property: string): unknown {
    return undefined;
  }

  /** Whether the author gave this attribute a valid value. */
  protected isSet(property: string): boolean {
    return this.#whenSet(property) > 0;
  }

  /** Of attributes that say the same thing, the one set last; undefined when none is set. */
  protected lastSet<Name extends string>(...properties: Name[]): Name | undefined {
    const last = properties.reduce((a, b) => (this.#whenSet(b) > this.#whenSet(a) ? b : a));
    return this.isSet(last) ? last : undefined;
  }

  /** The author's value or the default, for a property whose getter reads live state. */
  protected authored<Name extends keyof this & string>(property: Name): this[Name] {
    const declaration = this.#declarations.byProperty.get(property);
    return copyValue(declaration && this.#read(declaration)) as this[Name];
  }

  /** Runs at once whenever an attribute is set or removed, even to the value it had. */
  protected attributeSet(_property: string): void {}

  /** Frees all that `update` built. Runs a moment after removal, unless the element came back. */
  protected release(): void {}

  /** Ends the transitions of the attributes that are declared with `read` where they are, as when the user takes over. */
  protected dropLiveTransitions(): void {
    const motion = this.#motion;
    for (const declaration of motion?.transitions?.dropLive() ?? [])
      motion?.show(declaration, 'eased', undefined);
  }

  /** Turns a custom state, as in `:state(loading)`, on or off. */
  protected setState(name: string, on: boolean): void {
    if (on) this.#states ??= new CustomStates(this);
    this.#states?.set(name, on);
  }

  /** Most tags show no HTML, and so need no shadow root. */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const { elementStyles, shadowRootOptions } = this.constructor as typeof ReactiveElement;
    if (elementStyles.length === 0) return this;
    if (this.ownerDocument === document) return super.createRenderRoot();
    const root = this.shadowRoot ?? this.attachShadow(shadowRootOptions);
    adoptStylesAfterMove(root, elementStyles);
    return root;
  }

  protected override performUpdate(): void {
    if (this.#motion) showing(this, () => super.performUpdate());
    else super.performUpdate();
  }

  protected override shouldUpdate(changed: PropertyValues): boolean {
    outdated.delete(this);
    if (this.#live && this.#fresh) {
      this.#fresh = false;
      for (const property of this.#declarations.byProperty.keys()) changed.set(property, undefined);
    }
    return this.#live;
  }

  #whenSet(property: string): number {
    const declaration = this.#declarations.byProperty.get(property);
    if (!declaration) return 0;
    return this.#motion?.has(declaration, 'animated') ? Infinity : this.#setAt[declaration.slot];
  }

  #ownValue({ property, slot, fallback }: Declaration): unknown {
    const value = this.#values[slot];
    return value === undefined ? (this.defaultFor(property) ?? fallback) : value;
  }

  #shownValue(declaration: Declaration): unknown {
    return this.#motion?.shownValue(declaration) ?? this.#ownValue(declaration);
  }

  #read(declaration: Declaration): unknown {
    return this.#motion && isShowing(this) ? this.#shownValue(declaration) : this.#ownValue(declaration);
  }

  /** Returns true when the text depends on the page's style, which then gives the attribute its values. */
  #bind(declaration: Declaration, text: string | null): boolean {
    const follows = followsStyle(declaration, text);
    if (follows) this.#motion ??= new ElementMotion(this);
    this.#motion?.bindings.set(declaration, follows ? text : undefined);
    return follows;
  }

  #parse({ attribute, type, fallback }: Declaration, input: unknown, report: boolean): unknown {
    const value = type.parse(input);
    if (value !== undefined) return value;
    // HTML spells a boolean attribute `shadows="shadows"` too.
    if (input === attribute && fallback === false) return true;
    if (report) {
      const message = `cannot use ${attribute}=${quote(input)}, and uses the default. It accepts ${type.accepts}.`;
      // Vue clears a property by setting it to '' or 0, and then removing the attribute.
      this.#holdWarning(message, input === '' || input === 0 ? attribute : undefined);
    }
    return undefined;
  }

  #store(declaration: Declaration, value: unknown, atOnce = false): void {
    const { slot, type, read } = declaration;
    const old = this.#shownValue(declaration);
    const wasSet = this.#setAt[slot] > 0;
    const transitions = this.#motion?.transitions;
    // A camera or a model's node eases from where it really is, and has no fixed place to return to.
    const from = transitions && read ? showing(this, () => read(this as never)) : old;
    const eases =
      transitions && !atOnce && !this.#fresh && this.isConnected && (!read || value !== undefined);
    this.#values[slot] = value;
    this.#setAt[slot] = value === undefined ? 0 : ++setCount;
    if (eases) transitions.start(declaration, from, this.#ownValue(declaration));
    else transitions?.stop(declaration);
    if (type === TRANSITION) (this.#motion ??= new ElementMotion(this)).setTransitions(this.transition);
    this.#announce(declaration, old, wasSet);
  }

  #announce(declaration: Declaration, old: unknown, wasSet: boolean): void {
    const { property, update } = declaration;
    if (this.#motion) showing(this, () => this.#notify(property));
    else this.#notify(property);
    if (!update || this.#fresh) return;
    if (wasSet !== this.isSet(property) || !sameValue(old, this.#shownValue(declaration))) {
      outdated.add(this);
      this.requestUpdate(property, old, ALWAYS_CHANGED);
    }
  }

  #notify(property: string): void {
    for (const controller of this.#controllers) controller.hostAttributeSet?.(property);
    this.attributeSet(property);
  }

  #applyEarlyProperties(): void {
    const early = this.#earlyProperties ?? [];
    this.#earlyProperties = undefined;
    for (const [key, value] of early) Reflect.set(this, key, value);
  }

  /** Held until the element is in a page, where its ancestors can hear it. */
  #holdWarning(message: string, whileSet?: string): void {
    if (!this.#heldWarnings) queueMicrotask(() => this.#flushWarnings());
    (this.#heldWarnings ??= []).push({ message: `<${this.localName}> ${message}`, whileSet });
  }

  #flushWarnings(): void {
    if (!this.isConnected) return;
    const messages = this.#heldWarnings ?? [];
    this.#heldWarnings = undefined;
    for (const { message, whileSet } of messages) {
      if (whileSet && !this.hasAttribute(whileSet)) continue;
      if (this.dispatchEvent(new WarningEvent(message))) console.warn(message);
    }
  }
}

const ALWAYS_CHANGED = { hasChanged: (): boolean => true };

/** Text and URLs take `var(` as it stands. */
function followsStyle({ type }: Declaration, input: unknown): input is string {
  return typeof input === 'string' && USES_STYLE.test(input) && type.parse(input) === undefined;
}

/** A class and its base classes, the most basic first. */
function ancestry(elementClass: typeof DioramaElement): (typeof DioramaElement)[] {
  if (elementClass === DioramaElement) return [];
  return [...ancestry(Object.getPrototypeOf(elementClass) as typeof DioramaElement), elementClass];
}
