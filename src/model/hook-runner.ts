import { messageOf, quote } from '../utils/errors.js';
import { MadeElements } from './made-elements.js';
import type { ModelHook, ModelNode } from './model-node.js';
import { makeElement } from './node-scope.js';
import { type NodeTree, pathOf, type TreeNode } from './node-tree.js';

type Model = HTMLElement & { warn(message: string): void };

/** Runs a model's `hook` function on the nodes of one load, and removes what it made when that load goes. */
export class HookRunner {
  readonly #model: Model;
  readonly #tree: NodeTree;
  /** The elements that `node.element()` made. */
  #made?: MadeElements;
  /** What the hook put into `<scene-node>`s that outlast the model. */
  readonly #added: ChildNode[] = [];
  #ran = false;
  #disposed = false;

  constructor(model: Model, tree: NodeTree) {
    this.#model = model;
    this.#tree = tree;
  }

  /** Does nothing when a hook has run on this load already. */
  run(hook: ModelHook): void {
    if (this.#ran) return;
    this.#ran = true;
    for (const node of this.#tree.nodes) {
      // A hook may unload the model.
      if (this.#disposed) return;
      const report = (error: unknown): void =>
        this.#model.warn(
          `has a hook that failed on ${quote(node.authored.name)} (path ${quote(pathOf(node))}): ${messageOf(error)}`,
        );
      const written = node.elements.at(0);
      const before = written && new Set(written.childNodes);
      try {
        const result = hook.call(this.#model, this.#publicNode(node));
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
      for (const child of written?.childNodes ?? []) if (!before?.has(child)) this.#added.push(child);
    }
    this.#tree.controller.objectChanged();
  }

  dispose(): void {
    this.#disposed = true;
    this.#made?.dispose();
    for (const child of this.#added) child.remove();
  }

  #publicNode(node: TreeNode): ModelNode {
    const { name, extras, object3D } = node.authored;
    return {
      name,
      extras,
      isRoot: !node.parent,
      get path() {
        return pathOf(node);
      },
      get object3D() {
        node.tree.controller.objectHandedOut();
        return object3D;
      },
      element: () => {
        let element = node.elements.at(0) ?? this.#made?.get(node);
        if (!element?.parentNode) {
          element = makeElement(node);
          // A hook that awaited something may ask after its model has gone.
          if (!this.#disposed)
            (this.#made ??= new MadeElements(this.#model)).set(node, this.#model.appendChild(element));
        }
        return element as HTMLElementTagNameMap['scene-node'];
      },
    };
  }
}
