import { type Easing, parseEasing } from '../../utils/easing.js';
import { splitAtCommas } from '../../utils/css-lists.js';
import { duration } from '../attributes/numbers.js';

export interface TransitionRule {
  /** An attribute's name, or `all`. */
  readonly name: string;
  readonly duration: number;
  readonly delay: number;
  readonly easing: Easing;
}

const TIME = duration({});
const WORD = /[^\s(]+(?:\([^)]*\))?/g;

function parseRule(text: string): TransitionRule | undefined {
  const times: number[] = [];
  let name: string | undefined;
  let easing: Easing | undefined;
  for (const word of text.toLowerCase().match(WORD) ?? []) {
    const [time, curve] = [TIME.parse(word), parseEasing(word)];
    if (time !== undefined) times.push(time);
    else if (curve && !easing) easing = curve;
    else if (name === undefined && /^[a-z][a-z\d-]*$/.test(word)) name = word;
    else return undefined;
  }
  const [duration = 0, delay = 0] = times;
  if (!text || times.length > 2 || duration < 0) return undefined;
  return { name: name ?? 'all', duration, delay, easing: easing ?? (parseEasing('ease') as Easing) };
}

/** Reads CSS's `transition` shorthand. Undefined when it is not that. */
export function parseTransitions(text: string): TransitionRule[] | undefined {
  if (/^\s*(none)?\s*$/i.test(text)) return [];
  const rules = splitAtCommas(text).map(parseRule);
  return rules.includes(undefined) ? undefined : (rules as TransitionRule[]);
}
