// Reads what the built package offers, the way a user reaches it: through the `exports` of package.json.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { readJson } from '../../../scripts/lib/files.mjs';
import { root, run } from '../../../scripts/lib/run.mjs';
import { DeclaredTypes } from './declared-types.mjs';

/** These pass on three's own API, of which only the names are recorded. */
const THREE_ENTRIES = ['./three', './tsl'];
const STANDALONE = './dist/standalone/diorama.js';
const LISTS = { slots: 'slot', cssParts: 'part', cssStates: 'state', cssProperties: 'css property' };

/**
 * The file that a subpath leads to, if there is one.
 * @param {Record<string, string | Record<string, string>>} exports
 * @param {string} subpath
 * @param {'types' | 'default'} condition
 * @returns {string | undefined}
 */
function fileOf(exports, subpath, condition) {
  const patterns = Object.keys(exports).filter(
    (key) => key.endsWith('*') && subpath.startsWith(key.slice(0, -1)),
  );
  const key = subpath in exports ? subpath : patterns.sort((a, b) => b.length - a.length)[0];
  const target = exports[key]?.[condition] ?? exports[key];
  if (typeof target !== 'string') return undefined;
  const file = join(root, target.replace('*', subpath.slice(key.length - 1)));
  return existsSync(file) ? file : undefined;
}

/**
 * @param {import('custom-elements-manifest').CustomElementDeclaration} tag
 * @returns {string[]}
 */
function describeTag(tag) {
  return [
    `class ${tag.name}`,
    ...tag.attributes.flatMap(({ name, fieldName, default: fallback, input }) => [
      `attribute ${name}${fieldName ? '' : ' (no property)'}${fallback === undefined ? '' : ` = "${fallback}"`}`,
      ...(input.keywords ? [`keywords ${name}: ${input.keywords.join(' | ')}`] : []),
    ]),
    ...tag.events.map(({ name }) => `event ${name}`),
    ...Object.entries(LISTS).flatMap(([list, kind]) =>
      (tag[list] ?? []).map(({ name }) => `${kind} ${name || '(default)'}`),
    ),
  ];
}

/**
 * Builds the package and describes it.
 * @returns {Promise<import('./snapshot.mjs').Surface>}
 */
export async function readSurface() {
  run('npm', ['run', '-s', 'build']);
  const { exports } = readJson(join(root, 'package.json'));
  const surface = { 'package.json': Object.keys(exports).map((key) => `subpath ${key}`) };

  const { modules } = readJson(fileOf(exports, './custom-elements.json', 'default'));
  const tags = modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
  for (const tag of tags) surface[`<${tag.tagName}>`] = describeTag(tag);

  const entries = [
    ...Object.keys(exports).filter((key) => exports[key].types && !key.endsWith('*')),
    ...tags.map(({ tagName }) => `./${tagName}`),
  ].filter((entry) => fileOf(exports, entry, 'types') && fileOf(exports, entry, 'default'));
  const types = new DeclaredTypes(entries.map((entry) => fileOf(exports, entry, 'types')));
  for (const entry of entries) {
    const values = await import(pathToFileURL(fileOf(exports, entry, 'default')).href);
    surface[entry] = [];
    for (const [name, symbol] of types.exportsOf(fileOf(exports, entry, 'types'))) {
      surface[entry].push(name in values ? `export ${name}` : `export type ${name}`);
      if (THREE_ENTRIES.includes(entry)) continue;
      if (symbol.flags & ts.SymbolFlags.Function)
        surface[entry].push(...types.parametersOf(symbol).map((list) => `function ${name}${list}`));
      const members = symbol.flags & ts.SymbolFlags.Type ? types.describe(symbol) : [];
      if (members.length > 0) surface[name] ??= members;
    }
  }

  // The bundle needs a DOM to run, so its exports are read from its code.
  const bundle = fileOf(exports, STANDALONE, 'default');
  if (bundle) surface[STANDALONE] = exportedNames(bundle).map((name) => `export ${name}`);
  return surface;
}

/** @param {string} file */
function exportedNames(file) {
  const { statements } = ts.createSourceFile(file, ts.sys.readFile(file), ts.ScriptTarget.Latest);
  return statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
}
