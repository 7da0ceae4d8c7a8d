import { SceneController, type SceneElement } from '../base.js';
import { messageOf } from '../utils/errors.js';
import type { LineMesh, LineStyle } from './drawing/line-mesh.js';
import type { Run } from './line-path.js';

/** Kept, so that only the page's first line waits for it. */
let code: typeof import('./drawing/line-mesh.js') | undefined;

/** Loads the code that draws lines on first use, and keeps a line's mesh up to date. */
export class LineController extends SceneController<SceneElement & LineStyle> {
  readonly #currentPath: () => readonly Run[];
  #mesh?: LineMesh;
  #shown?: readonly Run[];
  #stopTasks: (() => void)[] = [];

  /** `currentPath` gives the same array for as long as the line has the same shape. */
  constructor(host: SceneElement & LineStyle, currentPath: () => readonly Run[]) {
    super(host);
    this.#currentPath = currentPath;
  }

  override hostUpdate(): void {
    this.#mesh?.setStyle(this.host);
    if (this.#stopTasks.length > 0) return;
    // The first is in time for the cameras to see the new bounds, and the second follows all that has moved since.
    this.#stopTasks = (['animate', 'overlay'] as const).map((phase) =>
      this.everyFrame(phase, () => this.#draw()),
    );
    if (code) return;
    const loading = import('./drawing/line-mesh.js').then(
      (module) => {
        code = module;
        this.invalidate();
      },
      (error) => this.host.warn(`cannot draw: ${messageOf(error)}`),
    );
    this.waitFor(loading);
  }

  override hostReleased(): void {
    for (const stop of this.#stopTasks.splice(0)) stop();
    this.#mesh?.dispose();
    this.#mesh = this.#shown = undefined;
  }

  #draw(): void {
    const path = code && this.#currentPath();
    if (!code || !path || path === this.#shown) return;
    this.#shown = path;
    const mesh = (this.#mesh ??= new code.LineMesh(this.host, () => this.viewContext));
    mesh.setPath(path);
    // Cameras frame what joins the scene, so the mesh joins when it has bounds.
    if (path.length === 0) mesh.removeFromParent();
    else if (!mesh.parent) this.node.add(mesh);
    this.invalidate();
  }
}
