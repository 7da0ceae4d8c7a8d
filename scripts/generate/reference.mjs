import { tagsOf } from './tags-of.mjs';

const HEADER = '<!-- Generated from custom-elements.json by `npm run generate`. Do not edit. -->';
const ENTRY_NAMES = { 'dist/index.js': 'diorama-elements', 'dist/obj/index.js': 'diorama-elements/obj' };
const POINTER_EVENTS =
  'Scene elements get `click`, `dblclick`, `contextmenu` and the pointer events, which bubble and carry `point`, `normal`, `distance`, `material` and `uv`.';

const code = (/** @type {string | undefined} */ text) => (text ? `\`${text}\`` : '');

/** A titled table, or nothing when it has no rows. */
function table(title, headings, rows) {
  const cell = (text = '') =>
    text
      .replace(/```\w*\n([^]*?)\n```/g, '`$1`')
      .replace(/\s+/g, ' ')
      .replaceAll('|', '\\|');
  const lines = [headings, headings.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  return rows.length > 0 ? [title, lines.join('\n')] : [];
}

function signature({ name, parameters, return: result }) {
  const list = parameters.map(
    (p) => `${p.rest ? '...' : ''}${p.name}${p.optional ? '?' : ''}: ${p.type.text}`,
  );
  return code(`${name}(${list.join(', ')}): ${result.type.text}`);
}

function memberTables(members, heading) {
  const fields = members.filter(({ kind, attribute }) => kind === 'field' && !attribute);
  const methods = members.filter(({ kind }) => kind === 'method');
  const access = (field) => code(field.name) + (field.readonly ? ' (read only)' : '');
  return [
    ...table(
      heading('Properties'),
      ['Property', 'Type', 'Meaning'],
      fields.map((field) => [access(field), code(field.type.text), field.description]),
    ),
    ...table(
      heading('Methods'),
      ['Method', 'Meaning'],
      methods.map((method) => [signature(method), method.description]),
    ),
  ];
}

function tagPage(tag) {
  const attributes = tag.attributes.map((item) => [
    code(item.name),
    code(item.default),
    item.description,
    item.accepts,
    code(item.type?.text),
  ]);
  const events = tag.events.map((event) => [code(event.name), code(event.type.text), event.description]);
  const named = (title, items, spell = code) =>
    table(
      `## ${title}`,
      ['Name', 'Meaning'],
      items.map(({ name, description }) => [name ? spell(name) : '(default)', description]),
    );
  return [
    `# \`<${tag.tagName}>\``,
    tag.description,
    `The class is \`${tag.name}\`. To define this tag alone, import \`diorama-elements/${tag.tagName}\`.`,
    ...table(
      '## Attributes',
      ['Attribute', 'Default', 'Meaning', 'Accepts', 'Its property reads'],
      attributes,
    ),
    ...memberTables(tag.members, (title) => `## ${title}`),
    ...table('## Events', ['Event', 'Type', 'Meaning'], events),
    tag.pointerEvents && POINTER_EVENTS,
    ...named('Slots', tag.slots),
    ...named('Parts', tag.cssParts),
    ...named('States', tag.cssStates, (name) => code(`:state(${name})`)),
    ...named('CSS properties', tag.cssProperties),
  ];
}

function exportsPage({ modules }) {
  const find = ({ name, module }) =>
    modules.find(({ path }) => path === module).declarations.find((item) => item.name === name);
  const sections = modules
    .filter(({ path }) => path in ENTRY_NAMES)
    .flatMap(({ path, exports }) => {
      const items = exports.map(({ declaration }) => find(declaration)).filter((item) => !item.tagName);
      const functions = items
        .filter(({ kind }) => kind === 'function')
        .map((item) => [signature(item), item.description]);
      const classes = items.filter(({ kind }) => kind === 'class');
      return [
        `## \`${ENTRY_NAMES[path]}\``,
        ...table('', ['Function', 'Meaning'], functions),
        ...classes.flatMap((item) => [
          `### \`${item.name}\``,
          item.description,
          ...memberTables(item.members, () => ''),
        ]),
      ];
    });
  return [
    '# Functions and classes',
    'All that is exported besides the classes of the tags, and types.',
    ...sections,
  ];
}

function indexPage(tags) {
  const rows = tags
    .toSorted((a, b) => (a.folder === b.folder ? 0 : a.folder < b.folder ? -1 : 1))
    .map((tag) => [`[\`<${tag.tagName}>\`](${tag.tagName}.md)`, tag.folder, tag.summary]);
  return [
    '# Reference',
    'Each attribute has a camelCase property, which takes its text or a typed value and reads back typed.',
    ...table('', ['Tag', 'Group', 'What it is'], rows),
    'The rest of the API is in [Functions and classes](exports.md).',
  ];
}

/**
 * The pages of docs/reference/, as pairs of path and content.
 * @param {import('custom-elements-manifest').Package} manifest
 */
export function referencePages(manifest) {
  const tags = tagsOf(manifest);
  const pages = [
    ['README', indexPage(tags)],
    ['exports', exportsPage(manifest)],
    ...tags.map((tag) => [tag.tagName, tagPage(tag)]),
  ];
  return pages.map(([name, blocks]) => [
    `docs/reference/${name}.md`,
    `${[HEADER, ...blocks].filter(Boolean).join('\n\n')}\n`,
  ]);
}
