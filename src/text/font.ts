import type { AttributeType } from '../base.js';

/** Text is measured at this size in px, and drawn at this size or a multiple of it. */
export const EM = 48;

const STYLE_AND_WEIGHT = /^(?:(?:normal|italic|oblique|bold|\d+)\s+)*/i;

/** Makes the CSS `font` shorthand from a value of the `font` attribute. */
export function withSize(font: string): string {
  return font.replace(STYLE_AND_WEIGHT, (start) => `${start}${EM}px `);
}

/** The CSS `font` shorthand for the font that an element has from the page's styles. */
export function styledFont({ fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration): string {
  // A canvas takes no angle after `oblique`. An element outside the flat tree has no styles at all.
  return `${fontStyle.split(' ')[0]} ${fontWeight} ${EM}px ${fontFamily || 'sans-serif'}`.trim();
}

/** A CSS font with no size. */
export const fontName: AttributeType<string> = {
  accepts:
    'a CSS font family after an optional style and weight, with no size, as in "italic 700 Georgia, serif"',
  parse(input) {
    const font = typeof input === 'string' ? input.trim() : '';
    // CSS takes any value that holds a function such as `var()`, but a canvas does not.
    const hasFunction = font.replace(/"[^"]*"|'[^']*'/g, '').includes('(');
    if (!font || hasFunction) return undefined;
    return globalThis.CSS?.supports?.('font', withSize(font)) === false ? undefined : font;
  },
  format: (font) => font,
};
