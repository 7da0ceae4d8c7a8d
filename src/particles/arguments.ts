import { type AttributeType, color, number, range, vector } from '../base.js';
import { toRange } from '../utils/values.js';
import { quote } from '../utils/errors.js';
import type { Emission, EmitOptions, ParticleModifier } from './types.js';

type Warn = (message: string) => void;

export const STAGES = ['start', 'update', 'draw'] as const;

/** Checks the arguments of `emit()`. A bad one is reported and left out. */
export function readEmission(count: unknown, options: EmitOptions | null, warn: Warn): Emission {
  const read = <T>(name: string, input: unknown, type: AttributeType<T>): T | undefined => {
    if (input === undefined || input === null) return undefined;
    const value = type.parse(input);
    if (value === undefined)
      warn(`cannot use ${name}=${quote(input)} in emit(). It accepts ${type.accepts}.`);
    return value;
  };
  const tint = read('tint', options?.tint, range(color()));
  return {
    count: Math.floor(read('count', count, number({ min: 0 })) ?? 0),
    position: read('position', options?.position, vector(3)),
    velocity: read('velocity', options?.velocity, vector(3)),
    tint: tint === undefined ? undefined : toRange(tint),
  };
}

function isModifier(value: ParticleModifier | null): boolean {
  const stages = STAGES.map((stage) => value?.[stage]).filter(Boolean);
  return stages.length > 0 && stages.every((stage) => typeof stage === 'function');
}

/** Checks the `modifiers` property. A bad list is reported, and counts as none. */
export function readModifiers(list: unknown, warn: Warn): ParticleModifier[] {
  if (Array.isArray(list) && list.every(isModifier)) return [...(list as ParticleModifier[])];
  if (list)
    warn('cannot use its modifiers. It accepts a list of objects with the functions start, update or draw.');
  return [];
}
