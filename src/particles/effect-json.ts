import { isPlainObject } from '../utils/values.js';
import { AssetElement, type AttributeInfo, attributesOf } from '../base.js';
import { quote } from '../utils/errors.js';
import { EffectAttributes, type EffectSettings } from './effect-attributes.js';
import type { EffectPart } from './modifier-controller.js';
import { ParticleCollider } from './particle-collider.js';
import { ParticleForce } from './particle-force.js';

export type ForceSettings = Omit<ParticleForce, keyof EffectPart>;
export type ColliderSettings = Omit<ParticleCollider, keyof EffectPart>;

/** Each field takes what its property takes: a typed value or the attribute's text. */
type Fields<Settings> = { [Name in keyof Settings]?: Settings[Name] | string | null };
type Placed<Settings> = Fields<
  Settings & { position: number[]; rotation: number[]; scale: number | number[] }
>;

interface Parts {
  forces?: Placed<ForceSettings>[];
  colliders?: Placed<ColliderSettings>[];
  children?: (Placed<EffectSettings> & Parts & { version?: 1 })[];
}

/** An effect as data: what `toJSON()` gives, and what `src` and the `effect` property take. */
export type EffectJson = { version: 1 } & Fields<EffectSettings> & Parts;

/** An effect, force or collider in JSON, once it has been checked. */
export type Definition = Record<string, unknown> & { [List in PartList]?: Definition[] };
export type PartList = keyof Parts;

export const PLACEMENT = ['position', 'rotation', 'scale'];
export const PART_CLASSES = {
  forces: ParticleForce,
  colliders: ParticleCollider,
  children: EffectAttributes,
};
export const PART_LISTS = Object.keys(PART_CLASSES) as PartList[];

/** Also ends an object that contains itself. */
const MAX_DEPTH = 8;

/** The declarations of a kind of part, without those that every scene element has. */
export function fieldsOf(list: PartList, placed = false): AttributeInfo[] {
  const common = attributesOf(AssetElement);
  return [...attributesOf(PART_CLASSES[list]).values()].filter(
    ({ property }) => !common.has(property) || (placed && PLACEMENT.includes(property)),
  );
}

function readPart(input: unknown, list: PartList, path: string, depth: number): Definition {
  if (!isPlainObject(input))
    throw new Error(`${path || 'the effect'} must be an object, not ${quote(input)}`);
  if (depth > MAX_DEPTH) throw new Error(`${path} is nested more than ${MAX_DEPTH} deep`);
  const isEffect = list === 'children';
  if (isEffect && (input.version ?? (depth > 0 && 1)) !== 1) {
    const found = input.version === undefined ? 'is missing' : `is ${quote(input.version)}`;
    throw new Error(`the field ${path && `${path}.`}version ${found}, and must be the number 1`);
  }
  const fields = fieldsOf(list, depth > 0);
  const definition: Definition = {};
  for (const [name, value] of Object.entries(input)) {
    const field = path ? `${path}.${name}` : name;
    if (value === null || value === undefined || (isEffect && name === 'version')) continue;
    if (isEffect && PART_LISTS.includes(name as PartList)) {
      if (!Array.isArray(value)) throw new Error(`the field ${field} must be a list, not ${quote(value)}`);
      const read = (part: unknown, i: number): Definition =>
        readPart(part, name as PartList, `${field}[${i}]`, depth + 1);
      definition[name] = Array.from(value, read);
      continue;
    }
    const type = fields.find(({ property }) => property === name)?.type;
    if (!type) {
      const meant = fields.find(({ attribute }) => attribute === name.toLowerCase());
      throw new Error(`the field ${field} is unknown${meant ? `; write ${meant.property}` : ''}`);
    }
    definition[name] = type.parse(value);
    if (definition[name] === undefined) {
      throw new Error(`the field ${field} cannot be ${quote(value)}. It accepts ${type.accepts}`);
    }
  }
  return definition;
}

/** Checks an effect and parses its values. Errors name the field. */
export function readEffect(json: unknown): EffectJson & Definition {
  return { version: 1, ...readPart(json, 'children', '', 0) };
}

/** One definition over another: its values win, and its parts are added. */
export function overlay(below: Definition, above: Definition): Definition {
  const lists = PART_LISTS.map((list) => [list, [...(below[list] ?? []), ...(above[list] ?? [])]]);
  return { ...below, ...above, ...Object.fromEntries(lists) };
}
