import { Box3, type Color, Group, type Mesh, type Object3D, Vector3 } from 'three/webgpu';
import { AssetElement } from '../core/asset-element.js';
import type { LoadContext } from '../core/assets/load-context.js';
import { attribute, number } from '../core/attributes/index.js';
import { authoredMaterialsOf } from '../utils/objects.js';
import { toColor } from '../utils/colors.js';
import { quote } from '../utils/errors.js';
import { authoredNodeOf } from './authored-nodes.js';
import { HookRunner } from './hook-runner.js';
import type { ModelLoadContext } from './loading/model-loader.js';
import { ModelController } from './model-controller.js';
import type { AuthoredNode, ModelHook } from './model-node.js';
import { setModelColor } from './node-colors.js';
import { NodeScope, scopes } from './node-scope.js';
import { NodeTree } from './node-tree.js';

/** One load's model, while it is shown. */
interface Presented {
  readonly tree: NodeTree;
  readonly bounds: () => Box3;
  readonly hooks: HookRunner;
  readonly materials: ReadonlySet<string>;
  /** Carries the transform of `fit`, which leaves the root's own to its author. */
  holder?: Group;
}

/** A geometry's box takes in the extremes of all its morph targets, so a model that has some is measured by its vertices. */
function boxOf(model: Object3D): Box3 {
  let morphs = false;
  model.traverse((object) => (morphs ||= Boolean((object as Mesh).morphTargetInfluences)));
  if (morphs) model.updateMatrixWorld();
  return new Box3().setFromObject(model, morphs);
}

function materialNamesIn(model: Object3D): Set<string> {
  const names = new Set<string>();
  model.traverse((object) => {
    for (const { name } of authoredMaterialsOf(object)) if (name) names.add(name);
  });
  return names;
}

/**
 * An element that shows a model with named parts. Give it a static `loadModel`. For more control,
 * override `load` and `show` in its place, and call `present` from `show`.
 *
 * @fires {Event} hooked - Every hook has run on a newly loaded model. Follows `load`.
 * @cssstate hooked - The latest model has loaded and every hook has run on it.
 */
export class ModelElement<Asset = Object3D> extends AssetElement<Asset> {
  /** The endings, such as `.stl`, by which `open()` tells the model among several files. With none it takes the first. */
  static extensions: readonly string[] = [];

  /**
   * Reads a file into three.js objects. It runs once for all tags of the class that name the file. Each
   * shows a copy, and the geometries, materials and textures are disposed when the last one has gone.
   */
  static loadModel(_url: string, _context: ModelLoadContext): Promise<Object3D> | Object3D {
    throw new TypeError('its class has no static loadModel(url, context)');
  }

  /** Scales the model so that its longest side has this length, and stands it centred on its origin. */
  @attribute(number({ above: 0 }), null, { update: false }) declare fit: number | null;

  readonly #controller = new ModelController(this);
  readonly #scope = new NodeScope();
  #presented?: Presented;
  #hook: ModelHook | null = null;
  #color?: Color;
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
    if (this.#hooked && this.#hook) this.#presented?.hooks.run(this.#hook);
  }

  /** Whether the latest model has loaded and every hook has run on it. */
  get hooked(): boolean {
    return this.#hooked;
  }

  /** The authored names of the loaded model's materials, which `<mesh-material name>` picks from. */
  get materials(): string[] {
    return [...(this.#presented?.materials ?? [])];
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

  /** Shows dropped or picked files in place of `src`: a model, with any files that it names. Settles as `loaded` does. */
  open(files: File | Iterable<File> | ArrayLike<File>): Promise<void> {
    const loader = this.constructor as typeof ModelElement;
    const { extensions } = loader;
    const all = 'arrayBuffer' in files ? [files] : Array.from(files);
    const isModel = ({ name }: File): boolean =>
      extensions.length === 0 ||
      extensions.some((ending) => name.toLowerCase().endsWith(ending.toLowerCase()));
    const main = all.find(isModel);
    return this.loadInstead({
      name: main?.name ?? 'the files',
      load: async (context) =>
        (await import('./loading/load-model.js')).openCopy(loader, main, all, context) as Asset,
    });
  }

  /** By default, this tag's copy of what `loadModel` gives. */
  protected override async load(url: string, context: LoadContext): Promise<Asset> {
    const { loadCopy } = await import('./loading/load-model.js');
    return loadCopy(this.constructor as typeof ModelElement, url, context) as Asset;
  }

  protected override show(model: Asset | undefined): void {
    this.present(model ? authoredNodeOf(model as unknown as Object3D) : undefined);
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
    const box = bounds ? undefined : boxOf(root.object3D);
    const tree = new NodeTree(root, this.#controller);
    const presented = {
      tree,
      hooks: new HookRunner(this, tree),
      bounds: bounds ?? (() => box as Box3),
      materials: materialNamesIn(root.object3D),
    };
    this.#presented = presented;
    this.#unloaded = false;
    this.node.add(root.object3D);
    this.#applyFit();
    setModelColor(tree, this.#color);
    this.#scope.set(tree);
    if (this.#hook) presented.hooks.run(this.#hook);
    if (this.#presented !== presented) return;
    this.#setHooked(true);
    queueMicrotask(() => {
      if (this.#presented === presented && this.#hooked) this.dispatchEvent(new Event('hooked'));
    });
  }

  /** Gives this model and later ones a CSS colour in place of their materials', or with null their own. A `<scene-node color>` wins over it. */
  protected setColor(color: string | null): void {
    this.#color = color ? toColor(color) : undefined;
    if (this.#presented) setModelColor(this.#presented.tree, this.#color);
    this.invalidate();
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
    presented.hooks.dispose();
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
}
