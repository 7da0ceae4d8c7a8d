import { parse, walk } from 'css-tree';
import ts from 'typescript';
import { compatibility } from './supported-browsers.mjs';

const SELECTOR_METHODS = ['matches', 'closest', 'querySelector', 'querySelectorAll'];

/** Functions and units, which MDN files under the type of value that they belong to. */
const valueTypes = compatibility.childrenOf('css.types');
const VALUES = [...valueTypes, ...valueTypes.flatMap((type) => compatibility.childrenOf(type))];
const valueNamed = (/** @type {string} */ name) => VALUES.find((feature) => feature.endsWith(`.${name}`));

/**
 * @param {import('css-tree').CssNode} node
 * @param {import('css-tree').WalkContext} context
 * @returns {string | undefined | false | null}
 */
function featureOf(node, { declaration, rule }) {
  switch (node.type) {
    case 'Atrule':
      return `css.at-rules.${node.name}`;
    case 'Feature':
      return `css.at-rules.${node.kind}.${node.name}`;
    case 'PseudoClassSelector':
    case 'PseudoElementSelector':
      return !node.name.startsWith('-') && `css.selectors.${node.name}`;
    case 'Rule':
      return rule && 'css.selectors.nesting';
    case 'Declaration':
      return !node.property.startsWith('-') && `css.properties.${node.property}`;
    case 'Identifier':
      return (
        declaration &&
        !declaration.property.startsWith('-') &&
        `css.properties.${declaration.property}.${node.name}`
      );
    case 'Function':
      return valueNamed(node.name);
    case 'Dimension':
      return valueNamed(node.unit);
    case 'Raw':
      // The parser leaves a nested rule unread unless it begins with `&`.
      return rule && !declaration && node.value.includes('{') && 'css.selectors.nesting';
  }
}

/**
 * @param {import('css-tree').CssNode} tree
 * @returns {import('./supported-browsers.mjs').Use[]}
 */
function usesIn(tree) {
  const uses = [];
  const isSafe = (/** @type {import('css-tree').CssNode} */ selector) =>
    usesIn(selector).every(({ feature }) => compatibility.lacking(feature).length === 0);
  walk(tree, function (node) {
    if (node.type === 'Atrule' && node.name === 'supports') return walk.skip;
    // A browser drops only the choices that it does not know from these lists.
    const isForgiving = node.type === 'PseudoClassSelector' && ['is', 'where'].includes(node.name);
    if (isForgiving && node.children?.first?.children?.some(isSafe)) return walk.skip;

    const feature = featureOf(node, this);
    if (!feature) return;
    const property = node.property ?? this.declaration?.property;
    const prefixes = ['-webkit-', '-moz-'].filter((prefix) =>
      this.block?.children.some((sibling) => sibling.property === prefix + property),
    );
    uses.push({ feature, prefixes, line: node.loc.start.line });
  });
  return uses;
}

/**
 * The text of a string or template, with a stand-in for each `${}`.
 * @param {ts.Node | undefined} node
 */
function textOf(node) {
  if (node && ts.isStringLiteralLike(node)) return node.text;
  if (!node || !ts.isTemplateExpression(node)) return undefined;
  return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('x');
}

/**
 * The CSS that a node holds, and the part of CSS's grammar that it is.
 * @param {ts.Node} node
 * @returns {[string | undefined, string] | []}
 */
function cssOf(node) {
  if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'css')
    return [textOf(node.template), 'stylesheet'];
  if (ts.isBinaryExpression(node) && node.left.name?.text === 'cssText')
    return [textOf(node.right), 'declarationList'];
  if (!ts.isCallExpression(node)) return [];
  const method = node.expression.name?.text;
  const [first, second] = node.arguments.map(textOf);
  if (SELECTOR_METHODS.includes(method)) return [first, 'selectorList'];
  if (method === 'replaceSync') return [first, 'stylesheet'];
  return method === 'setProperty' && first ? [`${first}: ${second ?? ''}`, 'declarationList'] : [];
}

/**
 * The CSS features in a node, if it is a `css` template, a selector or an inline style.
 * @param {ts.Node} node
 * @param {number} line The line on which the node begins.
 * @returns {import('./supported-browsers.mjs').Use[]}
 */
export function cssUses(node, line) {
  const [text, context] = cssOf(node);
  return text ? usesIn(parse(text, { context, line, positions: true })) : [];
}
