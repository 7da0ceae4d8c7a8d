import { tagsOf, writableProperties } from './tags-of.mjs';

const HEADER = '// Generated from custom-elements.json by `npm run setup`. Do not edit.\n';

/** A module of the manifest as a generated file imports it, from `depth` folders inside src/. */
function specifier(/** @type {string} */ module, depth = 2) {
  return module.replace('dist/', '../'.repeat(depth));
}

function documented({ description, default: fallback }, line) {
  const text = description.split('\n\n')[0].replace(/\s+/g, ' ').replaceAll('*/', '*\\/');
  return `/** ${text}${fallback ? ` Default: \`${fallback}\`.` : ''} */\n${line};`;
}

/** One interface of a tag. What it takes from a base class is picked from the tag that spells it out. */
function declareInterface(name, items, spelledOut) {
  const picks = new Map();
  const own = [];
  for (const { key, text } of items) {
    const first = spelledOut.get(text);
    if (first) picks.set(first, [...(picks.get(first) ?? []), `'${key}'`]);
    else own.push(text);
    if (!first) spelledOut.set(text, name);
  }
  const bases = [...picks].map(([base, keys]) => `Pick<${base}, ${keys.join(' | ')}>`);
  if (own.length === 0) return `export type ${name} = ${bases.join(' & ') || 'Record<never, never>'};`;
  return `export interface ${name} ${bases.length > 0 ? `extends ${bases.join(', ')}` : ''} {\n${own.join('\n')}\n}`;
}

function interfacesOf(tag, spelledOut) {
  const attributes = tag.attributes
    .filter(({ fieldName }) => fieldName)
    .map((attribute) => {
      const { fieldName: key, input } = attribute;
      const type = input.type.replace('OwnInput', `OwnInput<${tag.name}['${key}']>`);
      return { key, text: documented(attribute, `${key}?: ${type} | null`) };
    });
  const properties = writableProperties(tag).map((field) => {
    const type = field.writeType?.text ?? `${tag.name}['${field.name}']`;
    return { key: field.name, text: documented(field, `${field.name}?: ${type}`) };
  });
  const events = tag.events.map((event) => ({
    key: event.name,
    text: documented(event, `'${event.name}': ${event.type.text}`),
  }));
  return [
    `export type ${tag.name}Tag = TagTypes<${tag.name}, ${tag.name}Attributes, ${tag.name}Properties, ${tag.name}Events>;`,
    declareInterface(`${tag.name}Attributes`, attributes, spelledOut),
    declareInterface(`${tag.name}Properties`, properties, spelledOut),
    declareInterface(`${tag.name}Events`, events, spelledOut),
  ].join('\n\n');
}

/** Imports those of the names that some code uses. */
function importsFor(code, /** @type {Map<string, string>} */ modules) {
  const bare = code.replace(/\/\*\*.*\*\//g, '');
  const used = new Map();
  for (const name of new Set(bare.match(/\b[A-Z]\w+/g))) {
    if (modules.has(name)) used.set(modules.get(name), [...(used.get(modules.get(name)) ?? []), name]);
  }
  const lines = [...used].map(
    ([module, names]) => `import type { ${names.sort().join(', ')} } from '${module}';`,
  );
  return lines.sort((a, b) => (a.split('from')[1] < b.split('from')[1] ? -1 : 1)).join('\n');
}

/** The types that React and Vue share: one file for each folder of tags. */
function propFiles(tags) {
  const folders = [...new Set(tags.map(({ folder }) => folder))].sort();
  const spelledOut = new Map();
  const interfaces = new Map();
  return folders.map((folder) => {
    const own = tags.filter((tag) => tag.folder === folder);
    const code = own.map((tag) => interfacesOf(tag, spelledOut)).join('\n\n');
    const references = own
      .flatMap((tag) => [
        ...tag.events.map(({ type }) => type),
        ...tag.members.map(({ writeType }) => writeType),
      ])
      .flatMap((type) => type?.references ?? []);
    const imports = importsFor(
      code,
      new Map([
        ...interfaces,
        ...[...code.matchAll(/\w+Input\b|TagTypes/g)].map(([name]) => [name, '../inputs.js']),
        ...own.map(({ name, path }) => [name, specifier(path)]),
        ...references.map((to) => [
          to.name,
          to.package ? `${to.package}/${to.module}` : specifier(to.module),
        ]),
      ]),
    );
    for (const [, name] of code.matchAll(/^export \w+ (\w+)/gm)) interfaces.set(name, `./${folder}.js`);
    return [`src/integrations/props/${folder}.ts`, `${imports}\n\n${code}`];
  });
}

function tagMap(tags) {
  const code = `/** Every tag, with the types of all that a framework can set on it and hear from it. */
    export interface TagMap {
      ${tags.map((tag) => documented({ description: tag.summary ?? '' }, `'${tag.tagName}': ${tag.name}Tag`)).join('\n')}
    }

    export const TAG_NAMES: readonly string[] = ${JSON.stringify(tags.map(({ tagName }) => tagName))};`;
  const imports = importsFor(code, new Map(tags.map(({ name, folder }) => [`${name}Tag`, `./${folder}.js`])));
  return `${imports}\n\n${code}`;
}

function reactComponent(tag) {
  const { name, tagName, path, summary, events } = tag;
  const names = (items) => JSON.stringify(items.map((item) => item.name));
  return `import { ${name} as Element } from '${specifier(path, 3)}';
    import { createComponent } from '../create-component.js';

    /** ${summary} */
    export const ${name} = createComponent('${tagName}', Element, {
      properties: ${names(writableProperties(tag))}, events: ${names(events)},
    });
    /** The element, as in \`useRef<${name}>(null)\`. */
    export type ${name} = Element;`;
}

/**
 * The React components and the types for React and Vue, as pairs of path and unformatted code.
 * @param {import('custom-elements-manifest').Package} manifest
 */
export function frameworkTypes(manifest) {
  const tags = tagsOf(manifest);
  // Deep enough to be outside package.json's `sideEffects`, so that bundlers drop the unused ones.
  const components = 'src/integrations/react/components';
  // Next.js needs a client module to name each of its exports.
  const named = tags.map(({ name, tagName }) => `export { ${name} } from './components/${tagName}.js';`);
  const index = `'use client';\n\n${named.join('\n')}\nexport type { Props } from './types.js';`;
  return [
    ...propFiles(tags),
    ['src/integrations/props/index.ts', tagMap(tags)],
    ...tags.map((tag) => [`${components}/${tag.tagName}.ts`, reactComponent(tag)]),
    ['src/integrations/react/index.ts', index],
  ].map(([path, code]) => [path, HEADER + code]);
}
