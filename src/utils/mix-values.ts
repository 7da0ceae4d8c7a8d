import { Euler, MathUtils, Quaternion } from 'three/webgpu';
import { parseColor } from './colors.js';
import { isPlainObject } from './values.js';

/** The value at a share of the way from one to another. An easing may take that below 0 and above 1. */
export type Mixer = (share: number) => unknown;

/** What mixing needs of an attribute's type. */
interface Type {
  parse(input: unknown): unknown;
  readonly mixing?: 'rotation' | 'heading' | 'fractions';
}

/** The colours that CSS mixes in sRGB. It mixes newer ones in Oklab. */
const LEGACY_COLOR = /^(#|[a-z]+$|(rgba?|hsla?|hwb)\((?!\s*from))/i;

function colorMixer(from: string, to: string): Mixer | undefined {
  const [a, b] = [parseColor(from), parseColor(to)];
  if (!a || !b) return undefined;
  if (!LEGACY_COLOR.test(from) || !LEGACY_COLOR.test(to))
    return (share) =>
      `color-mix(in oklab, ${from}, ${to} ${(MathUtils.clamp(share, 0, 1) * 100).toFixed(2)}%)`;
  const byte = (value: number): string =>
    Math.round(MathUtils.clamp(value, 0, 1) * 255)
      .toString(16)
      .padStart(2, '0');
  return (share) => {
    // Weighted by alpha, so that a fade from `transparent` does not pass through black.
    const alpha = MathUtils.lerp(a[3], b[3], share);
    const channels = [0, 1, 2].map((i) => MathUtils.lerp(a[i] * a[3], b[i] * b[3], share) / (alpha || 1));
    return `#${[...channels, alpha].map(byte).join('')}`;
  };
}

function rotationMixer(from: number[], to: number[]): Mixer {
  const [a, b] = [from, to].map((angles) =>
    new Quaternion().setFromEuler(new Euler(...(angles.map(MathUtils.degToRad) as [number, number, number]))),
  );
  return (share) => {
    const { x, y, z } = new Euler().setFromQuaternion(a.clone().slerp(b, share));
    return [x, y, z].map(MathUtils.radToDeg);
  };
}

function plainMixer(from: unknown, to: unknown, mixesColors: boolean): Mixer | undefined {
  if (typeof from === 'number' && typeof to === 'number') return (share) => MathUtils.lerp(from, to, share);
  if (typeof from === 'string' && typeof to === 'string')
    return mixesColors ? colorMixer(from, to) : undefined;
  if (Array.isArray(from) && Array.isArray(to) && from.length === to.length) {
    const mixers = from.map((item, i) => plainMixer(item, to[i], mixesColors));
    return mixers.includes(undefined) ? undefined : (share) => mixers.map((mix) => mix?.(share));
  }
  if (!isPlainObject(from) || !isPlainObject(to)) return undefined;
  // A morph weight that only one side names is 0 on the other.
  const keys = Object.keys({ ...from, ...to });
  const mix = plainMixer(
    ...([from, to].map((side) => keys.map((key) => side[key] ?? 0)) as [unknown, unknown]),
    mixesColors,
  );
  return (
    mix && ((share) => Object.fromEntries((mix(share) as unknown[]).map((value, i) => [keys[i], value])))
  );
}

function rounded(value: unknown): unknown {
  return Array.isArray(value) ? value.map(rounded) : typeof value === 'number' ? Math.round(value) : value;
}

/**
 * Mixes two values of an attribute, or is undefined when they have nothing between them, as two words have not.
 * With `shortest`, rotations and headings take the short way.
 */
export function mixerOf(
  type: Type,
  from: unknown,
  to: unknown,
  { shortest = false } = {},
): Mixer | undefined {
  if (shortest && type.mixing === 'heading' && typeof from === 'number' && typeof to === 'number')
    to = from + MathUtils.euclideanModulo(to - from + 180, 360) - 180;
  const mix = plainMixer(
    from,
    to,
    type.parse('#010203') !== undefined && type.parse('no colour') === undefined,
  );
  if (!mix || type.mixing === 'fractions') return mix;
  if (shortest && type.mixing === 'rotation') return rotationMixer(from as number[], to as number[]);
  const valid = (value: unknown): unknown => type.parse(value) ?? type.parse(rounded(value));
  // An easing that overshoots may leave the attribute's range.
  return (share) => valid(mix(share)) ?? (share < 0.5 ? from : to);
}
