// Describes a package's declaration files as lines. No line names a file or an unexported type,
// so the source can be rearranged freely.
import ts from 'typescript';

const { TypeFlags, ModifierFlags, SymbolFlags, SignatureKind } = ts;

/** @param {ts.Node} node */
const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');

export class DeclaredTypes {
  /** @param {string[]} files */
  constructor(files) {
    this.program = ts.createProgram(files, {
      strict: true,
      types: [],
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      noEmit: true,
    });
    this.checker = this.program.getTypeChecker();
  }

  /**
   * @param {string} file
   * @returns {Map<string, ts.Symbol>}
   */
  exportsOf(file) {
    const { checker } = this;
    const source = this.program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    return new Map(
      (module ? checker.getExportsOfModule(module) : []).map((symbol) => [
        symbol.name,
        symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      ]),
    );
  }

  /**
   * The parameter lists of a function, such as `(count?: number, ...names: object)`.
   * @param {ts.Symbol} symbol
   * @returns {string[]}
   */
  parametersOf(symbol) {
    return this.#parameterLists(this.checker.getTypeOfSymbol(symbol), SignatureKind.Call);
  }

  /**
   * What an exported class or type has, with all that it inherits from the package's own classes.
   * @param {ts.Symbol} symbol
   * @returns {string[]}
   */
  describe(symbol) {
    const { checker } = this;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.isUnion()) return [`type: ${this.#kindsOf(type)}`];
    const calls = this.#parameterLists(type, SignatureKind.Call).map((list) => `call${list}`);
    if (!(symbol.flags & SymbolFlags.Class)) return [...calls, ...this.#membersOf(type)];

    const statics = checker.getTypeOfSymbol(symbol);
    const bases = this.#foreignBases(type);
    // `extends` stands for the members of Lit and the DOM, whether or not a class overrides them.
    const inherited = (/** @type {ts.Type[]} */ types) => (/** @type {string} */ name) =>
      types.some((base) => base.getProperty(name));
    return [
      ...bases.map((base) => `extends ${base.symbol.name}`),
      ...this.#parameterLists(statics, SignatureKind.Construct).map((list) => `constructor${list}`),
      ...this.#membersOf(statics, inherited(bases.map((base) => checker.getTypeOfSymbol(base.symbol)))),
      ...this.#membersOf(type, inherited(bases)),
    ];
  }

  /**
   * @param {ts.Type} type
   * @returns {ts.Type[]}
   */
  #foreignBases(type) {
    const bases = (type.target ?? type).getBaseTypes() ?? [];
    return bases.flatMap((base) => (base.symbol.declarations.some(isOurs) ? this.#foreignBases(base) : base));
  }

  /**
   * @param {ts.Type} type
   * @param {(name: string) => boolean} [isForeign]
   * @returns {string[]}
   */
  #membersOf(type, isForeign = () => false) {
    return this.checker.getPropertiesOfType(type).flatMap((member) => {
      const { name, declarations = [] } = member;
      if (!declarations.some(isOurs) || isForeign(name) || /^(#|__@|__#)/.test(name)) return [];
      const flags = ts.getCombinedModifierFlags(declarations[0]);
      if (flags & ModifierFlags.Private) return [];
      const scope =
        (flags & ModifierFlags.Protected ? 'protected ' : '') +
        (flags & ModifierFlags.Static ? 'static ' : '');
      const memberType = this.checker.getTypeOfSymbol(member);
      if (member.flags & SymbolFlags.Method) {
        const lists = this.#parameterLists(memberType.getNonNullableType(), SignatureKind.Call);
        return lists.map((list) => `${scope}method ${name}${list}`);
      }
      const readonly =
        flags & ModifierFlags.Readonly || (member.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;
      return `${scope}${readonly ? 'readonly ' : ''}field ${name}: ${this.#kindsOf(memberType)}`;
    });
  }

  /**
   * @param {ts.Type} type
   * @param {ts.SignatureKind} kind
   */
  #parameterLists(type, kind) {
    return this.checker.getSignaturesOfType(type, kind).map(({ parameters }) => {
      const described = parameters.map((parameter) => {
        const node = parameter.valueDeclaration;
        const name = ts.isIdentifier(node.name) ? node.name.text.replace(/^_/, '') : 'options';
        const kinds = this.#kindsOf(this.checker.getTypeOfSymbol(parameter));
        return `${node.dotDotDotToken ? '...' : ''}${name}${node.questionToken ? '?' : ''}: ${kinds}`;
      });
      return `(${described.join(', ')})`;
    });
  }

  /**
   * The kinds of value in a type, such as `'auto' | number | object`.
   * @param {ts.Type} type
   */
  #kindsOf(type) {
    const bound = this.checker.getBaseConstraintOfType(type) ?? type;
    const kinds = (bound.isUnion() ? bound.types : [bound]).flatMap((part) => {
      if (part.flags & (TypeFlags.Undefined | TypeFlags.Void)) return [];
      // The bound of `Name extends keyof this` would list every member of HTMLElement.
      if (part.isStringLiteral() && !type.isTypeParameter()) return `'${part.value}'`;
      if (part.flags & TypeFlags.StringLike) return 'string';
      if (part.flags & TypeFlags.NumberLike) return 'number';
      if (part.flags & TypeFlags.BooleanLike) return 'boolean';
      if (part.flags & TypeFlags.Null) return 'null';
      if (!(part.flags & (TypeFlags.StructuredType | TypeFlags.NonPrimitive))) return 'unknown';
      return part.getCallSignatures().length > 0 ? 'function' : 'object';
    });
    return [...new Set(kinds)].sort().join(' | ') || 'undefined';
  }
}
