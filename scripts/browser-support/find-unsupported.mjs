import { join } from 'node:path';
import ts from 'typescript';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { ApiFinder } from './api-uses.mjs';
import { cssUses } from './css-uses.mjs';
import { compatibility } from './supported-browsers.mjs';
import { syntaxUses } from './syntax-uses.mjs';

/** @typedef {{ file: string, line: number, feature: string, browsers: string[] }} Finding */
/** @typedef {Map<string, string>} Modules Code by its path from the project's root. */

/**
 * @param {string} file
 * @param {import('./supported-browsers.mjs').Use[]} uses
 * @returns {Finding[]}
 */
function unsupported(file, uses) {
  return uses
    .map(({ feature, line, prefixes }) => ({
      file,
      line,
      feature,
      browsers: compatibility.lacking(feature, prefixes),
    }))
    .filter(({ browsers }) => browsers.length > 0);
}

/** @param {Modules} modules */
function compile(modules) {
  const { compilerOptions } = readJson(join(root, 'tsconfig.json'));
  // With the newest libraries, the compiler also knows the APIs that the project's own settings leave out.
  const settings = { ...compilerOptions, lib: ['ESNext', 'DOM'], allowJs: true, moduleDetection: 'force' };
  const { options } = ts.convertCompilerOptionsFromJson(settings, root);
  const texts = new Map([...modules].map(([file, code]) => [join(root, file).replaceAll('\\', '/'), code]));
  const host = { ...ts.createCompilerHost(options, true) };
  const { getSourceFile } = host;
  host.getSourceFile = (path, format) =>
    texts.has(path) ? ts.createSourceFile(path, texts.get(path), format, true) : getSourceFile(path, format);
  const program = ts.createProgram([...texts.keys()], options, host);
  return { program, files: [...texts.keys()].map((path) => program.getSourceFile(path)) };
}

/**
 * The uses of APIs and CSS that a supported browser lacks. In JavaScript, types are those that can be inferred.
 * @param {Modules} modules
 * @returns {Finding[]}
 */
export function unsupportedApis(modules) {
  const { program, files } = compile(modules);
  const finder = new ApiFinder(program, files);
  return [...modules.keys()].flatMap((file, index) => {
    const source = files[index];
    const uses = [];
    const visit = (/** @type {ts.Node} */ node) => {
      // Types never run. The compiler counts the `extends` of a class among them.
      const isBaseClass =
        ts.isHeritageClause(node.parent) && node.parent.token === ts.SyntaxKind.ExtendsKeyword;
      if (ts.isInterfaceDeclaration(node) || (ts.isTypeNode(node) && !isBaseClass)) return;
      const line = source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1;
      uses.push(...finder.featuresOf(node).map((feature) => ({ feature, line })), ...cssUses(node, line));
      ts.forEachChild(node, visit);
    };
    ts.forEachChild(source, visit);
    return unsupported(file, uses);
  });
}

/**
 * The uses of syntax that a supported browser lacks.
 * @param {Modules} modules
 * @returns {Finding[]}
 */
export function unsupportedSyntax(modules) {
  return [...modules].flatMap(([file, code]) => {
    try {
      return unsupported(file, syntaxUses(code, file.endsWith('.ts')));
    } catch (cause) {
      throw new Error(`Cannot check ${file}.`, { cause });
    }
  });
}
