// wgsl_reflect reads types and evaluates constants, but only in declaration order, and takes no
// expression in an attribute. So it is given just the declarations that matter, put in that form.
import {
  type ArrayInfo,
  type StructInfo,
  type TemplateInfo,
  type TypeInfo,
  WgslReflect,
} from 'wgsl_reflect/wgsl_reflect.module.js';
import { arrayOf, type Layout, numericLayout, structOf } from '../data/layout.js';
import { attributeAt, attributesOf, type Declaration, mentions, outline, reachedFrom } from './outline.js';

/** A `var` that is bound from outside. */
export interface Resource {
  readonly name: string;
  readonly group: number;
  readonly binding: number;
  /** Undefined for a texture or a sampler. */
  readonly buffer?: { readonly type: GPUBufferBindingType; readonly layout: Layout };
}

export interface EntryPoint {
  readonly name: string;
  /** The resources that it names, also through other functions. */
  readonly uses: ReadonlySet<string>;
  /** Whether its invocations can tell which element is theirs. */
  readonly indexed: boolean;
  workgroupSize(): number[];
}

export interface Reflection {
  /** In order of group and binding. */
  readonly resources: Resource[];
  readonly entries: EntryPoint[];
}

type Declarations = Map<string, Declaration>;

/** WGSL keeps names with two leading underscores from authors, so this one is free. */
const ASKED = '__asked';

/** Ends each of the author's names, because wgsl_reflect reserves words that WGSL does not, such as `block`. */
const MARK = '__own';
const SWIZZLE = /^([xyzw]{1,4}|[rgba]{1,4})$/;

/** Code with numbers for its attributes' arguments, marked names, and no trailing comma in a type. */
function simplify(tokens: readonly string[], all: Declarations): string {
  let code = '';
  for (let at = 0; at < tokens.length;) {
    const [before, word, after] = [-1, 0, 1].map((step) => tokens[at + step]?.trim());
    if (word === '@') {
      const { name, args, end } = attributeAt(tokens, at);
      code += `@${name}(${evaluate(args[0], all)}) `;
      at = end;
      continue;
    }
    const isMember = after === ':' || (before === '.' && !/^\d/.test(word) && !/^\d/.test(tokens[at - 2]));
    if ((isMember || all.has(word)) && !SWIZZLE.test(word)) code += `${word}${MARK} `;
    else if (word !== ',' || after !== '>') code += tokens[at];
    at++;
  }
  return code;
}

/** The declarations that some code needs. An override counts as a constant with its default. */
function contextOf(code: readonly string[], all: Declarations): string {
  const written = reachedFrom(code, all).map(
    ({ keyword, tokens, start }) =>
      `${keyword === 'override' ? 'const' : keyword} ${simplify(tokens.slice(start + 1), all)}`,
  );
  return written.join('\n');
}

function parseType(context: string, type: string): TypeInfo {
  return new WgslReflect(`${context}\nvar<storage> ${ASKED}: ${type};`).storage[0].type;
}

/** The value of a constant expression that gives a whole number. */
function evaluate(expression: readonly string[], all: Declarations): number {
  const code = simplify(expression, all).trim();
  if (/^(\d+|0x[\da-f]+)[iu]?$/i.test(code)) return parseInt(code);
  const context = `${contextOf(expression, all)}\nconst ${ASKED}Value = ${code};`;
  return countOf(parseType(context, `array<u32, ${ASKED}Value>`) as ArrayInfo);
}

function countOf({ count }: ArrayInfo): number {
  if (!Number.isInteger(count)) throw new Error('a constant in it could not be worked out');
  return count;
}

/** Offsets are worked out here, because wgsl_reflect overlooks `@align` and `@size` in nested structs. */
function layoutOf(type: TypeInfo): Layout {
  if (type.isArray) return arrayOf(layoutOf((type as ArrayInfo).format), countOf(type as ArrayInfo));
  if (!type.isStruct) return numericLayout(type.name, (type as TemplateInfo).format?.name);
  const members = (type as StructInfo).members.map(({ name, type, attributes }) => {
    const given = (wanted: string): number | undefined =>
      Number(attributes?.find((attribute) => attribute.name === wanted)?.value) || undefined;
    return {
      name: name.replace(MARK, ''),
      layout: layoutOf(type),
      align: given('align'),
      size: given('size'),
    };
  });
  return structOf(type.name.replace(MARK, ''), members);
}

function resourceOf(declaration: Declaration, all: Declarations): Resource[] {
  const { name, tokens, start } = declaration;
  const attributes = attributesOf(declaration);
  const [group, binding] = ['group', 'binding'].map((attribute) => attributes.get(attribute)?.[0]);
  if (!group || !binding) return [];
  const place = { name, group: evaluate(group, all), binding: evaluate(binding, all) };
  const words = tokens.map((token) => token.trim());
  const colon = words.indexOf(':', start);
  if (words[start + 1] !== '<') return [place];
  const storage = words[start + 4] === 'read_write' ? 'storage' : 'read-only-storage';
  const type = tokens.slice(colon + 1, -1);
  const layout = layoutOf(parseType(contextOf(type, all), simplify(type, all)));
  return [{ ...place, buffer: { type: words[start + 2] === 'uniform' ? 'uniform' : storage, layout } }];
}

function entryOf(declaration: Declaration, all: Declarations): EntryPoint[] {
  const attributes = attributesOf(declaration);
  if (!attributes.has('compute')) return [];
  const reached = reachedFrom(declaration.tokens, all);
  const words = new Set(reached.flatMap(({ tokens }) => mentions(tokens)));
  const entry: EntryPoint = {
    name: declaration.name,
    uses: new Set(reached.map(({ name }) => name)),
    indexed: words.has('global_invocation_id') || words.has('workgroup_id'),
    workgroupSize: () => (attributes.get('workgroup_size') ?? []).map((size) => evaluate(size, all)),
  };
  return [entry];
}

/** What a shader binds and where it starts. The code must be known to compile. */
export function reflect(code: string): Reflection {
  const all = outline(code);
  const those = (keyword: string): Declaration[] => [...all.values()].filter((it) => it.keyword === keyword);
  return {
    resources: those('var')
      .flatMap((declaration) => resourceOf(declaration, all))
      .sort((a, b) => a.group - b.group || a.binding - b.binding),
    entries: those('fn').flatMap((declaration) => entryOf(declaration, all)),
  };
}
