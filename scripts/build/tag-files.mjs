import { importsOf } from './chunks.mjs';

const ID = 'virtual:tag-files';

/**
 * Tells auto.js which files define each tag.
 * @param {import('../lib/tags.mjs').TagModule[]} tags
 * @param {import('rolldown').OutputChunk[]} chunks
 * @returns {import('rolldown').Plugin}
 */
export function tagFiles(tags, chunks) {
  const files = tags.map(({ name, path }) => {
    const holder = chunks.find(({ moduleIds }) =>
      moduleIds.some((id) => id.replaceAll('\\', '/').endsWith(path)),
    );
    return [name, [...importsOf(holder, chunks), holder.fileName]];
  });
  const code = `export const TAG_FILES = ${JSON.stringify(Object.fromEntries(files))};`;
  return {
    name: 'tag-files',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load: (id) => (id === `\0${ID}` ? code : null),
  };
}
