import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/run.mjs';
import { startTags } from './start-tags.mjs';
import { tagsOf } from './tags-of.mjs';

/** What any element may carry: HTML's own attributes, those of React and Vue, and a left-out part. */
const ON_ANY_TAG =
  /^(id|class|className|style|slot|part|title|lang|dir|role|tabindex|tabIndex|hidden|inert|autofocus|draggable|key|ref|(data|aria|v)-.*|…|\.\.\.)$/;
const DOM_EVENT =
  /^((dbl|aux)?click|contextmenu|wheel|input|(pointer|mouse|touch|key|drag|focus)\w*|drop|blur)$/;

/** The README, the docs, the demo and the stories, as a map from path to text. */
export function filesWithMarkup() {
  const paths = ['docs', 'demo', 'stories']
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((path) => /\.(md|mdx|html|[jt]sx?|vue)$/.test(path) && !/node_modules|\bdist\b/.test(path));
  if (existsSync(join(root, 'README.md'))) paths.push('README.md');
  return new Map(paths.sort().map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}

/** Whether a tag takes what is written in its start tag, in the syntax of HTML, lit, Vue or JSX. */
function takes(tag, written, isComponent) {
  const isAttribute = (name) => ON_ANY_TAG.test(name) || tag.attributes.some((item) => item.name === name);
  const isProperty = (name) => ON_ANY_TAG.test(name) || tag.members.some((item) => item.name === name);
  const plain = (name) => name.replaceAll('-', '').toLowerCase();
  const isEvent = (name) =>
    DOM_EVENT.test(plain(name).replace(/^doubleclick/, 'dblclick')) ||
    tag.events.some((item) => plain(item.name) === plain(name));

  if (ON_ANY_TAG.test(written)) return true;
  const [, prefix, name] = /^([.?@:]?)([^.]*)/.exec(written);
  // A page may fire events of its own on a tag, as scripts do with `emit`.
  if (prefix === '@') return true;
  if (prefix === '.') return isProperty(name);
  if (prefix === ':') return isAttribute(name) || isProperty(name);
  if (name.startsWith('on') && isEvent(name.slice(2))) return true;
  return isComponent ? isProperty(name) : isAttribute(name);
}

/**
 * Where markup uses a tag or an attribute that does not exist.
 * @param {Map<string, string>} files
 * @param {import('custom-elements-manifest').Package} manifest
 * @returns {string[]}
 */
export function checkMarkup(files, manifest) {
  const tags = new Map(
    tagsOf(manifest).flatMap((tag) => [
      [tag.tagName, tag],
      [tag.name, tag],
    ]),
  );
  const definitions = [...files.values()].flatMap((text) => [...text.matchAll(/\bdefine\(\s*['"]([\w-]+)/g)]);
  const ownTags = new Set(definitions.map(([, name]) => name));

  return [...files].flatMap(([path, text]) =>
    startTags(text).flatMap(({ name, attributes, line }) => {
      const tag = tags.get(name);
      const isComponent = !name.includes('-');
      if (!tag) return isComponent || ownTags.has(name) ? [] : [`${path}:${line}: there is no <${name}>.`];
      return attributes
        .filter((written) => !takes(tag, written, isComponent))
        .map((written) => `${path}:${line}: <${name}> has no "${written}".`);
    }),
  );
}
