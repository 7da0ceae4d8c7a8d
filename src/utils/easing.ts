import { splitAtCommas } from './css-lists.js';

/** From the share of the time that has passed to the share of the way. The result may leave 0 to 1. */
export type Easing = (progress: number) => number;

const NAMED: Partial<Record<string, string>> = {
  linear: 'linear(0,1)',
  ease: 'cubic-bezier(.25,.1,.25,1)',
  'ease-in': 'cubic-bezier(.42,0,1,1)',
  'ease-out': 'cubic-bezier(0,0,.58,1)',
  'ease-in-out': 'cubic-bezier(.42,0,.58,1)',
  'step-start': 'steps(1,start)',
  'step-end': 'steps(1,end)',
};
const HALVINGS = 24;

/** `Number` would take an empty text for 0. */
const toNumber = (text: string): number => (text ? Number(text) : NaN);

function cubicBezier(parts: string[]): Easing | undefined {
  const [x1, y1, x2, y2] = parts.map(toNumber);
  if (parts.length !== 4 || !(x1 >= 0 && x1 <= 1 && x2 >= 0 && x2 <= 1 && Number.isFinite(y1 + y2)))
    return undefined;
  const at = (a: number, b: number, t: number): number => 3 * (1 - t) * t * ((1 - t) * a + t * b) + t ** 3;
  return (progress) => {
    if (progress <= 0 || progress >= 1) return progress;
    let t = 0.5;
    for (let step = 2; step <= HALVINGS; step++) t += (at(x1, x2, t) < progress ? 1 : -1) / 2 ** step;
    return at(y1, y2, t);
  };
}

function steps([countText, position = 'end', ...extra]: string[]): Easing | undefined {
  const count = toNumber(countText);
  const side = /^(?:(?:jump-)?(start|end)|jump-(both|none))$/.exec(position)?.slice(1).join('');
  const jumps = count + (side === 'both' ? 1 : side === 'none' ? -1 : 0);
  if (!side || extra.length > 0 || !Number.isInteger(count) || count < 1 || jumps < 1) return undefined;
  const first = side === 'start' || side === 'both' ? 1 : 0;
  return (progress) => Math.min(jumps, Math.floor(progress * count) + first) / jumps;
}

/** Each stop is a value with up to two percentages. Those without one are spread evenly between their neighbours. */
function linear(parts: string[]): Easing | undefined {
  const stops = parts.flatMap((part) => {
    const [value, ...places] = part.split(/\s+/);
    const xs = places.map((place) => (place.endsWith('%') ? toNumber(place.slice(0, -1)) / 100 : NaN));
    return (xs.length > 0 ? xs : [undefined]).map((x) => ({ x, y: toNumber(value) }));
  });
  if (parts.length < 2 || stops.some(({ x = 0, y }) => !Number.isFinite(x + y))) return undefined;
  stops[0].x ??= 0;
  stops[stops.length - 1].x ??= 1;
  const xs: number[] = [];
  stops.forEach(({ x }, index) => {
    const before = xs.at(-1) ?? -Infinity;
    const next = stops.findIndex((stop, at) => at > index && stop.x !== undefined);
    xs.push(Math.max(before, x ?? before + ((stops[next].x as number) - before) / (next - index + 1)));
  });
  return (progress) => {
    const index = Math.min(
      stops.length - 2,
      Math.max(
        0,
        xs.findLastIndex((x) => x <= progress),
      ),
    );
    const [from, to, width] = [stops[index].y, stops[index + 1].y, xs[index + 1] - xs[index]];
    return width > 0 ? from + ((to - from) * (progress - xs[index])) / width : to;
  };
}

const FUNCTIONS = new Map([
  ['cubic-bezier', cubicBezier],
  ['steps', steps],
  ['linear', linear],
]);

/** Reads a CSS easing function. Undefined when the text is none. */
export function parseEasing(text: string): Easing | undefined {
  const word = text.trim().toLowerCase();
  const [, name, inside] =
    /^([a-z-]+)\(([^()]*)\)$/.exec((Object.hasOwn(NAMED, word) && NAMED[word]) || word) ?? [];
  return FUNCTIONS.get(name)?.(splitAtCommas(inside));
}
