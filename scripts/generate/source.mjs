import { join, relative } from 'node:path';
import ts from 'typescript';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';

/** @param {ts.Node} node */
export function pathOf(node) {
  return relative(root, node.getSourceFile().fileName).replaceAll('\\', '/');
}

/**
 * Where a node's module is in the package.
 * @param {ts.Node} node
 */
export function moduleOf(node) {
  return pathOf(node).replace(/^src\/(.*)\.ts$/, 'dist/$1.js');
}

/** The kit's source as the compiler sees it. */
export class Source {
  /** @param {string[]} entries */
  constructor(entries) {
    const { options } = ts.convertCompilerOptionsFromJson(
      readJson(join(root, 'tsconfig.json')).compilerOptions,
      root,
    );
    this.program = ts.createProgram(
      entries.map((entry) => join(root, entry)),
      options,
    );
    this.checker = this.program.getTypeChecker();
  }

  /**
   * What a name stands for, past any imports.
   * @param {ts.Symbol | undefined} symbol
   */
  declarationOf(symbol) {
    const target =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.valueDeclaration ?? target?.declarations?.[0];
  }

  /** @param {ts.Node} name */
  resolve(name) {
    return this.declarationOf(this.checker.getSymbolAtLocation(name));
  }

  /**
   * @param {string | ts.SourceFile} file
   * @returns {Map<string, ts.Declaration>}
   */
  exportsOf(file) {
    const node = typeof file === 'string' ? this.program.getSourceFile(join(root, file)) : file;
    const module = node && this.checker.getSymbolAtLocation(node);
    const symbols = module ? this.checker.getExportsOfModule(module) : [];
    return new Map(symbols.map((symbol) => [symbol.name, this.declarationOf(symbol)]));
  }

  /**
   * A class and those of our classes that it extends, the most basic first.
   * @param {ts.ClassDeclaration} node
   * @returns {ts.ClassDeclaration[]}
   */
  ancestry(node) {
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const base = clause && this.resolve(clause.types[0].expression);
    return base && pathOf(base).startsWith('src/') ? [...this.ancestry(base), node] : [node];
  }

  /**
   * A type with the modules that its names come from. A doc comment names types that it never imports.
   * @param {string} text
   * @param {ts.Node} near
   */
  typeWithReferences(text, near) {
    const references = [...new Set(text.match(/\b[A-Z]\w*/g))].flatMap((name) => {
      const inScope = this.declarationOf(this.checker.resolveName(name, near, ts.SymbolFlags.Type, true));
      const found = inScope ?? this.#exported(name, near);
      if (!found) return [];
      if (pathOf(found).startsWith('src/')) return [{ name, module: moduleOf(found) }];
      return pathOf(found).includes('@types/three/') ? [{ name, package: 'three', module: 'webgpu' }] : [];
    });
    return references.length > 0 ? { text, references } : { text };
  }

  /** @param {string} name @param {ts.Node} near */
  #exported(name, near) {
    const files = this.program.getSourceFiles().filter((file) => pathOf(file).startsWith('src/'));
    const found = files.flatMap((file) => this.exportsOf(file).get(name) ?? []);
    const folderOf = (/** @type {ts.Node} */ node) => pathOf(node).split('/')[1];
    return found.find((node) => folderOf(node) === folderOf(near)) ?? found[0];
  }
}
