// Finds start tags in HTML, Markdown, lit templates, JSX and Vue alike, which no one parser reads.

/** A custom element or a component. After a slash or a word it is a path's placeholder or a type. */
const OPENING = /(?<![\w/])<([A-Z]\w+)(?=[\s/>])|(?<!\/)<([a-z][a-z\d]*(?:-[a-z\d]+)+)(?=[\s/>])/g;
const NAME = /[^\s=>/"'`{$<]+/y;

/** The index after the brace that closes the one at `start`. */
function skipBraces(text, start) {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** The index after the value or the expression at `start`. */
function skipValue(text, start) {
  const quote = `"'`.includes(text[start]) ? text[start] : undefined;
  let at = quote ? start + 1 : start;
  while (at < text.length && (quote ? text[at] !== quote : !/[\s>]/.test(text[at]))) {
    at = text[at] === '{' && (!quote || text[at - 1] === '$') ? skipBraces(text, at) : at + 1;
  }
  return quote ? at + 1 : at;
}

function attributesFrom(text, start) {
  const names = [];
  let at = start;
  while (at < text.length && !'>`<"\''.includes(text[at])) {
    NAME.lastIndex = at;
    const name = NAME.exec(text)?.[0];
    if (name) names.push(name);
    if (name) at += name.length;
    else if (text[at] === '=') at = skipValue(text, at + 1);
    else at = '${'.includes(text[at]) ? skipValue(text, at) : at + 1;
  }
  return names;
}

/**
 * @param {string} text
 * @returns {{ name: string, attributes: string[], line: number }[]}
 */
export function startTags(text) {
  return [...text.matchAll(OPENING)].map(({ 0: opening, index }) => ({
    name: opening.slice(1),
    attributes: attributesFrom(text, index + opening.length),
    line: text.slice(0, index).split('\n').length,
  }));
}
