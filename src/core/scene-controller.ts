import type { ElementController } from './element-controller.js';
import type { ElementNode } from './element-node.js';
import type { ViewChildElement } from './view-child-element.js';
import type { FrameTask, Phase, ViewContext } from './view-context.js';

// The callbacks are optional, which only an interface of the same name can say for a class.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars */
export interface SceneController<
  Host extends ViewChildElement = ViewChildElement,
> extends ElementController {}
/* eslint-enable */

/**
 * The base of a controller for an element in a view. It adds itself to its host, and can do what the
 * host's own methods can. Brackets are TypeScript's way to reach those protected members.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class SceneController<Host extends ViewChildElement = ViewChildElement> {
  protected readonly host: Host;

  constructor(host: Host) {
    this.host = host;
    // Lit calls `hostConnected` at once on a connected host, when a subclass has no fields yet.
    if (host.renderRoot === undefined) host.addController(this);
    else queueMicrotask(() => host.addController(this));
  }

  /** The host's three.js node. */
  protected get node(): ElementNode {
    return this.host['node'];
  }

  /** The view that the host is in. */
  protected get viewContext(): ViewContext | undefined {
    return this.host['viewContext'];
  }

  /** The nearest kit element around the host. */
  protected get sceneParent(): HTMLElement | undefined {
    return this.host['sceneParent'];
  }

  /** Says that the host's node changed, and asks for a frame. */
  protected invalidate(): void {
    this.host['invalidate']();
  }

  /** Has the view check the host's node in every frame, because the page may change it. */
  protected watchNode(): void {
    this.host['watchNode']();
  }

  /** Runs a task in every frame of whatever view the host is in. Returns a way to stop it. */
  protected everyFrame(phase: Phase, task: FrameTask): () => void {
    return this.host['everyFrame'](phase, task);
  }

  /** Makes the view's `settled()`, `step()` and `toBlob()` wait for some work. */
  protected waitFor(work: Promise<unknown>): void {
    this.host['waitFor'](work);
  }

  /** Turns a custom state of the host on or off. */
  protected setState(name: string, on: boolean): void {
    this.host['setState'](name, on);
  }

  /** Applies the host's attribute changes now, if some are waiting for their microtask. */
  protected flushUpdate(): void {
    this.host['flushUpdate']();
  }
}
