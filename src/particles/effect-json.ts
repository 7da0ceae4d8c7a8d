import { isPlainObject } from '../utils/values.js';
import { AssetElement, type AttributeInfo, attributesOf, type SceneElement } from '../base.js';
import { quote } from '../utils/errors.js';
import { EffectAttributes, type EffectSettings } from './effect-attributes.js';
import { ParticleCollider } from './particle-collider.js';
import { ParticleForce } from './particle-force.js';

export type ForceSettings = Omit<ParticleForce, keyof SceneElement | 'modifierController'>;
export type ColliderSettings = Omit<ParticleCollider, keyof SceneElement | 'modifierController'>;

/** Each field takes what its property takes: a typed value or the attribute's text. */
type Fields<Settings> = { [Name in keyof Settings]?: Settings[Name] | string | null };
type WithTransform<Settings> = Fields<
  Settings & { position: number[]; rotation: number[]; scale: number | number[] }
>;

interface ChildLists {
  forces?: WithTransform<ForceSettings>[];
  colliders?: WithTransform<ColliderSettings>[];
  children?: (WithTransform<EffectSettings> & ChildLists & { version?: 1 })[];
}

/** An effect as data: what `toJSON()` gives, and what `src` and the `effect` property take. */
export type EffectJson = { version: 1 } & Fields<EffectSettings> & ChildLists;

/** An effect, force or collider in JSON, once it has been checked. */
export type Definition = Record<string, unknown> & { [List in ChildList]?: Definition[] };
/** The fields of an effect that each list one kind of child tag. */
export type ChildList = keyof ChildLists;

export const TRANSFORM = ['position', 'rotation', 'scale'];
export const CHILD_CLASSES = {
  forces: ParticleForce,
  colliders: ParticleCollider,
  children: EffectAttributes,
};
export const CHILD_LISTS = Object.keys(CHILD_CLASSES) as ChildList[];

/** This limit also stops the reading of an object that contains itself. */
const MAX_DEPTH = 8;

/** The attributes of one kind of tag. Those that every scene element has are left out, except the transform if asked. */
export function fieldsOf(list: ChildList, withTransform = false): AttributeInfo[] {
  const common = attributesOf(AssetElement);
  return [...attributesOf(CHILD_CLASSES[list]).values()].filter(
    ({ property }) => !common.has(property) || (withTransform && TRANSFORM.includes(property)),
  );
}

function readDefinition(input: unknown, list: ChildList, path: string, depth: number): Definition {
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
    if (isEffect && CHILD_LISTS.includes(name as ChildList)) {
      if (!Array.isArray(value)) throw new Error(`the field ${field} must be a list, not ${quote(value)}`);
      const read = (child: unknown, i: number): Definition =>
        readDefinition(child, name as ChildList, `${field}[${i}]`, depth + 1);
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
  return { version: 1, ...readDefinition(json, 'children', '', 0) };
}

/** Merges two definitions. The values of `above` win, and its lists are appended to those of `below`. */
export function overlay(below: Definition, above: Definition): Definition {
  const lists = CHILD_LISTS.map((list) => [list, [...(below[list] ?? []), ...(above[list] ?? [])]]);
  return { ...below, ...above, ...Object.fromEntries(lists) };
}
