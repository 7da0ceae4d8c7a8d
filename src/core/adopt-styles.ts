import type { CSSResult, CSSResultOrNative } from 'lit';

const copies = new WeakMap<Document, Map<CSSResultOrNative, CSSStyleSheet>>();

function textOf(style: CSSResultOrNative): string {
  return 'cssText' in style ? style.cssText : Array.from(style.cssRules, (rule) => rule.cssText).join('');
}

/** A style sheet serves only the document that made it, so a moved shadow root needs copies. */
export function adoptStylesAfterMove(root: ShadowRoot, styles: readonly CSSResultOrNative[]): void {
  const { ownerDocument } = root;
  // A template's document has no window and shows nothing.
  if (!ownerDocument.defaultView) return;
  const { CSSStyleSheet } = ownerDocument.defaultView;
  const known = copies.get(ownerDocument) ?? new Map<CSSResultOrNative, CSSStyleSheet>();
  copies.set(ownerDocument, known);
  root.adoptedStyleSheets = styles.map((style) => {
    if (ownerDocument === document) return (style as CSSResult).styleSheet ?? (style as CSSStyleSheet);
    const copy = known.get(style) ?? new CSSStyleSheet();
    if (!known.has(style)) copy.replaceSync(textOf(style));
    known.set(style, copy);
    return copy;
  });
}
