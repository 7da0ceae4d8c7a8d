import { Vector3 } from 'three/webgpu';
import { isPlainObject, isRange } from '../utils/values.js';
import { type AttributeInfo, attributesOf, type DioramaElement } from '../base.js';
import { CODE_TAGS } from '../utils/code-tags.js';
import { quote } from '../utils/errors.js';

/** The browser acts on these itself, should a user's own element declare one. */
const NATIVE = new Set(['style', 'class', 'id', 'slot', 'is', 'href', 'src']);
const DATA_NAME = /^data-[a-z\d_.-]{1,64}$/;
/** Attributes are held by the page, outside a script's memory limit, so they have limits of their own. */
const MAX_TEXT_LENGTH = 65_536;
const MAX_ATTRIBUTES = 256;

const settable = new WeakMap<AttributeInfo, boolean>();

function isSettable(declaration: AttributeInfo): boolean {
  let allowed = settable.get(declaration);
  if (allowed === undefined) {
    const { attribute, type } = declaration;
    const isHandler = attribute.startsWith('on') && attribute in HTMLElement.prototype;
    // Every type that is built from `url()`, also through `either()`, has the word URL in its description.
    allowed = !isHandler && !NATIVE.has(attribute) && !/\bURL\b/.test(type.accepts);
    settable.set(declaration, allowed);
  }
  return allowed;
}

/**
 * How many of `room` characters are left once the value is written out as text. An object counts each
 * time it occurs, because a small table can refer to another one many times.
 */
function roomAfter(value: unknown, room: number): number {
  if (typeof value === 'string') return room - value.length;
  if (!Array.isArray(value) && !isPlainObject(value)) return room;
  const waiting: object[] = [value];
  for (let next = waiting.pop(); next && room >= 0; next = waiting.pop()) {
    for (const [key, item] of Object.entries(next) as [string, unknown][]) {
      room -= key.length + 1 + (typeof item === 'string' ? item.length : 0);
      if (Array.isArray(item) || isPlainObject(item)) waiting.push(item);
    }
  }
  return room;
}

/** By element class, its attributes under their names in markup. Scripts look them up in every frame. */
const byName = new WeakMap<object, Map<string, AttributeInfo>>();

function findAttribute({ constructor }: Element, name: string): AttributeInfo | undefined {
  let known = byName.get(constructor);
  if (!known) {
    known = new Map([...attributesOf(constructor).values()].map((info) => [info.attribute, info]));
    byName.set(constructor, known);
  }
  return known.get(name);
}

function refusal(verb: string, element: Element, attribute: string, reason: string): Error {
  return new Error(`cannot ${verb} ${quote(attribute)} of <${element.localName}>: ${reason}`);
}

function unknownAttribute(verb: string, element: Element, attribute: string): Error {
  const declared = attributesOf(element.constructor).get(attribute);
  const reason = declared
    ? `it is spelled ${quote(declared.attribute)}`
    : 'scripts reach only the attributes that the tag declares, and data-* in lower case';
  return refusal(verb, element, attribute, reason);
}

/** Three numbers are a vector, unless the attribute is a list that happens to hold three. */
function withVectors(value: unknown, declaration: AttributeInfo): unknown {
  if (isRange(value))
    return { min: withVectors(value.min, declaration), max: withVectors(value.max, declaration) };
  if (!Array.isArray(value) || value.length !== 3 || !value.every((item) => typeof item === 'number'))
    return value;
  return declaration.type.accepts.startsWith('a list') ? value : new Vector3().fromArray(value);
}

export function readAttribute(element: DioramaElement, attribute: string): unknown {
  if (CODE_TAGS.has(element.localName)) throw refusal('get', element, attribute, 'it is closed to scripts');
  const declaration = findAttribute(element, attribute);
  if (declaration) return withVectors(Reflect.get(element, declaration.property), declaration);
  if (attribute === 'hidden') return element.hasAttribute('hidden');
  if (DATA_NAME.test(attribute)) return element.getAttribute(attribute);
  throw unknownAttribute('get', element, attribute);
}

export function writeAttribute(element: DioramaElement, attribute: string, value: unknown): void {
  if (CODE_TAGS.has(element.localName)) throw refusal('set', element, attribute, 'it is closed to scripts');
  if (roomAfter(value, MAX_TEXT_LENGTH) < 0) {
    throw refusal('set', element, attribute, `the value is longer than ${MAX_TEXT_LENGTH} characters`);
  }
  const declaration = findAttribute(element, attribute);
  if (declaration) {
    if (!isSettable(declaration))
      throw refusal('set', element, attribute, 'it names a URL or belongs to the page');
    Reflect.set(element, declaration.property, value);
  } else if (attribute === 'hidden') {
    element.toggleAttribute('hidden', Boolean(value) && value !== 'false');
  } else if (DATA_NAME.test(attribute)) {
    writeData(element, attribute, value);
  } else {
    throw unknownAttribute('set', element, attribute);
  }
}

function writeData(element: Element, attribute: string, value: unknown): void {
  if (value === undefined || value === null) return element.removeAttribute(attribute);
  if (typeof value === 'object' && !(value instanceof Vector3)) {
    throw refusal('set', element, attribute, 'it takes text, a number, a boolean or a Vec3');
  }
  if (!element.hasAttribute(attribute) && element.attributes.length >= MAX_ATTRIBUTES) {
    throw refusal('set', element, attribute, `the element already has ${MAX_ATTRIBUTES} attributes`);
  }
  element.setAttribute(attribute, value instanceof Vector3 ? value.toArray().join(' ') : String(value));
}
