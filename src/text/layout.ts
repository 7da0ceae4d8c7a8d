import { EM } from './font.js';
import { penFor } from './pen.js';
import { wrap } from './wrap.js';

export type Align = 'start' | 'center' | 'end' | 'left' | 'right';

/** All that decides a text's shape. Texts that agree on it share their pixels. */
export interface TextSpec {
  readonly text: string;
  /** The CSS shorthand, at the size `EM`. */
  readonly font: string;
  /** Tells apart the same font before and after a web font has arrived. */
  readonly faces: string;
  readonly lang: string;
  readonly align: Align;
  /** In ems. */
  readonly maxWidth: number | null;
  readonly direction: 'ltr' | 'rtl';
  /** Whether `direction` also holds for paragraphs whose first letter says otherwise. */
  readonly forced: boolean;
}

/** In px at the size `EM`, from the top left of the text's box. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Line {
  readonly text: string;
  readonly direction: 'ltr' | 'rtl';
  readonly x: number;
  readonly baseline: number;
  readonly ink: Rect;
}

export interface Layout {
  readonly lines: readonly Line[];
  /** The box that `anchor` refers to. */
  readonly width: number;
  readonly height: number;
  /** Around all that is drawn, which may reach out of the box. */
  readonly ink: Rect;
}

const LINE_HEIGHT = 1.25 * EM;
/** Room around the measured ink for its smooth edge, and for browsers that measure too tightly. */
const MARGIN = EM / 6;
const FIRST_LETTER = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

function directionOf(paragraph: string, { direction, forced }: TextSpec): Line['direction'] {
  const letter = forced ? undefined : FIRST_LETTER.exec(paragraph)?.[0];
  if (!letter) return direction;
  return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
}

/** The share of a line's spare room that lies to its left. */
function shareBefore(align: Align, direction: Line['direction']): number {
  const start = Number(direction === 'rtl');
  return { left: 0, center: 0.5, right: 1, start, end: 1 - start }[align];
}

function around(rects: Rect[]): Rect {
  return rects.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

/** Breaks a text that is not empty into lines, and places them. */
export function layOut(spec: TextSpec, page: Document): Layout {
  const pen = penFor(page, spec);
  const { maxWidth } = spec;
  const measured = spec.text.split('\n').flatMap((paragraph) => {
    const direction = (pen.direction = directionOf(paragraph, spec));
    const texts =
      maxWidth === null
        ? [paragraph]
        : wrap(paragraph, (line) => pen.measureText(line).width <= maxWidth * EM);
    return texts.map((text) => ({ text, direction, metrics: pen.measureText(text) }));
  });
  const width = Math.max(...measured.map(({ metrics }) => metrics.width));
  // As in CSS, the font's own height is centred in each line.
  const { fontBoundingBoxAscent = 0.9 * EM, fontBoundingBoxDescent = 0.2 * EM } = pen.measureText(' ');
  const firstBaseline = Math.round((LINE_HEIGHT + fontBoundingBoxAscent - fontBoundingBoxDescent) / 2);
  const lines = measured.map(({ text, direction, metrics }, index): Line => {
    const x = (width - metrics.width) * shareBefore(spec.align, direction);
    const baseline = firstBaseline + index * LINE_HEIGHT;
    const ink = {
      left: x - Math.max(0, metrics.actualBoundingBoxLeft) - MARGIN,
      top: baseline - metrics.actualBoundingBoxAscent - MARGIN,
      right: x + Math.max(metrics.width, metrics.actualBoundingBoxRight) + MARGIN,
      bottom: baseline + metrics.actualBoundingBoxDescent + MARGIN,
    };
    return { text, direction, x, baseline, ink };
  });
  return { lines, width, height: lines.length * LINE_HEIGHT, ink: around(lines.map(({ ink }) => ink)) };
}
