import type { ArgTypes, Meta } from '@storybook/web-components-vite';
import manifest from '../../custom-elements.json';
import { logEvents } from './log-events.js';

export { argsOf } from './args-of.js';

interface Described {
  name: string;
  description?: string;
}

interface Attribute extends Described {
  default?: string;
  accepts: string;
  inheritedFrom?: object;
  input: { kind: 'boolean' | 'keyword' | 'number' | 'color' | 'text'; keywords?: string[] };
}

interface Tag extends Described {
  tagName?: string;
  pointerEvents?: boolean;
  attributes?: Attribute[];
  events?: Described[];
  slots?: Described[];
  cssParts?: Described[];
  cssStates?: Described[];
}

const CLICKS_AND_HOVERS = ['click', 'dblclick', 'contextmenu', 'pointerover', 'pointerout'];
const tags = (manifest.modules as { declarations: Tag[] }[]).flatMap((module) => module.declarations);

function controlFor({ name, description, accepts, input, ...attribute }: Attribute): ArgTypes[string] {
  return {
    name,
    description,
    control: input.kind === 'keyword' ? 'select' : input.kind,
    options: input.kind === 'keyword' ? input.keywords : undefined,
    table: {
      category: attribute.inheritedFrom ? 'common attributes' : 'attributes',
      type: { summary: accepts },
      defaultValue: { summary: attribute.default },
    },
  };
}

/** Rows of the docs table that have no control. */
function rows(category: string, items: Described[] = []): [string, ArgTypes[string]][] {
  return items.map(({ name, description }) => [
    `${category}:${name}`,
    { name: name || '(default)', description, control: false, table: { category } },
  ]);
}

/**
 * A tag's description, controls and event log, all from custom-elements.json.
 * Args are named as the attributes are: `args: { 'cell-size': 2 }`.
 */
export function tagMeta(tagName: string): Meta {
  const tag = tags.find((candidate) => candidate.tagName === tagName);
  if (!tag) console.error(`<${tagName}> is not in custom-elements.json. Run "npm run generate".`);
  const events = (tag?.events ?? []).map(({ name }) => name);
  if (tag?.pointerEvents) events.push(...CLICKS_AND_HOVERS);
  return {
    argTypes: Object.fromEntries([
      ...(tag?.attributes ?? []).map((attribute) => [attribute.name, controlFor(attribute)]),
      ...rows('events', tag?.events),
      ...rows('slots', tag?.slots),
      ...rows('parts', tag?.cssParts),
      ...rows('states', tag?.cssStates),
    ]),
    parameters: { docs: { description: { component: tag?.description } } },
    decorators: [
      (story, { canvasElement }) => {
        logEvents(canvasElement, tagName, events);
        return story();
      },
    ],
  };
}
