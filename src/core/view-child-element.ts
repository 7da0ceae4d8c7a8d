import type { PropertyValues } from 'lit';
import type { Object3D } from 'three/webgpu';
import { DioramaElement } from './diorama-element.js';
import { ElementNode } from './element-node.js';
import { showing } from './motion/showing.js';
import {
  findParent,
  parentOffer,
  registerParent,
  type SceneChild,
  type SceneParent,
  setIndirect,
  watchSlotsAround,
} from './scene-tree.js';
import { isInert } from '../utils/dom.js';
import { tagLoads, whenTagsLoaded } from '../utils/tag-loads.js';
import type { FrameTask, Phase, ViewContext } from './view-context.js';

interface TaskEntry {
  readonly phase: Phase;
  readonly task: FrameTask;
  stop?: () => void;
}

/** An element that lives in a view: it finds its parent, follows moves and takes part in frames. */
export class ViewChildElement extends DioramaElement {
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /** The element's own node. After changing anything in or below it, call `invalidate()`. */
  protected readonly node: ElementNode = new ElementNode(this);

  readonly #offer: SceneParent = {
    element: this,
    viewContext: undefined,
    anchor: this.node,
    object: this.node,
  };
  #parent?: SceneParent;
  #tasks?: TaskEntry[];
  #pendingWork?: Set<Promise<unknown>>;
  #watched = false;
  #checkingPlacement = false;
  #waitedForParent = false;
  #reportedMisplaced = false;

  constructor() {
    super();
    registerParent(this.#offer);
  }

  /** The `<scene-view>` that shows this element, or null. */
  get view(): HTMLElementTagNameMap['scene-view'] | null {
    return (this.viewContext?.element ?? null) as HTMLElementTagNameMap['scene-view'] | null;
  }

  /** The view that the element is in, as elements see it. */
  protected get viewContext(): ViewContext | undefined {
    return this.#offer.viewContext;
  }

  /** The nearest kit element around this one, which may be the view. */
  protected get sceneParent(): HTMLElement | undefined {
    return this.#parent?.element;
  }

  /** The kit elements whose `sceneParent` this one is, in no fixed order. */
  protected get sceneChildren(): ViewChildElement[] {
    return [...(this.#offer.children ?? [])] as ViewChildElement[];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#reportedMisplaced = false;
    this.relink();
    watchSlotsAround(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.relink();
    // After a move it is connected again already.
    this.viewContext?.reorder();
  }

  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    super.attributeChangedCallback(name, old, text);
    if (name === 'hidden') this.hiddenChanged(text !== null);
  }

  /** @internal */
  override waitForCode(work: Promise<unknown>): void {
    this.waitFor(work);
  }

  /** @internal */
  relink(): void {
    const search = isInert(this) ? undefined : findParent(this);
    const waiting = search?.undecided && !this.#waitedForParent;
    const parent = search && (search.parent ?? (waiting ? undefined : this.#fallbackOffer()));
    setIndirect(this as SceneChild, search !== undefined && parent?.element !== this.parentNode);
    const previous = this.#parent;
    if (parent !== previous) {
      previous?.children?.delete(this);
      if (parent) (parent.children ??= new Set()).add(this);
      this.#parent = parent;
    }
    if (this.node.parent !== (parent?.anchor ?? null)) {
      if (parent) parent.anchor.add(this.node);
      else this.node.removeFromParent();
    }
    this.#setViewContext(parent?.viewContext);
    if (parent !== previous) {
      for (const controller of this.elementControllers) controller.hostParentChanged?.(previous?.element);
      this.parentChanged(previous?.element);
    }
    this.invalidate();
    if (search && !parent) this.checkPlacement();
  }

  /** Says that the element's node changed, and asks for a frame. */
  protected invalidate(): void {
    this.viewContext?.touch(this.node);
  }

  /** Runs a task in every frame of whatever view the element is in. Returns a way to stop it. */
  protected everyFrame(phase: Phase, task: FrameTask): () => void {
    // Scripts run in this phase too, and read what the page does. So a task sees only its own element as shown.
    const own: FrameTask = phase === 'animate' ? (frame) => showing(this, () => task(frame)) : task;
    const entry: TaskEntry = { phase, task: own, stop: this.viewContext?.addTask(phase, own) };
    (this.#tasks ??= []).push(entry);
    return () => {
      entry.stop?.();
      this.#tasks = this.#tasks?.filter((other) => other !== entry);
    };
  }

  /** Makes `settled()`, `step()` and `toBlob()` wait for some work, also in a view that the element joins meanwhile. */
  protected waitFor(work: Promise<unknown>): void {
    const pending = (this.#pendingWork ??= new Set()).add(work);
    const forget = (): boolean => pending.delete(work);
    work.then(forget, forget);
    this.viewContext?.track(work);
  }

  /** Has the view check the node in every frame, because the page may change it at any time. */
  protected watchNode(): void {
    if (this.#watched) return;
    this.#watched = true;
    this.viewContext?.watch(this.node);
  }

  /** Makes child elements attach to another object than this element's node. */
  protected anchorChildrenTo(anchor: Object3D): void {
    this.#offer.anchor = anchor;
    this.#relinkChildren();
  }

  /**
   * Makes the element stand for another object than its node, to which its children attach too.
   * @internal
   */
  protected standFor(object: Object3D): void {
    this.#offer.object = object;
    this.anchorChildrenTo(object);
  }

  /** Runs at once when the element joins, leaves or changes its view. */
  protected viewChanged(_previous: ViewContext | undefined): void {}

  /** Runs at once when `sceneParent` changes. */
  protected parentChanged(_previous: HTMLElement | undefined): void {}

  protected hiddenChanged(hidden: boolean): void {
    this.node.visible = !hidden;
    this.invalidate();
  }

  /** A parent for an element that found none around it, such as a `<scene-view>` in its shadow root. */
  protected fallbackParent(): HTMLElement | undefined {
    return undefined;
  }

  /** Says where the tag belongs, when it is somewhere else. */
  protected misplaced(): void {
    this.warn('shows nothing here. It belongs inside a <scene-view>.');
  }

  /**
   * Checks in a later task whether the element is in a good place. A wrapper may be about to render a
   * view around its slot.
   * @internal
   */
  protected checkPlacement(): void {
    if (this.#checkingPlacement) return;
    this.#checkingPlacement = true;
    setTimeout(async () => {
      // `auto.js` may be fetching the code of a tag between it and its parent.
      if (this.#parent && tagLoads().size > 0) await whenTagsLoaded();
      if (!this.#parent) {
        // A wrapper such as Angular's <app-root> is never defined.
        this.#waitedForParent = true;
        if (this.isConnected) this.relink();
      }
      this.#checkingPlacement = false;
      if (isInert(this) || (!this.#parent && findParent(this).undecided)) return;
      const explained = this.elementControllers.filter((controller) => controller.hostPlacementCheck?.());
      if (this.#parent || explained.length > 0 || this.#reportedMisplaced) return;
      this.#reportedMisplaced = true;
      this.misplaced();
    });
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.invalidate();
  }

  #setViewContext(viewContext: ViewContext | undefined): void {
    const previous = this.viewContext;
    if (viewContext === previous) return;
    previous?.drop(this.node);
    this.#offer.viewContext = viewContext;
    for (const entry of this.#tasks ?? []) {
      entry.stop?.();
      entry.stop = viewContext?.addTask(entry.phase, entry.task);
    }
    if (this.#watched) viewContext?.watch(this.node);
    for (const work of this.#pendingWork ?? []) viewContext?.track(work);
    for (const controller of this.elementControllers) controller.hostViewChanged?.(previous);
    this.viewChanged(previous);
    this.#relinkChildren();
  }

  #relinkChildren(): void {
    if (this.#offer.children) for (const child of [...this.#offer.children]) child.relink();
  }

  #fallbackOffer(): SceneParent | undefined {
    const element = this.fallbackParent();
    return element && parentOffer(element);
  }
}
