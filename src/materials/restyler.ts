import type { Material, Mesh, Object3D } from 'three/webgpu';
import {
  ElementNode,
  type MaterialOverride,
  MESHES_CHANGED,
  setMaterialOverride,
  SharedMesh,
} from '../base.js';
import { toColor } from '../utils/colors.js';
import { Emitter } from '../utils/emitter.js';
import { authoredMaterialsOf } from '../utils/objects.js';
import { type Layer, type NodeColor, resolveLayers } from './layers.js';
import { isEmpty } from './style.js';
import { leaseStyle, releaseStyle, type StyleLease } from './styled-materials.js';

/** One for each material of an object; undefined where the material stays as it is. */
type Leases = (StyleLease | undefined)[];
type Layers = readonly (Layer | NodeColor)[];

const restylers = new WeakMap<ElementNode, Restyler>();

function inDocumentOrder(a: Layer, b: Layer): number {
  return a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1;
}

/** Applies the `<mesh-material>`s of one shape or model to its meshes. */
export class Restyler {
  /** The element has other meshes or materials, which have been restyled. */
  readonly meshesChanged = new Emitter();
  readonly owner: HTMLElement;
  /** Whether the element is a model, with named nodes and materials. */
  readonly isModel: boolean;

  readonly #root: ElementNode;
  readonly #layers = new Map<Object3D, Layer[]>();
  readonly #applied = new Map<Object3D, Leases>();
  #nodeColors?: Map<Object3D, NodeColor>;
  /** The event that is about to tell others, such as particles, of our changes. */
  #announcement?: Event;

  private constructor(root: ElementNode, owner: HTMLElement) {
    this.#root = root;
    this.owner = owner;
    this.isModel = 'materials' in owner;
  }

  /** That of the element to which an object belongs. */
  static at(object: Object3D | null): Restyler | undefined {
    if (!(object instanceof ElementNode)) return object ? Restyler.at(object.parent) : undefined;
    if (object.element && !restylers.has(object)) restylers.set(object, new Restyler(object, object.element));
    return restylers.get(object);
  }

  /** Puts one layer in place of another. Either may be missing. */
  swap(old: Layer | undefined, layer: Layer | undefined): void {
    const others = old ? this.#layers.get(old.anchor)?.filter((other) => other !== old) : undefined;
    if (old && others?.length) this.#layers.set(old.anchor, others);
    else if (old) this.#layers.delete(old.anchor);
    if (layer)
      this.#layers.set(
        layer.anchor,
        [...(this.#layers.get(layer.anchor) ?? []), layer].sort(inDocumentOrder),
      );
    if (old && old.anchor !== layer?.anchor) this.#restyle(old.anchor);
    if (layer) this.#restyle(layer.anchor);
    if (this.#layers.size > 0) return this.owner.addEventListener(MESHES_CHANGED, this.#ownerChanged, true);
    this.owner.removeEventListener(MESHES_CHANGED, this.#ownerChanged, true);
    this.#nodeColors = undefined;
    this.#apply(new Map(), [...this.#applied.keys()]);
  }

  /** The objects at and below one that can be restyled. Those of other elements are left out. */
  meshesBelow(top: Object3D): Mesh[] {
    return [...this.#collect(top, []).keys()];
  }

  readonly #ownerChanged = (event: Event): void => {
    if (event.target !== this.owner || event === this.#announcement) return;
    this.#nodeColors = undefined;
    this.#apply(this.#collect(this.#root, []), [...this.#applied.keys()]);
    this.meshesChanged.emit();
  };

  #restyle(top: Object3D): void {
    let above: Layers = [];
    for (let object = top; object !== this.#root && object.parent; object = object.parent)
      above = [...this.#layersAt(object.parent), ...above];
    const found = this.#collect(top, above);
    this.#apply(found, [...found.keys()]);
    this.#announce();
  }

  #layersAt(object: Object3D): Layers {
    this.#nodeColors ??= this.#findNodeColors();
    const [color, layers = []] = [this.#nodeColors.get(object), this.#layers.get(object)];
    return color ? [color, ...layers] : layers;
  }

  #findNodeColors(): Map<Object3D, NodeColor> {
    const nodes = this.owner.querySelectorAll<HTMLElementTagNameMap['scene-node']>('scene-node[color]');
    return new Map(
      [...nodes].flatMap((node) => (node.color ? [[node.object3D, { color: toColor(node.color) }]] : [])),
    );
  }

  #collect(object: Object3D, above: Layers, found = new Map<Mesh, Layers>()): Map<Mesh, Layers> {
    const own = this.#layersAt(object);
    const layers = own.length > 0 ? [...above, ...own] : above;
    // Other tags' plain meshes, such as a grid's or a particle effect's, have shaders that no style can change.
    if (object instanceof SharedMesh || (this.isModel && 'geometry' in object))
      found.set(object as Mesh, layers);
    for (const child of object.children)
      if (!(child instanceof ElementNode)) this.#collect(child, layers, found);
    return found;
  }

  /** All styles are let go first, so that one which only these objects use can be changed in place. */
  #apply(found: Map<Mesh, Layers>, outdated: Object3D[]): void {
    const previous = new Map(outdated.map((object) => [object, this.#applied.get(object) ?? []]));
    for (const [object, leases] of previous) {
      for (const lease of leases) if (lease) releaseStyle(lease);
      if (this.#applied.delete(object)) setMaterialOverride(object, undefined);
    }
    for (const [object, layers] of found)
      if (layers.some((layer) => 'style' in layer))
        this.#override(object, layers, previous.get(object) ?? []);
  }

  #override(object: Mesh, layers: Layers, previous: Leases): void {
    const materials = authoredMaterialsOf(object);
    const resolved = materials.map((material) => resolveLayers(object, material, layers, !this.isModel));
    const leases = resolved.map(({ style, surface }, index) =>
      isEmpty(style) ? undefined : leaseStyle(style, surface, previous[index]),
    );
    const materialFor = (own: Material): Material =>
      leases[leases.length > 1 ? materials.indexOf(own) : 0]?.value.materialFor(own) ?? own;
    // Now, so that a shader has run before the next frame asks whether it moves.
    materials.forEach(materialFor);
    // A batch moves its vertices before a shader sees them, which would change what `positionLocal` means.
    const override: MaterialOverride = {
      materialFor,
      color: resolved[0]?.color,
      batchable: !resolved[0]?.style.shader,
    };
    this.#applied.set(object, leases);
    setMaterialOverride(object, override);
  }

  #announce(): void {
    if (this.#announcement) return;
    const event = (this.#announcement = new Event(MESHES_CHANGED));
    queueMicrotask(() => {
      this.owner.dispatchEvent(event);
      this.#announcement = undefined;
    });
  }
}
