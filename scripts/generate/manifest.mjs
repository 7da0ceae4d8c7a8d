import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { declarationsOf } from '../../src/core/attributes/declaration.js';
import { root } from '../lib/run.mjs';
import { findTags } from '../lib/tags.mjs';
import { describeInput } from './attribute-input.mjs';
import { docOf, isInternal, namedTags } from './doc-comments.mjs';
import { descriptionOf, inheritance, membersOf, signatureOf, typeOf } from './members.mjs';
import { moduleOf, pathOf, Source } from './source.mjs';

const ENTRIES = ['src/index.ts', 'src/obj/index.ts'];
const LISTS = { slots: 'slot', cssParts: 'csspart', cssStates: 'cssstate', cssProperties: 'cssprop' };

/**
 * What a class and its bases list under one doc tag. A subclass has the last word on a name.
 * @param {Source} source
 * @param {ts.ClassDeclaration} owner
 * @param {string} kind
 */
function listed(source, owner, kind) {
  const items = source
    .ancestry(owner)
    .toReversed()
    .flatMap((node) =>
      namedTags(node, kind).map((item) => ({
        ...item,
        ...(kind === 'fires' && { type: source.typeWithReferences(item.type?.text ?? 'Event', node) }),
        ...inheritance(node, owner),
      })),
    );
  return items.filter((item, index) => items.findIndex(({ name }) => name === item.name) === index);
}

/**
 * Names, defaults and accepted values are those of the running class, so that they cannot drift.
 * @param {Source} source
 * @param {ts.ClassDeclaration} owner
 */
async function attributesOf(source, owner) {
  const module = await import(pathToFileURL(join(root, pathOf(owner))).href);
  const elementClass = module[owner.name.text];
  // Reading this also declares the attributes of `static attributes`.
  const observed = elementClass.observedAttributes;
  const declared = [...declarationsOf(elementClass).byProperty.values()].map((declaration) => {
    const { attribute, property, type, fallback } = declaration;
    const symbol = source.checker.getTypeAtLocation(owner).getProperty(property);
    if (!symbol) throw new Error(`${owner.name.text} has the attribute ${attribute}, and no type for it.`);
    const node = symbol.declarations[0];
    return {
      name: attribute,
      fieldName: property,
      description: descriptionOf(source, symbol),
      type: typeOf(source, node),
      ...(fallback !== null && { default: type.format(fallback) ?? String(fallback) }),
      accepts: type.accepts,
      input: describeInput(source, node, type),
      ...inheritance(node, owner),
    };
  });
  // HTML's own `hidden` is on whenever it is there, also with the text "false".
  const hidden = {
    name: 'hidden',
    description: 'Hides the element.',
    type: { text: 'boolean' },
    accepts: 'no value',
    input: { kind: 'boolean', type: 'boolean' },
  };
  const documented = listed(source, owner, 'attr');
  if (observed.includes('hidden')) documented.push({ name: 'hidden' });
  const plain = documented
    .filter(({ name }, index) => documented.findIndex((other) => other.name === name) === index)
    .filter(({ name }) => !declared.some((attribute) => attribute.name === name))
    .map((item) => ({
      ...(item.type?.text === 'boolean' || item.name === 'hidden' ? hidden : TEXT),
      ...item,
    }));
  return [...declared, ...plain].sort((a, b) => Number('inheritedFrom' in a) - Number('inheritedFrom' in b));
}

const TEXT = { accepts: 'text', input: { kind: 'text', type: 'string' } };

/**
 * @param {Source} source
 * @param {ts.ClassDeclaration} node
 */
async function describeClass(source, node) {
  const { description, tags } = docOf(node);
  const tagText = (/** @type {string} */ name) => tags.find((tag) => tag.name === name)?.text;
  const names = source.ancestry(node).map((base) => base.name.text);
  const base = source.ancestry(node).at(-2);
  const common = {
    kind: 'class',
    name: node.name.text,
    description,
    superclass: base && { name: base.name.text, module: moduleOf(base) },
  };
  const members = membersOf(source, node);
  if (!names.includes('DioramaElement')) return { ...common, members };

  const attributes = await attributesOf(source, node);
  const attributeOf = new Map(attributes.map(({ fieldName, name }) => [fieldName, name]));
  return {
    ...common,
    customElement: true,
    tagName: tagText('tag'),
    summary: tagText('summary'),
    pointerEvents: names.includes('SceneElement') || names.includes('SceneView'),
    attributes,
    members: members.map((member) => ({ ...member, attribute: attributeOf.get(member.name) })),
    events: listed(source, node, 'fires'),
    ...Object.fromEntries(Object.entries(LISTS).map(([key, kind]) => [key, listed(source, node, kind)])),
  };
}

/** What a tag's page would lack. */
function gapsIn({ tagName, summary, description, members }) {
  const gaps = [!summary && '@summary', !description && 'description'];
  gaps.push(...members.map((member) => !member.description && `doc comment on ${member.name}`));
  return gaps.filter(Boolean).map((gap) => `<${tagName}> has no ${gap}.`);
}

/** The custom elements manifest of every tag, and of the other classes and functions that are exported. */
export async function readManifest() {
  const tags = findTags();
  const source = new Source([...ENTRIES, ...tags.map(({ path }) => path)]);
  const problems = tags
    .filter(({ className }) => !source.exportsOf(ENTRIES[0]).has(className))
    .map(({ className, folder }) => `${className} is missing from src/${folder}/exports.ts.`);

  const nodes = new Set([
    ...tags.map(({ path, className }) => source.exportsOf(path).get(className)),
    ...ENTRIES.flatMap((entry) => [...source.exportsOf(entry).values()]),
  ]);
  const modules = new Map();
  const described = new Set();
  for (const node of nodes) {
    if (!node || isInternal(node) || !(ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node)))
      continue;
    const name = node.name.text;
    const declaration = ts.isClassDeclaration(node)
      ? await describeClass(source, node)
      : { kind: 'function', name, description: docOf(node).description, ...signatureOf(source, node) };
    const path = moduleOf(node);
    if (!modules.has(path))
      modules.set(path, { kind: 'javascript-module', path, declarations: [], exports: [] });
    const { declarations, exports } = modules.get(path);
    const reference = { name, module: path };
    declarations.push(declaration);
    described.add(node);
    exports.push({ kind: 'js', name, declaration: reference });
    if (!declaration.tagName) continue;
    exports.push({ kind: 'custom-element-definition', name: declaration.tagName, declaration: reference });
    problems.push(...gapsIn(declaration));
  }

  const entries = ENTRIES.map((entry) => ({
    kind: 'javascript-module',
    path: entry.replace(/^src\/(.*)\.ts$/, 'dist/$1.js'),
    declarations: [],
    exports: [...source.exportsOf(entry)]
      .filter(([, node]) => described.has(node))
      .map(([name, node]) => ({ kind: 'js', name, declaration: { name, module: moduleOf(node) } }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  }));
  const sorted = [...modules.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  return { manifest: { schemaVersion: '2.1.0', modules: [...entries, ...sorted] }, problems };
}
