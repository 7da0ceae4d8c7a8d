import { sameValue } from '../utils/values.js';
import {
  type Definition,
  fieldsOf,
  PART_CLASSES,
  PART_LISTS,
  type PartList,
  PLACEMENT,
} from './effect-json.js';
import type { ParticleCollider } from './particle-collider.js';
import type { ParticleEffect } from './particle-effect.js';
import type { ParticleForce } from './particle-force.js';

interface PartElements {
  forces: ParticleForce;
  colliders: ParticleCollider;
  children: ParticleEffect;
}

const TAGS = { forces: 'particle-force', colliders: 'particle-collider', children: 'particle-effect' };

/** The values of a part's properties. */
export function valuesOf(element: object, list: PartList, placed = false): Definition {
  return Object.fromEntries(
    fieldsOf(list, placed).map(({ property }) => [property, Reflect.get(element, property)]),
  );
}

/**
 * The forces, colliders and effects inside an effect. Those of a preset or of JSON are made as
 * elements in a closed shadow root, so that they work exactly as the page's own tags do.
 */
export class EffectParts {
  readonly #host: HTMLElement;
  readonly #present = new Set<HTMLElement>();
  readonly #made: Record<PartList, HTMLElement[]> = { forces: [], colliders: [], children: [] };
  #root?: ShadowRoot;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  note(part: HTMLElement, present: boolean): void {
    if (present) this.#present.add(part);
    else this.#present.delete(part);
  }

  /** The made ones, and then the page's in document order. */
  list<List extends PartList>(list: List): PartElements[List][] {
    const made = this.#made[list];
    // Tags find their effect only inside a document.
    const written = [...(this.#host.isConnected ? this.#present : this.#host.children)]
      .filter((part) => part instanceof PART_CLASSES[list] && !made.includes(part))
      .sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
    return [...made, ...written] as PartElements[List][];
  }

  /** Brings the made parts in line with a definition. Those that stay keep their particles. */
  make(definition: Definition): void {
    for (const list of PART_LISTS) {
      const wanted = definition[list] ?? [];
      const made = this.#made[list];
      for (const extra of made.splice(wanted.length)) extra.remove();
      wanted.forEach((part, i) => {
        const element = (made[i] ??= this.#shadow().appendChild(document.createElement(TAGS[list])));
        const effect: Definition = { ...part, version: 1 };
        const names = list === 'children' ? PLACEMENT : fieldsOf(list, true).map(({ property }) => property);
        for (const name of names) {
          Reflect.set(element, name, part[name]);
          delete effect[name];
        }
        if (list === 'children') Reflect.set(element, 'effect', effect);
      });
    }
  }

  /** The parts as JSON, without the values that are the default. */
  toJSON(): Definition {
    const json: Definition = {};
    for (const list of PART_LISTS) {
      const parts = this.list(list).filter((part) => !part.hidden);
      json[list] = parts.map((part) => {
        const values = valuesOf(part, list, true);
        const fields = fieldsOf(list, true).filter(
          ({ property, fallback }) =>
            !sameValue(values[property], fallback) && (list !== 'children' || PLACEMENT.includes(property)),
        );
        const { version, ...effect } = ('toJSON' in part ? part.toJSON() : {}) as Definition;
        return {
          ...Object.fromEntries(fields.map(({ property }) => [property, values[property]])),
          ...effect,
        };
      });
    }
    return json;
  }

  #shadow(): ShadowRoot {
    if (!this.#root) {
      this.#root = this.#host.attachShadow({ mode: 'closed' });
      this.#root.append(document.createElement('slot'));
    }
    return this.#root;
  }
}
