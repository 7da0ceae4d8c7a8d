import ts from 'typescript';

/**
 * The text of a node's doc comment, and its tags. The compiler's own reading of tags differs by name.
 * @param {ts.Node} node
 * @returns {{ description: string, tags: { name: string, text: string }[] }}
 */
export function docOf(node) {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText() ?? '';
  const lines = comment.slice(3, -2).split(/\r?\n/);
  const blocks = [[]];
  let fenced = false;
  for (const line of lines.map((text) => text.replace(/^\s*\*? ?/, ''))) {
    if (line.startsWith('```')) fenced = !fenced;
    if (!fenced && line.startsWith('@')) blocks.push([]);
    blocks.at(-1).push(line);
  }
  const [description, ...tags] = blocks.map((block) => block.join('\n').trim());
  return {
    description,
    tags: tags.map((tag) => {
      const [, name, text] = /^@(\w+)\s*([^]*)/.exec(tag);
      return { name, text: text.replace(/\s+/g, ' ') };
    }),
  };
}

/**
 * The tags of one kind that are written `@kind {type} name - description`, where type and name may lack.
 * @param {ts.Node} node
 * @param {string} kind
 */
export function namedTags(node, kind) {
  return docOf(node)
    .tags.filter((tag) => tag.name === kind)
    .map(({ text }) => {
      const [, type, name = '', description] = /^(?:\{(.*?)\} )?(?:(?!- )(\S+) ?)?(?:- )?(.*)/.exec(text);
      return { name, description, ...(type && { type: { text: type } }) };
    });
}

/** @param {ts.Node} node */
export function isInternal(node) {
  return ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal');
}
