import { DioramaElement, ViewChildElement } from '../base.js';
import { quote } from '../utils/errors.js';
import { readAttribute, writeAttribute } from './attribute-access.js';
import type { ScriptEntity } from './script-runtime.js';

/** The kit's own plumbing, such as hot reload, listens for events with this prefix. */
const RESERVED_EVENT = /^diorama[:-]/;

let entityCount = 0;

export class Entity implements ScriptEntity {
  readonly index = ++entityCount;

  constructor(readonly element: DioramaElement) {}

  get name(): string {
    const { element } = this;
    return element.getAttribute('name') || element.id || element.localName;
  }

  get(attribute: string): unknown {
    return readAttribute(this.element, attribute);
  }

  set(attribute: string, value: unknown): void {
    writeAttribute(this.element, attribute, value);
  }

  emit(type: string, detail?: unknown): void {
    if (!type || RESERVED_EVENT.test(type)) throw new Error(`a script cannot emit ${quote(type)}`);
    this.element.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

const entities = new WeakMap<DioramaElement, Entity>();

export function entityOf(value: unknown): Entity | undefined {
  if (!(value instanceof DioramaElement)) return undefined;
  let entity = entities.get(value);
  if (!entity) entities.set(value, (entity = new Entity(value)));
  return entity;
}

/** The elements that match a selector and are in the same view as a script, the view included. */
export function findEntities(script: ViewChildElement, selector: string): Entity[] {
  const { view } = script;
  if (!view) return [];
  let matches: Element[];
  try {
    if (view.contains(script)) {
      matches = [...(view.matches(selector) ? [view] : []), ...view.querySelectorAll(selector)];
    } else {
      // A shadow root lies between the two, so the view's elements are in both trees.
      const roots = new Set([view.getRootNode(), script.getRootNode()] as ParentNode[]);
      matches = [...roots].flatMap((root) => [...root.querySelectorAll(selector)]);
    }
  } catch {
    throw new Error(`${quote(selector)} is not a CSS selector`);
  }
  return matches
    .filter((element) => element === view || (element instanceof ViewChildElement && element.view === view))
    .map((element) => entityOf(element) as Entity);
}
