// What may be assigned to an attribute, which is more than what reads back: text, tuples, a Vector3.
// The answer is a type in the words of src/integrations/inputs.ts.
import ts from 'typescript';
import { pathOf } from './source.mjs';

/** Attribute types of core/, each given the input types of its arguments. */
const INPUTS = {
  number: () => 'NumberInput',
  integer: () => 'NumberInput',
  angle: () => 'AngleInput',
  duration: () => 'DurationInput',
  boolean: () => 'BooleanInput',
  color: () => 'ColorInput',
  text: () => 'string | number',
  url: () => 'string | URL',
  eulerAngles: () => 'RotationInput',
  layerList: () => 'ListInput<NumberInput>',
  list: (item) => `ListInput<${item}>`,
  range: (end) => `RangeInput<${end}>`,
  vector: (size, item = 'NumberInput') => `Vector${size}Input<${item}>`.replace('<NumberInput>', ''),
  uniformOr: (_, vector) => `NumberInput | ${vector}`,
  either: (first, second) => `${first} | ${second}`,
};
/** These only refuse some values of the type that they are given, which no TypeScript type can say. */
const REFINERS = ['where', 'nonZero', 'direction', 'withMixing'];
const LEAVES = ['number', 'integer', 'angle', 'duration'];

const KINDS = {
  BooleanInput: 'boolean',
  ColorInput: 'color',
  NumberInput: 'number',
  AngleInput: 'number',
  DurationInput: 'number',
};

/**
 * Follows the expression that makes an attribute type. Undefined when it leads to a parser of its own.
 * @param {import('./source.mjs').Source} source
 * @param {ts.Node | undefined} node
 * @returns {string | undefined}
 */
function inputOf(source, node) {
  if (!node) return undefined;
  if (ts.isNumericLiteral(node)) return ['2', '3', '4'].includes(node.text) ? node.text : undefined;
  if (ts.isIdentifier(node)) return inputOf(source, source.resolve(node)?.initializer);
  const maker = ts.isCallExpression(node) ? source.resolve(node.expression) : undefined;
  if (!maker) return undefined;
  if (REFINERS.includes(maker.name.text)) return inputOf(source, node.arguments[0]);
  const name = pathOf(maker).startsWith('src/core/attributes/') ? maker.name.text : '';
  if (name === 'keyword') {
    const [word] = source.checker.getTypeArguments(source.checker.getTypeAtLocation(node));
    const words = word.isUnion() ? word.types : [word];
    return words.every((type) => type.isStringLiteral())
      ? unionOf(words.map((type) => type.value))
      : undefined;
  }
  if (Object.hasOwn(INPUTS, name)) {
    const parts = LEAVES.includes(name) ? [] : node.arguments.map((part) => inputOf(source, part));
    return parts.includes(undefined) ? undefined : INPUTS[name](...parts);
  }
  const body = (maker.initializer ?? maker).body;
  const only =
    body && ts.isBlock(body) ? body.statements.length === 1 && body.statements[0].expression : body;
  return only ? inputOf(source, only) : undefined;
}

/** @param {string[]} words */
function unionOf(words) {
  return words
    .toSorted()
    .map((word) => `'${word}'`)
    .join(' | ');
}

/**
 * For a parser of its own: what reads back, and whatever else it is seen to take.
 * @param {import('../../src/core/attributes/index.js').AttributeType<unknown>} type
 * @param {ts.Type} readType
 */
function probedInput(type, readType) {
  const takes = (/** @type {unknown} */ input) => type.parse(input) !== undefined;
  if (type.accepts === 'a CSS colour') return INPUTS.color();
  if (type.accepts === 'text') return INPUTS.text();
  const { NumberLike, BooleanLike, StringLiteral, Null } = ts.TypeFlags;
  const members = readType.isUnion() ? readType.types : [readType];
  const simple = members.every(({ flags }) => flags & (NumberLike | BooleanLike | StringLiteral | Null));
  const words = [...new Set(type.accepts.match(/[a-z][a-z-]*/g))].filter(takes);
  const numeric = takes('1deg') ? 'AngleInput' : takes('1s') ? 'DurationInput' : 'NumberInput';
  const forms = [
    takes(true) && 'BooleanInput',
    takes('red') ? 'ColorInput' : takes(1) && numeric,
    [
      [1, 1, 1],
      ['red', 'blue'],
    ].some(takes) && 'readonly unknown[]',
    simple ? unionOf(words.filter((word) => word !== 'true' && word !== 'false')) : 'OwnInput',
  ];
  return forms.filter(Boolean).join(' | ');
}

/**
 * @param {import('./source.mjs').Source} source
 * @param {ts.Declaration} property
 * @param {import('../../src/core/attributes/index.js').AttributeType<unknown>} type
 */
export function describeInput(source, property, type) {
  const decorator = ts.canHaveDecorators(property) ? ts.getDecorators(property)?.[0]?.expression : undefined;
  const declared = decorator?.expression?.getText() === 'attribute' ? decorator.arguments[0] : undefined;
  const text = inputOf(source, declared) ?? probedInput(type, source.checker.getTypeAtLocation(property));
  const place = (/** @type {string} */ word) =>
    type.accepts.search(new RegExp(`(?<![\\w-])${word}(?![\\w-])`));
  const keywords = [...text.matchAll(/'([^']+)'/g)]
    .map(([, word]) => word)
    .sort((a, b) => place(a) - place(b));
  const kind = /^'[^']+'( \| '[^']+')*$/.test(text) ? 'keyword' : (KINDS[text] ?? 'text');
  return { kind, type: text, ...(keywords.length > 0 && { keywords }) };
}
