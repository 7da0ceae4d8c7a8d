import type { AttributeType } from './attribute-type.js';

export interface NumberLimits {
  min?: number;
  max?: number;
  /** The value must be greater than this. */
  above?: number;
}

type Units = Readonly<Record<string, number>>;

const NUMBER_WITH_UNIT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*)$/;

function describeLimits({ min, max, above }: NumberLimits): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const parts = [
    min === undefined ? '' : ` of at least ${min}`,
    above === undefined ? '' : ` above ${above}`,
    max === undefined ? '' : ` up to ${max}`,
  ];
  return parts.join('');
}

function readNumber(input: unknown, units: Units): number {
  if (typeof input === 'number') return input;
  const match = typeof input === 'string' ? NUMBER_WITH_UNIT.exec(input.trim().toLowerCase()) : null;
  if (!match) return NaN;
  const [, digits, unit] = match;
  return unit ? Number(digits) * (Object.hasOwn(units, unit) ? units[unit] : NaN) : Number(digits);
}

function numeric(
  noun: string,
  limits: NumberLimits,
  units: Units = {},
  whole = false,
): AttributeType<number> {
  const { min = -Infinity, max = Infinity, above = -Infinity } = limits;
  const unitNames = Object.keys(units).join(', ');
  return {
    accepts: noun + describeLimits(limits) + (unitNames && ` (units: ${unitNames})`),
    parse(input) {
      const value = readNumber(input, units);
      const valid = whole ? Number.isInteger(value) : Number.isFinite(value);
      return valid && value >= min && value <= max && value > above ? value : undefined;
    },
    format: String,
  };
}

/** A finite number. */
export function number(limits: NumberLimits = {}): AttributeType<number> {
  return numeric('a number', limits);
}

/** A whole number. */
export function integer(limits: NumberLimits = {}): AttributeType<number> {
  return numeric('a whole number', limits, {}, true);
}

/** An angle, read back in degrees. */
export function angle(limits: NumberLimits = {}): AttributeType<number> {
  return numeric('an angle in degrees', limits, { deg: 1, rad: 180 / Math.PI, turn: 360 });
}

/** A time, read back in seconds. */
export function duration(limits: NumberLimits = { min: 0 }): AttributeType<number> {
  return numeric('a time in seconds', limits, { s: 1, ms: 0.001 });
}
