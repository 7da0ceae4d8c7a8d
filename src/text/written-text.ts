import { DioramaElement } from '../base.js';
import { isElement } from '../utils/dom.js';

const UNREAD = new Set(['script', 'style', 'template']);
/** Stands for a `<br>` while white space is tidied. It is Unicode's line separator. */
const BREAK = '\u2028';
/** Stands for the edge of a block, any number of which make one line break. It is the paragraph separator. */
const EDGE = '\u2029';
const BLOCK = /^(p|div|li|h[1-6])$/;

function collect(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? '';
  if (!isElement(node) || UNREAD.has(node.localName) || node instanceof DioramaElement) return '';
  if (node.hasAttribute('hidden')) return '';
  if (node.localName === 'br') return BREAK;
  return BLOCK.test(node.localName) ? EDGE + collectChildren(node) + EDGE : collectChildren(node);
}

function collectChildren(element: Element): string {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return Array.from(assigned.length > 0 ? assigned : element.childNodes, collect).join('');
}

/** The text inside an element, with a newline for each line break and without the markup's indentation. */
export function writtenText(element: Element): string {
  return collectChildren(element)
    .replace(/\r\n?/g, '\n')
    .replace(/[ \t\f]+/g, ' ')
    .replace(/[ \n\u2029]+/g, (gap) => (gap.includes(EDGE) ? '\n' : gap))
    .replace(/ ?([\n\u2028]) ?/g, '$1')
    .replace(/\n?\u2028\n?/g, '\n')
    .replace(/^[ \n]+|(?<![ \n])[ \n]+$/g, '');
}
