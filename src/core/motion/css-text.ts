import { splitAtCommas } from '../../utils/css-lists.js';
import { mediaQuery, windowOf } from '../../utils/dom.js';

/** What makes an attribute's text depend on the page's style. */
export const USES_STYLE = /(var|calc|light-dark)\(|currentcolor/i;

/** A CSS property for each kind of result: a number, an angle and a time. */
const CALCULATORS = ['scale', 'rotate', 'transitionDelay'] as const;

/** Replaces each outermost call of some functions. A call that is never closed stays as it is. */
function replaceCalls(
  text: string,
  start: RegExp,
  replace: (inside: string, call: string) => string,
): string {
  const match = start.exec(text);
  if (!match) return text;
  const open = match.index + match[0].length;
  let end = open;
  for (let depth = 1; depth > 0; end++) {
    if (end === text.length) return text;
    depth += text[end] === '(' ? 1 : text[end] === ')' ? -1 : 0;
  }
  const replaced = replace(text.slice(open, end - 1), text.slice(match.index, end));
  return text.slice(0, match.index) + replaced + replaceCalls(text.slice(end), start, replace);
}

/** The browser works out `calc()` and its kin when it parses them. */
function calculate(call: string): string {
  const { style } = document.createElement('i');
  const results = CALCULATORS.map((property) => Object.assign(style, { [property]: call })[property]);
  return /^(?:calc\()?([^()]+)\)?$/.exec(results.find(Boolean) ?? '')?.[1] ?? call;
}

/** A style sheet's `2px` as 2, and its `50%` as 0.5. */
export function withoutUnits(text: string): string {
  return text.replace(/(?<=\d)px\b/g, '').replace(/(?<=\d)%/g, 'e-2');
}

function isDark(element: Element, { colorScheme }: CSSStyleDeclaration): boolean {
  const prefersDark = mediaQuery('(prefers-color-scheme: dark)', windowOf(element))?.matches;
  return colorScheme.includes('dark') && Boolean(prefersDark || !colorScheme.includes('light'));
}

/** An attribute's text with the element's style filled in. `missing` names a custom property that has no value. */
export function resolveText(element: Element, text: string): { text: string; missing?: string } {
  const style = windowOf(element).getComputedStyle(element);
  let missing: string | undefined;
  const fill = (part: string): string =>
    replaceCalls(part, /var\(/i, (inside) => {
      const [name, ...fallback] = splitAtCommas(inside);
      const value = name.startsWith('--') && style.getPropertyValue(name).trim();
      if (!value && fallback.length === 0) missing ??= name;
      return value || fill(fallback.join());
    });
  const filled = fill(text).replace(/currentcolor/gi, () => style.color);
  const themed = replaceCalls(
    filled,
    /light-dark\(/i,
    (inside) => splitAtCommas(inside)[+isDark(element, style)] ?? '',
  );
  return {
    text: replaceCalls(themed, /\b(calc|min|max|clamp|round|mod|abs|sin|cos)\(/i, (_, call) =>
      calculate(call),
    ),
    missing,
  };
}

/** Fills an element's custom properties and `currentColor` into some text, as they are now. */
export function resolveStyle(element: Element, text: string): string {
  const resolved = USES_STYLE.test(text) ? resolveText(element, text) : undefined;
  return resolved && resolved.missing === undefined ? resolved.text : text;
}
