import { Group, MathUtils, type Object3D } from 'three/webgpu';
import {
  attribute,
  color,
  eulerAngles,
  integer,
  text,
  uniformOr,
  type Vec3,
  vector,
} from '../core/attributes/index.js';
import { toColor } from '../utils/colors.js';
import { define } from '../core/define.js';
import { MESHES_CHANGED } from '../core/meshes-of.js';
import { dismissed } from './made-elements.js';
import { morphWeights } from './morph-weights.js';
import { MADE_ATTRIBUTE, madeFor, NodeScope, scopes } from './node-scope.js';
import { pathOf, type TreeNode } from './node-tree.js';
import { SceneElement } from '../core/scene-element.js';
import { findNode } from './find-nodes.js';
import { type Overrides, setBound, wish } from './node-binding.js';
import { ScopeController } from './scope-controller.js';

const AT_ONCE = { update: false };
const live = (property: 'position' | 'rotation' | 'scale'): object => ({
  update: false,
  read: (element: SceneNode) => element.readTransform(property),
});

/** Where children wait, unseen, until there is a node for them. */
let limbo: Group | undefined;
/** Loads when a `morph` is first set. */
let morphs: typeof import('./node-morphs.js') | undefined;

/**
 * One named part of the model around it, such as a `<gltf-scene>`. Its attributes override the
 * authored and the animated values until they are removed, its children attach to the part, and
 * the part's pointer events arrive on it. Inside another `<scene-node>` it looks only below that one.
 *
 * @summary A named part of a model, as an element.
 * @tag scene-node
 * @attr {boolean} generated - Set on the elements that hooks make. They go when their model does.
 * @cssstate bound - It has found its node.
 */
export class SceneNode extends SceneElement {
  /** The name of the node as authored, or the end of its path, such as `Car/Door`. */
  @attribute(text(), null, AT_ONCE) declare name: string | null;
  /** Which one, from 0 in file order, when several nodes have that name. */
  @attribute(integer({ min: 0 }), 0, AT_ONCE) declare index: number;
  /** Replaces the base colour of the node's materials. A node with no mesh passes it to those below. */
  @attribute(color(), null, AT_ONCE) declare color: string | null;
  /** Where the node is, relative to its parent in the model. When not set, as authored or animated. */
  @attribute(vector(3), '0 0 0', live('position')) declare position: Vec3;
  /** Euler angles about X, Y and Z, in degrees. When not set, as authored or animated. */
  @attribute(eulerAngles(), '0 0 0', live('rotation')) declare rotation: Vec3;
  /** One factor, or one for each axis. When not set, as authored or animated. */
  @attribute(uniformOr(3, vector(3)), '1', live('scale')) declare scale: Vec3;
  /** Weights of the morph targets at and below the node, by name or index, as in `smile 0.5, blink 1`. Others stay as authored or animated. */
  @attribute(morphWeights, null, AT_ONCE) declare morph: Record<string, number> | null;

  readonly #outer = new ScopeController(this, () => this.#bind());
  readonly #inner = new NodeScope();
  #bound?: TreeNode;
  #attempts = 0;

  constructor() {
    super();
    scopes.set(this, this.#inner);
    this.#anchor();
  }

  /** The names from the top of the model down to the node, such as `Car/Door`; null until it is bound. */
  get path(): string | null {
    return this.#bound ? pathOf(this.#bound) : null;
  }

  /** The node's custom properties; empty until it is bound. */
  get extras(): Record<string, unknown> {
    return this.#bound?.authored.extras ?? {};
  }

  /** The node's three.js object; an empty one until it is bound. */
  override get object3D(): Object3D {
    this.#bound?.tree.controller.objectHandedOut();
    return this.#bound?.authored.object3D ?? this.node;
  }

  /** @internal */
  readTransform(property: 'position' | 'rotation' | 'scale'): number[] {
    const object = this.#bound?.authored.object3D;
    if (!object || this.isSet(property)) return this.authored(property);
    const { x, y, z } = object[property];
    // Adding zero turns -0 into 0.
    return [x, y, z].map((value) => (property === 'rotation' ? MathUtils.radToDeg(value) : value) + 0);
  }

  override connectedCallback(): void {
    // A copy of a made element, as in cloned or saved markup. Its model makes its own.
    if (this.hasAttribute(MADE_ATTRIBUTE) && !madeFor.has(this)) queueMicrotask(() => this.remove());
    else super.connectedCallback();
  }

  /** @internal */
  override remove(): void {
    // Libraries that sync the DOM use `removeChild`, so this is the page's own wish.
    dismissed.add(this);
    super.remove();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    const { node } = this;
    const ifSet = <T>(value: T): T | undefined => (this.isSet(property) ? value : undefined);
    if (property === 'name' || property === 'index') this.#bind();
    else if (property === 'position' || property === 'scale')
      this.#wish({ [property]: ifSet(node[property]) });
    else if (property === 'rotation') this.#wish({ quaternion: ifSet(node.quaternion) });
    else if (property === 'morph') this.#applyMorphs(this.#bound);
    else if (property === 'layers') this.#wish({ layerMask: node.layerMask });
    else if (property === 'noShadow' || property === 'outline') this.#wish({ marks: node.marks });
    else if (property === 'color') this.#wish({ color: this.color ? toColor(this.color) : undefined });
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    this.#wish({ visible: hidden ? false : undefined });
  }

  #wish(overrides: Overrides): void {
    wish(this, this.#bound, overrides);
    if (this.#bound && 'color' in overrides) this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  #applyMorphs(node: TreeNode | undefined): void {
    if (!morphs) {
      this.#whenLoaded(import('./node-morphs.js'), (module) => {
        morphs = module;
        this.#applyMorphs(this.#bound);
      });
    } else if (node) {
      morphs.applyMorphs(node);
      // The names and the model are often changed together.
      queueMicrotask(() => morphs?.checkMorphNames(this, node));
    }
  }

  #anchor(): void {
    this.standFor(
      this.#bound?.authored.object3D ?? (limbo ??= Object.assign(new Group(), { visible: false })),
    );
  }

  #bind(): void {
    const { tree, base } = this.#outer.scope ?? {};
    const { name, index } = this;
    const made = madeFor.get(this);
    const attempt = ++this.#attempts;
    let node = made?.tree === tree && made?.authored.name === name ? made : undefined;
    if (tree && name !== null) node ??= findNode(tree, base, name, index);
    if (tree && !node) {
      this.#whenLoaded(import('./unknown-name.js'), ({ describeUnknownName }) => {
        // The name and the model are often changed together.
        if (attempt === this.#attempts && Reflect.get(tree.controller.element, 'hooked'))
          this.warn(describeUnknownName(tree, base, name, index));
      });
    }
    if (node === this.#bound) return;

    const last = this.#bound;
    if (last) setBound(this, last, false);
    this.#bound = node;
    if (node) setBound(this, node, true);
    if (morphs && this.morph) for (const one of [last, node]) this.#applyMorphs(one);
    if (node && node.elements.length > 1)
      this.#whenLoaded(import('./shared-pointer.js'), ({ sharePointerEvents }) => sharePointerEvents(node));
    this.setState('bound', node !== undefined);
    this.#anchor();
    this.#inner.set(node?.tree, node);
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  #whenLoaded<Module>(module: Promise<Module>, use: (module: Module) => void): void {
    this.waitFor(module.then(use).catch(reportError));
  }
}

define('scene-node', SceneNode);

declare global {
  interface HTMLElementTagNameMap {
    'scene-node': SceneNode;
  }
}
