// Finds the JavaScript and DOM APIs that code uses, by asking the compiler what each name refers to.
import ts from 'typescript';
import { propertyOf } from './compatibility.mjs';
import { compatibility } from './supported-browsers.mjs';

/** @param {string[]} features */
const firstKnown = (features) => features.find((feature) => compatibility.get(feature));

/**
 * The places in MDN's data for the members of one of TypeScript's interfaces or namespaces.
 * @param {string} name
 */
function ownersFor(name) {
  const plain = name.replace(/^Readonly|Constructor$/g, '').replace(/^(Async)?IteratorObject$/, '$1Iterator');
  if (plain === 'globalThis') return ['api.Window', 'api', 'javascript.builtins'];
  if (plain === 'WebAssembly') return ['webassembly.api'];
  const owners = ['api', 'javascript.builtins', 'javascript.builtins.Intl', 'webassembly.api'].map(
    (group) => `${group}.${plain}`,
  );
  if (/\d(Clamped)?Array$/.test(plain)) owners.push('javascript.builtins.TypedArray');
  return plain === 'Window' ? [...owners, 'api'] : owners;
}

/** Names that only missing APIs have. They betray a use even where the type of the object is unknown. */
function telltaleNames() {
  const features = new Map();
  const common = new Set();
  for (const feature of compatibility.allApis()) {
    const name = propertyOf(feature);
    const owner = feature.slice(0, feature.lastIndexOf('.'));
    if (compatibility.lacking(feature).length === 0) common.add(name);
    // The members of a missing interface are found where the code gets hold of the interface.
    else if (compatibility.lacking(owner).length === 0 && !features.has(name)) features.set(name, feature);
  }
  return new Map([...features].filter(([name]) => !common.has(name)));
}

export class ApiFinder {
  #program;
  #checker;
  #telltales = telltaleNames();

  /**
   * @param {ts.Program} program
   * @param {ts.SourceFile[]} files
   */
  constructor(program, files) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    // A name that the code gives to a member of its own is no sign of an API.
    const forgetOwnNames = (/** @type {ts.Node} */ node) => {
      if (ts.isClassElement(node) || ts.isObjectLiteralElement(node)) this.#telltales.delete(node.name?.text);
      if (ts.isBinaryExpression(node) && node.left.expression?.kind === ts.SyntaxKind.ThisKeyword)
        this.#telltales.delete(node.left.name?.text);
      ts.forEachChild(node, forgetOwnNames);
    };
    files.forEach(forgetOwnNames);
  }

  /**
   * The features that this node itself uses.
   * @param {ts.Node} node
   * @returns {string[]}
   */
  featuresOf(node) {
    const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
    return (isCall ? this.#ofCall(node) : [this.#ofReference(node)]).filter(Boolean);
  }

  /**
   * @param {ts.Node} node
   * @returns {string | undefined}
   */
  #ofReference(node) {
    if (ts.isPropertyAccessExpression(node)) return this.#member(node.expression, node.name.text);
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
      return this.#member(node.expression, node.argumentExpression.text);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      return this.#member(node.parent, (node.propertyName ?? node.name).text);
    if (ts.isForOfStatement(node) && node.awaitModifier)
      return this.#lookUp(node.expression, ['@@asyncIterator']);
    if (!ts.isIdentifier(node) || node.parent.name === node || node.parent.propertyName === node)
      return undefined;

    const feature = firstKnown(ownersFor('globalThis').map((owner) => `${owner}.${node.text}`));
    // Asking whether a global exists is safe in any browser.
    if (!feature || ts.isTypeOfExpression(node.parent)) return undefined;
    return this.#isOwn(this.#checker.getSymbolAtLocation(node)) ? undefined : feature;
  }

  /**
   * A constructor, the options of a call, and the event that it listens for.
   * @param {ts.CallExpression | ts.NewExpression} node
   */
  #ofCall(node) {
    const { expression, arguments: args = [] } = node;
    if (expression.name?.text === 'addEventListener' && args[0] && ts.isStringLiteralLike(args[0]))
      return [this.#lookUp(expression.expression, [`${args[0].text}_event`])];
    const callee = this.#ofReference(expression);
    if (!callee) return [];
    const feature = ts.isNewExpression(node) ? `${callee}.${propertyOf(callee)}` : callee;
    const options = args
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.map(({ name }) => name?.text))
      .map((key) => new RegExp(`[._]${key?.replace(/\W/g, '')}_(parameter|option)$`))
      .map((pattern) => compatibility.childrenOf(feature).find((child) => pattern.test(child)));
    return [feature !== callee && feature, ...options];
  }

  /** @param {ts.Symbol | undefined} symbol */
  #isOwn(symbol) {
    const files = symbol?.declarations?.map((node) => node.getSourceFile()) ?? [];
    return files.length > 0 && !files.some((file) => this.#program.isSourceFileDefaultLibrary(file));
  }

  /** @param {ts.Node} object @param {string | undefined} name */
  #member(object, name) {
    if (!name) return undefined;
    const type = this.#checker.getTypeAtLocation(object).getNonNullableType();
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return this.#telltales.get(name);
    const symbol = this.#checker.getApparentType(type).getProperty(name);
    if (this.#isOwn(symbol)) return undefined;

    // The declaration knows the interface when the object's type is a mapped one, such as `Partial<T>`.
    const declaring = symbol?.declarations?.map(({ parent }) => parent.name?.text).filter(Boolean) ?? [];
    if (declaring.some((owner) => owner.startsWith('CSSStyle'))) {
      const property = `css.properties.${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
      if (compatibility.get(property)) return property;
    }
    const keys = [name, `${name}_static`, name.replace(/^on(.*)/, '$1_event')];
    return this.#lookUp(object, type.getProperty('prototype') ? [keys[1], keys[0]] : keys, declaring);
  }

  /**
   * The first of these members that MDN lists for an object's type or for one that it inherits from.
   * @param {ts.Node} object
   * @param {string[]} keys
   * @param {string[]} [moreOwners]
   */
  #lookUp(object, keys, moreOwners = []) {
    const owners = [...this.#namesOf(this.#checker.getTypeAtLocation(object)), ...moreOwners];
    return firstKnown(owners.flatMap(ownersFor).flatMap((owner) => keys.map((key) => `${owner}.${key}`)));
  }

  /**
   * @param {ts.Type} type
   * @returns {string[]}
   */
  #namesOf(type) {
    if (type.isUnionOrIntersection()) return type.types.flatMap((part) => this.#namesOf(part));
    const apparent = this.#checker.getApparentType(type);
    if (apparent.isUnionOrIntersection()) return this.#namesOf(apparent);
    const { symbol } = apparent;
    const bases = (apparent.target ?? apparent).getBaseTypes() ?? [];
    // The DOM's classes are declared as `declare var URL: { … }`, where only the variable has a name.
    const name = symbol?.name === '__type' ? symbol.declarations?.[0].parent.name?.text : symbol?.name;
    return [...(name && !this.#isOwn(symbol) ? [name] : []), ...bases.flatMap((base) => this.#namesOf(base))];
  }
}
