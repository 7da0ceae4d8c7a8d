// CSS has no event for a changed value, but it has one for a transition. So each element gets unseen probes
// that inherit its custom properties, and have a transition on them.
import { pictureWanted } from './showing.js';
import { everyRealFrame } from './ticker.js';
import { hearUnannouncedAnimations, isAnimatedAround } from './unannounced-animations.js';

/** A value that has changed is read in every frame, until it has stood still for this many. */
const QUIET_FRAMES = 2;
const PROBE_STYLE =
  'position:absolute;width:1px;height:1px;visibility:hidden;color-scheme:inherit;' +
  'transition:1ms step-start;transition-property:--probed,--probed-or-none,color,scale,rotate;transition-behavior:allow-discrete';

const watches = new Map<Element, StyleWatch>();
const owners = new WeakMap<Element, StyleWatch>();
let shownObserver: ResizeObserver | undefined;

pictureWanted.listen(() => watches.forEach((watch) => watch.refresh()));

/** A custom property holds any text. Browsers without discrete transitions still hear the other three. */
function probeFor(expression: string, document: Document): HTMLElement {
  const probe = document.createElement('i');
  probe.style.cssText = PROBE_STYLE;
  if (!expression.startsWith('--')) {
    probe.style.color = expression;
    return probe;
  }
  // A registered property may not be inherited by itself.
  probe.style.setProperty(expression, 'inherit');
  for (const property of ['--probed', 'color', 'scale', 'rotate'])
    probe.style.setProperty(property, `var(${expression})`);
  // Chromium has no transition from a missing value, and WebKit refuses this fallback for a registered property.
  probe.style.setProperty('--probed-or-none', `var(${expression},none)`);
  return probe;
}

function expressionsIn(texts: string[]): string[] {
  const all = texts.flatMap((text) => [
    ...(text.match(/--[^\s,()]+/g) ?? []),
    ...(/currentcolor/i.test(text) ? ['inherit'] : []),
    ...(/light-dark/i.test(text) ? ['light-dark(#000,#fff)'] : []),
  ]);
  return [...new Set(all)];
}

/** Tells an element when the page's style may have changed one of its values. It does nothing at rest. */
export class StyleWatch {
  /** Reads the values again, and tells whether any has changed. */
  readonly refresh: () => boolean;

  readonly #host: HTMLElement;
  #root?: ParentNode;
  #probes: HTMLElement[] = [];
  #key = '';
  #quietFrames = 0;

  constructor(host: HTMLElement, refresh: () => boolean) {
    this.#host = host;
    this.refresh = refresh;
  }

  /** Watches what these attribute texts depend on. With none it stops. */
  set(texts: string[]): void {
    const expressions = expressionsIn(texts);
    if (expressions.join() !== this.#key) this.#replaceProbes(expressions);
    if (expressions.length === 0) return void watches.delete(this.#host);
    watches.set(this.#host, this);
    hearUnannouncedAnimations(this.#host, stirAll);
    this.refresh();
    if (isAnimatedAround(this.#host)) this.stir();
  }

  /** Reads the values now, and in each frame for as long as they move. */
  readonly stir = (): void => {
    if (!this.refresh() && !isAnimatedAround(this.#host)) return;
    this.#quietFrames = 0;
    everyRealFrame(this.#host, this.#poll);
  };

  readonly #poll = (): boolean => {
    this.#quietFrames = this.refresh() ? 0 : this.#quietFrames + 1;
    return this.#host.isConnected && (this.#quietFrames < QUIET_FRAMES || isAnimatedAround(this.#host));
  };

  #replaceProbes(expressions: string[]): void {
    for (const probe of this.#probes) {
      shownObserver?.unobserve(probe);
      probe.remove();
    }
    this.#key = expressions.join();
    this.#probes = expressions.map((expression) => probeFor(expression, this.#host.ownerDocument));
    const [first] = this.#probes;
    if (!first) return;
    for (const probe of this.#probes) probe.addEventListener('transitionrun', this.stir);
    (this.#root ??= this.#findRoot()).append(...this.#probes);
    // Nothing that is not displayed has transitions, so the values are read again when the element comes back.
    shownObserver ??= new ResizeObserver(stirOwners);
    owners.set(first, this);
    shownObserver.observe(first);
  }

  #findRoot(): ParentNode {
    const host = this.#host as HTMLElement & { renderRoot?: ParentNode };
    const own = host.shadowRoot ?? (host.renderRoot === host ? undefined : host.renderRoot);
    if (own) return own;
    const root = host.attachShadow({ mode: 'closed' });
    root.append(host.ownerDocument.createElement('slot'));
    return root;
  }
}

function stirOwners(entries: ResizeObserverEntry[]): void {
  for (const { target } of entries) owners.get(target)?.stir();
}

function stirAll(): void {
  for (const watch of watches.values()) watch.stir();
}
