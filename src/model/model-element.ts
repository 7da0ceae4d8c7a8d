import { Box3, Group, Vector3 } from 'three/webgpu';
import { AssetElement } from '../core/asset-element.js';
import { attribute, number } from '../core/attributes/index.js';
import { messageOf, quote } from '../utils/errors.js';
import { MadeElements } from './made-elements.js';
import type { AuthoredNode, ModelHook, ModelNode } from './model-node.js';
import { makeElement, NodeScope, scopes } from './node-scope.js';
import { NodeTree, pathOf, type TreeNode } from './node-tree.js';

export type { AuthoredNode };

/** One load's model, while it is shown. */
interface Presented {
  readonly tree: NodeTree;
  readonly bounds: () => Box3;
  /** The elements that `node.element()` made. */
  made?: MadeElements;
  /** What the hook put into `<scene-node>`s that outlast the model. */
  readonly added: ChildNode[];
  /** Carries the transform of `fit`, which leaves the root's own to its author. */
  holder?: Group;
  hookRan?: boolean;
}

/**
 * An element that shows a model with named parts.
 *
 * @fires {Event} hooked - Every hook has run on a newly loaded model. Follows `load`.
 * @cssstate hooked - The latest model has loaded and every hook has run on it.
 */
export abstract class ModelElement<Asset = unknown> extends AssetElement<Asset> {
  /** Scales the model so that its longest side has this length, and stands it centred on its origin. */
  @attribute(number({ above: 0 }), null, { update: false }) declare fit: number | null;

  readonly #scope = new NodeScope();
  #presented?: Presented;
  #hook: ModelHook | null = null;
  #hooked = false;
  #unloaded = false;

  constructor() {
    super();
    scopes.set(this, this.#scope);
  }

  /**
   * Runs once for each node of each load, before the model is first drawn.
   * A first hook that is set late runs at once; one that replaces another waits for the next load.
   */
  get hook(): ModelHook | null {
    return this.#hook;
  }

  set hook(hook: ModelHook | null | undefined) {
    this.#hook = typeof hook === 'function' ? hook : null;
    if (hook && !this.#hook) this.warn(`cannot use hook=${quote(hook)}. It accepts a function.`);
    if (this.#hooked) this.#runHook();
  }

  /** Whether the latest model has loaded and every hook has run on it. */
  get hooked(): boolean {
    return this.#hooked;
  }

  /** Fetches the file afresh and hooks it again, in place of the model and all that hooks made. */
  override reload(): Promise<void> {
    this.#unloaded = false;
    this.#setHooked(false);
    return super.reload();
  }

  /** Removes the model and all that hooks made. The tag stays, and loads again on `reload()` or a new `src`. */
  unload(): void {
    this.#unloaded = true;
    this.sourceController.unload();
  }

  /**
   * Shows this element's own copy of a model in place of the last one, and hooks it.
   *
   * Call it from `show`, with the root's transform final, and before disposing the last copy.
   * After changing the colours or materials of a presented model, fire `MESHES_CHANGED`: the
   * colours of its `<scene-node>`s are then put back on top.
   *
   * @param bounds The box that `fit` goes by, in the element's space. By default that of the meshes' boxes.
   */
  protected present(root: AuthoredNode | undefined, bounds?: () => Box3): void {
    this.#withdraw();
    this.invalidate();
    if (!root) return;
    const box = bounds ? undefined : new Box3().setFromObject(root.object3D);
    const tree = new NodeTree(root, {
      element: this,
      invalidate: () => this.invalidate(),
      watch: () => this.watchNode(),
    });
    const presented = (this.#presented = { tree, added: [], bounds: bounds ?? (() => box as Box3) });
    this.#unloaded = false;
    this.node.add(root.object3D);
    this.#applyFit();
    this.#scope.set(tree);
    this.#runHook();
    if (this.#presented !== presented) return;
    this.#setHooked(true);
    queueMicrotask(() => {
      if (this.#presented === presented && this.#hooked) this.dispatchEvent(new Event('hooked'));
    });
  }

  /** Call after the shown model has changed its size or shape, so that `fit` and the cameras follow. */
  protected boundsChanged(): void {
    this.#applyFit();
    this.viewContext?.reframe();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'fit') this.#applyFit();
    // Setting the same `src` again changes nothing, except after `unload()`.
    if (property === 'src' && this.#unloaded) {
      this.#unloaded = false;
      void this.loadInstead(undefined);
    }
  }

  protected override loadStarted(): void {
    super.loadStarted();
    this.#unloaded = false;
    this.#setHooked(false);
  }

  protected override release(): void {
    super.release();
    if (this.#unloaded) this.sourceController.unload();
  }

  #withdraw(): void {
    const presented = this.#presented;
    if (!presented) return;
    this.#presented = undefined;
    this.#setHooked(false);
    presented.made?.dispose();
    for (const child of presented.added) child.remove();
    this.#scope.set(undefined);
    presented.holder?.removeFromParent();
    presented.tree.root.object3D.removeFromParent();
  }

  #setHooked(hooked: boolean): void {
    this.#hooked = hooked;
    this.setState('hooked', hooked);
  }

  #applyFit(): void {
    const { fit } = this;
    const presented = this.#presented;
    if (!presented || !(fit || presented.holder)) return;
    if (!presented.holder) this.node.add((presented.holder = new Group().add(presented.tree.root.object3D)));
    const { position, scale } = presented.holder;
    position.setScalar(0);
    scale.setScalar(1);
    const box = presented.bounds();
    const longest = Math.max(...box.getSize(new Vector3()));
    if (fit && longest > 0 && longest < Infinity) {
      scale.setScalar(fit / longest);
      box.getCenter(position).setY(box.min.y).multiply(scale).negate();
    }
    this.invalidate();
    this.viewContext?.reframe();
  }

  #runHook(): void {
    const hook = this.#hook;
    const presented = this.#presented;
    if (!hook || !presented || presented.hookRan) return;
    presented.hookRan = true;
    for (const node of presented.tree.nodes) {
      // A hook may unload the model.
      if (this.#presented !== presented) return;
      const report = (error: unknown): void =>
        this.warn(
          `has a hook that failed on ${quote(node.authored.name)} (path ${quote(pathOf(node))}): ${messageOf(error)}`,
        );
      const written = node.elements.at(0);
      const before = written && new Set(written.childNodes);
      try {
        const result = hook.call(this, this.#publicNode(node, presented));
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
      for (const child of written?.childNodes ?? []) if (!before?.has(child)) presented.added.push(child);
    }
    this.invalidate();
  }

  #publicNode(node: TreeNode, presented: Presented): ModelNode {
    const { name, extras, object3D } = node.authored;
    return {
      name,
      extras,
      isRoot: !node.parent,
      get path() {
        return pathOf(node);
      },
      get object3D() {
        node.tree.owner.watch();
        return object3D;
      },
      element: () => {
        let element = node.elements.at(0) ?? presented.made?.get(node);
        if (!element?.parentNode) {
          element = makeElement(node);
          // A hook that awaited something may ask after its model has gone.
          if (this.#presented === presented)
            (presented.made ??= new MadeElements(this)).set(node, this.appendChild(element));
        }
        return element as HTMLElementTagNameMap['scene-node'];
      },
    };
  }
}
