import ts from 'typescript';
import { docOf, isInternal } from './doc-comments.mjs';
import { moduleOf, pathOf } from './source.mjs';

/** @param {ts.Node} node */
function oneLine(node) {
  return node.getText().replace(/\s+/g, ' ').replace(/^\| /, '');
}

/**
 * @param {import('./source.mjs').Source} source
 * @param {ts.Declaration} node
 */
export function typeOf(source, node) {
  const { checker } = source;
  const inferred = () =>
    checker.typeToString(checker.getTypeAtLocation(node), node, ts.TypeFormatFlags.NoTruncation);
  return { text: node.type ? oneLine(node.type) : inferred() };
}

/**
 * The parameters and result of a function or method.
 * @param {import('./source.mjs').Source} source
 * @param {ts.SignatureDeclaration} node
 */
export function signatureOf(source, node) {
  const parameters = node.parameters.map((parameter) => ({
    name: ts.isIdentifier(parameter.name) ? parameter.name.text : 'options',
    type: typeOf(source, parameter),
    ...((parameter.questionToken ?? parameter.initializer) && { optional: true }),
    ...(parameter.dotDotDotToken && { rest: true }),
  }));
  return { parameters, return: { type: { text: node.type ? oneLine(node.type) : 'void' } } };
}

/**
 * Names the class that declares a node, when that is not the class being described.
 * @param {ts.Node} node
 * @param {ts.ClassDeclaration} owner
 */
export function inheritance(node, owner) {
  const declaring = ts.findAncestor(
    node,
    (parent) => ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent),
  );
  const name = declaring?.name?.text;
  return !name || name === owner.name.text ? {} : { inheritedFrom: { name, module: moduleOf(node) } };
}

/**
 * A member's doc comment, or that of the member that it overrides.
 * @param {import('./source.mjs').Source} source
 * @param {ts.Symbol} symbol
 */
export function descriptionOf(source, symbol) {
  const own = symbol.declarations.map((node) => docOf(node).description).find(Boolean);
  return own ?? ts.displayPartsToString(symbol.getDocumentationComment(source.checker));
}

/** @param {ts.Declaration} node */
function isPublic(node) {
  const hidden = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const name = node.name.getText();
  return !hidden && pathOf(node).startsWith('src/') && !isInternal(node) && !/^[#[]|Callback$/.test(name);
}

/**
 * A class's public fields and methods, with those that it inherits from our classes.
 * @param {import('./source.mjs').Source} source
 * @param {ts.ClassDeclaration} owner
 */
export function membersOf(source, owner) {
  const { checker } = source;
  const overridesInternal = (/** @type {string} */ name) =>
    source
      .ancestry(owner)
      .some((base) => base.members.some((node) => node.name?.getText() === name && isInternal(node)));
  return checker
    .getPropertiesOfType(checker.getTypeAtLocation(owner))
    .filter((symbol) => symbol.declarations?.every(isPublic) && !overridesInternal(symbol.name))
    .map((symbol) => {
      const node = symbol.declarations.find(ts.isGetAccessor) ?? symbol.declarations[0];
      const common = {
        name: symbol.name,
        description: descriptionOf(source, symbol),
        ...inheritance(node, owner),
      };
      if (ts.isMethodDeclaration(node)) return { kind: 'method', ...common, ...signatureOf(source, node) };

      const type = typeOf(source, node);
      const setter = symbol.declarations.find(ts.isSetAccessor);
      const readonly = ts.isGetAccessor(node)
        ? !setter
        : ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly;
      const written = setter ? typeOf(source, setter.parameters[0]).text : type.text;
      return {
        kind: 'field',
        ...common,
        type,
        ...(readonly && { readonly: true }),
        ...(written !== type.text && { writeType: source.typeWithReferences(written, setter) }),
      };
    });
}
