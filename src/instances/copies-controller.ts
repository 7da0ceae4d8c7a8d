import { Group } from 'three/webgpu';
import { SceneController, type SceneElement } from '../base.js';
import { messageOf } from '../utils/errors.js';
import type { CopyArrays } from './drawing/copy-data.js';
import type { CopyDrawer } from './drawing/copy-drawer.js';

const ARRAYS = ['positions', 'rotations', 'scales', 'colors'];

/** The controller of a `<mesh-instances>`. It loads the drawer on first use, and runs it in each frame. */
export class CopiesController extends SceneController<SceneElement & CopyArrays> {
  /** Holds the nodes of the child tags, unseen. */
  readonly templates = Object.assign(new Group(), { visible: false });
  #drawer?: CopyDrawer;
  /** Undefined while the element is released. */
  #stopTasks?: (() => void)[];

  /** Has the copies from `first` up to `end` written again before they are next drawn or picked. */
  outdate(first: number, end: number): void {
    this.#drawer?.outdate(first, end);
    this.invalidate();
  }

  override hostAttributeSet(property: string): void {
    if (ARRAYS.includes(property)) this.outdate(0, Infinity);
  }

  override hostUpdate(): void {
    if (this.#stopTasks) return;
    this.node.add(this.templates);
    const draw = (): void => this.#drawer?.update();
    // The first is in time for the cameras to see the new bounds, and the second takes what scripts did since.
    const tasks = (this.#stopTasks = [this.everyFrame('animate', draw), this.everyFrame('overlay', draw)]);
    const start = ({ CopyDrawer }: typeof import('./drawing/copy-drawer.js')): void => {
      if (tasks !== this.#stopTasks) return;
      this.#drawer = new CopyDrawer(this.host, this.node, this.templates, () => this.invalidate());
      this.invalidate();
    };
    const fail = (error: unknown): void => this.host.warn(`cannot draw: ${messageOf(error)}`);
    this.waitFor(import('./drawing/copy-drawer.js').then(start, fail));
  }

  override hostReleased(): void {
    for (const stop of this.#stopTasks ?? []) stop();
    this.#drawer?.dispose();
    this.#drawer = this.#stopTasks = undefined;
  }
}
