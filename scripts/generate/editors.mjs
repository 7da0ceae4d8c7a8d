import { join } from 'node:path';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { fullDescription, tagsOf } from './tags-of.mjs';

const markdown = (/** @type {string} */ value) => ({ kind: 'markdown', value });

/** In VS Code's custom data format, where the value set `v` means that no value is needed. */
function vsCodeTag({ tagName, description, attributes }) {
  return {
    name: tagName,
    description: markdown(description),
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      description: markdown(fullDescription(attribute)),
      valueSet: attribute.input.kind === 'boolean' ? 'v' : undefined,
      values: attribute.input.keywords?.map((name) => ({ name })),
    })),
  };
}

function webTypesValue({ kind, keywords }) {
  if (kind === 'boolean') return { type: 'boolean', required: false };
  return { type: kind === 'keyword' ? keywords.map((word) => `'${word}'`).join(' | ') : 'string' };
}

/** In JetBrains' web-types format. */
function webTypesTag({ tagName, name, path, description, attributes, members, events, slots, cssParts }) {
  const brief = (item) => ({ name: item.name, description: item.description });
  const typed = (item) => ({ ...brief(item), type: item.type.text });
  return {
    name: tagName,
    description,
    source: { module: `./${path}`, symbol: name },
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      description: fullDescription(attribute),
      default: attribute.default,
      value: webTypesValue(attribute.input),
    })),
    slots: slots.map(brief),
    js: { properties: members.filter(({ kind }) => kind === 'field').map(typed), events: events.map(typed) },
    css: { parts: cssParts.map(brief) },
  };
}

/**
 * Completion data for editors, as pairs of path and content.
 * @param {import('custom-elements-manifest').Package} manifest
 */
export function editorData(manifest) {
  const { name, version } = readJson(join(root, 'package.json'));
  const tags = tagsOf(manifest);
  const files = {
    'vscode.html-custom-data.json': { version: 1.1, tags: tags.map(vsCodeTag) },
    'web-types.json': {
      name,
      version,
      'js-types-syntax': 'typescript',
      'description-markup': 'markdown',
      contributions: { html: { elements: tags.map(webTypesTag) } },
    },
  };
  return Object.entries(files).map(([file, data]) => [
    `src/integrations/editors/${file}`,
    `${JSON.stringify(data, null, 2)}\n`,
  ]);
}
