import { sameValue } from '../utils/values.js';
import {
  CHILD_CLASSES,
  CHILD_LISTS,
  type ChildList,
  type Definition,
  type EffectJson,
  fieldsOf,
  TRANSFORM,
} from './effect-json.js';
import type { ParticleCollider } from './particle-collider.js';
import type { ParticleForce } from './particle-force.js';

type EffectElement = HTMLElement & { toJSON(): EffectJson };

/** The tags inside an effect, by the field that lists them in JSON. */
export interface ChildTags<Effect extends EffectElement> {
  forces: ParticleForce[];
  colliders: ParticleCollider[];
  children: Effect[];
}

const TAGS = { forces: 'particle-force', colliders: 'particle-collider', children: 'particle-effect' };

/** The values of those properties of a force, a collider or an effect that its JSON can have. */
export function valuesOf(element: object, list: ChildList, withTransform = false): Definition {
  return Object.fromEntries(
    fieldsOf(list, withTransform).map(({ property }) => [property, Reflect.get(element, property)]),
  );
}

/** Describes the tags as JSON. Hidden tags and default values are left out. */
export function childTagsToJson(tags: ChildTags<EffectElement>): Definition {
  const json: Definition = {};
  for (const list of CHILD_LISTS) {
    const shown = tags[list].filter((tag) => !tag.hidden);
    json[list] = shown.map((tag) => {
      const values = valuesOf(tag, list, true);
      const fields = fieldsOf(list, true).filter(
        ({ property, fallback }) =>
          !sameValue(values[property], fallback) && (list !== 'children' || TRANSFORM.includes(property)),
      );
      const { version, ...effect } = ('toJSON' in tag ? tag.toJSON() : {}) as Definition;
      return {
        ...Object.fromEntries(fields.map(({ property }) => [property, values[property]])),
        ...effect,
      };
    });
  }
  return json;
}

/**
 * Generates the forces, colliders and effects that a preset or JSON describes. They are elements in a
 * closed shadow root, so that they work exactly as the tags in the page's markup do.
 */
export class GeneratedTags<Effect extends EffectElement> {
  readonly #host: Effect;
  readonly #tags: Record<ChildList, HTMLElement[]> = { forces: [], colliders: [], children: [] };
  #root?: ShadowRoot;

  constructor(host: Effect) {
    this.#host = host;
  }

  /** Makes the tags match a definition. Existing tags are reused, so nested effects keep their particles. */
  update(definition: Definition): void {
    for (const list of CHILD_LISTS) {
      const wanted = definition[list] ?? [];
      const tags = this.#tags[list];
      for (const extra of tags.splice(wanted.length)) extra.remove();
      wanted.forEach((child, i) => {
        const element = (tags[i] ??= this.#shadowRoot().appendChild(document.createElement(TAGS[list])));
        const effect: Definition = { ...child, version: 1 };
        const names = list === 'children' ? TRANSFORM : fieldsOf(list, true).map(({ property }) => property);
        for (const name of names) {
          Reflect.set(element, name, child[name]);
          delete effect[name];
        }
        if (list === 'children') Reflect.set(element, 'effect', effect);
      });
    }
  }

  /** Lists the generated tags, followed by the other children of the same kind in document order. */
  mergeWith(children: readonly Element[]): ChildTags<Effect> {
    const merge = <List extends ChildList>(list: List): ChildTags<Effect>[List] => {
      const generated = this.#tags[list];
      const authored = children
        .filter((child) => child instanceof CHILD_CLASSES[list] && !generated.includes(child))
        .sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
      return [...generated, ...authored] as ChildTags<Effect>[List];
    };
    return { forces: merge('forces'), colliders: merge('colliders'), children: merge('children') };
  }

  #shadowRoot(): ShadowRoot {
    if (!this.#root) {
      this.#root = this.#host.attachShadow({ mode: 'closed' });
      this.#root.append(document.createElement('slot'));
    }
    return this.#root;
  }
}
