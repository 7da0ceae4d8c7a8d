import { Group, type Object3D } from 'three/webgpu';
import type { Marks } from './inherited.js';

/** The three.js node of an element. The view looks at it again only when it has been touched. */
export class ElementNode extends Group {
  /** The mask of the element's own `layers`; undefined inherits. */
  layerMask: number | undefined = undefined;
  /**
   * Undefined while the element has neither `no-shadow` nor `outline`.
   * @internal
   */
  marks: Marks | undefined = undefined;
  /**
   * Belongs to the view that last looked at the node.
   * @internal
   */
  graphEntry: unknown = undefined;
  /** Not enumerable, so that three's cloning and serialising stay clear of the DOM. */
  declare readonly element: HTMLElement | undefined;

  constructor(element?: HTMLElement) {
    super();
    Object.defineProperty(this, 'element', { value: element });
  }

  /** The mask of the layers that it is on, its own or inherited. */
  get activeLayers(): number {
    return layersAt(this);
  }
}

const standIns = new WeakMap<Object3D, HTMLElement>();

/** Lets an element answer for an object inside a model: pointer events on it go to the element. */
export function setElementOf(object: Object3D, element: HTMLElement | undefined): void {
  if (element) standIns.set(object, element);
  else standIns.delete(object);
}

/** The nearest element that owns this object. */
export function elementOf(object: Object3D): HTMLElement | undefined {
  for (let node: Object3D | null = object; node; node = node.parent) {
    const element = standIns.get(node) ?? (node instanceof ElementNode ? node.element : undefined);
    if (element) return element;
  }
  return undefined;
}

/** The layer mask that applies at an object: the nearest `layerMask`, which parts of models may have too. */
export function layersAt(object: Object3D | null): number {
  if (!object) return 1;
  return (object as Partial<ElementNode>).layerMask ?? layersAt(object.parent);
}
