/** The box that `<scene-view>` gives itself. */
const STYLE = `:host{display:block;position:relative;width:300px;aspect-ratio:2/1;contain:strict}
:host([hidden]){display:none}
slot{display:block;position:absolute;inset:0}
img{width:100%;height:100%;object-fit:contain}`;

const slots = new WeakMap<Element, HTMLSlotElement>();
let viewSheet: CSSStyleSheet | undefined;
let labelSheet: CSSStyleSheet | undefined;

function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** Has a property write its attribute before the tag is defined, as it will afterwards. The tag then deletes it. */
function reflectEarly(element: Element, name: string): void {
  const early = Object.getOwnPropertyDescriptor(element, name);
  Object.defineProperty(element, name, {
    configurable: true,
    enumerable: true,
    get: () => element.getAttribute(name),
    set(value: string | null | undefined) {
      if (value === null || value === undefined) element.removeAttribute(name);
      else element.setAttribute(name, value);
    },
  });
  if (early) Reflect.set(element, name, early.value);
}

/**
 * Gives a view that is not defined yet its box and its poster. The view later takes over this shadow
 * root. Unlike a sheet in the page, `:host` loses to every rule of the page, as the view's own will.
 */
export function showPlaceholder(view: Element): void {
  if (view.shadowRoot) return;
  const root = view.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [(viewSheet ??= sheetOf(STYLE))];
  const slot = root.appendChild(Object.assign(document.createElement('slot'), { name: 'poster' }));
  slots.set(view, slot);
  for (const name of ['loading', 'poster']) reflectEarly(view, name);
  posterChanged(view);
  void customElements.whenDefined(view.localName).then(() => {
    slot.remove();
    slots.delete(view);
  });
}

/** Call when an element's `poster` attribute has changed. */
export function posterChanged(view: Element): void {
  const slot = slots.get(view);
  if (slot?.name !== 'poster') return;
  const src = view.getAttribute('poster');
  slot.replaceChildren();
  if (src) slot.append(Object.assign(document.createElement('img'), { loading: 'lazy', alt: '', src }));
}

/** In a view whose code did not come, shows the page's fallback, else the poster, else a message. */
export function showFallback(view: Element): void {
  const slot = slots.get(view);
  if (!slot) return;
  if (view.querySelector(':scope > [slot="fallback"]')) slot.name = 'fallback';
  else if (!slot.firstChild) slot.append('The 3D view could not load its code.');
}

/** A label that is not defined yet would show as loose text in a corner of its view. */
export function hideUndefinedLabels(within: Node): void {
  const root = within.getRootNode() as Node & Partial<DocumentOrShadowRoot>;
  // A sheet serves only the document in which it was made.
  if ((root.ownerDocument ?? root) !== document) return;
  labelSheet ??= sheetOf('scene-label:not(:defined){display:none}');
  if (!root.adoptedStyleSheets?.includes(labelSheet)) root.adoptedStyleSheets?.push(labelSheet);
}
