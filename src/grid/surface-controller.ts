import { SceneController, type ViewChildElement } from '../base.js';
import { messageOf } from '../utils/errors.js';
import type { CellStore } from './cell-store.js';
import type { GridLayout } from './grid-layout.js';
import { type GridStyle, GridSurface } from './grid-surface.js';
import type { CellPainter } from './painting/cell-painter.js';

/** The exports of the lazy modules that have loaded so far. All grids share them. */
const loaded: Partial<typeof import('./endless-surface.js') & typeof import('./painting/cell-painter.js')> =
  {};

/**
 * Builds, updates and frees the mesh of a grid and the textures of its painted cells. The code for an
 * endless grid and for painted cells loads on first use.
 */
export class SurfaceController extends SceneController {
  readonly #store: CellStore;
  #surface?: GridSurface;
  #painter?: CellPainter;

  constructor(host: ViewChildElement, store: CellStore) {
    super(host);
    this.#store = store;
    this.everyFrame('overlay', ({ gpu }) => this.#painter?.upload(gpu));
  }

  /** Call it from the host's `update`. If some code has to load first, the host is updated again then. */
  update(layout: GridLayout, style: GridStyle): void {
    const store = this.#store;
    if (store.tiles.size > 0 && !this.#painter) {
      const { CellPainter } = loaded;
      if (CellPainter) this.#painter = new CellPainter(store, (message) => this.host.warn(message));
      else this.#updateAfter(import('./painting/cell-painter.js'));
    }
    const Surface = layout.cells ? GridSurface : loaded.EndlessSurface;
    if (!Surface) return this.#updateAfter(import('./endless-surface.js'));
    if (this.#surface?.constructor !== Surface) {
      this.#surface?.removeFromParent().dispose();
      this.node.add((this.#surface = new Surface()));
    }
    this.#surface.restyle(layout, style, this.#painter?.nodes);
  }

  /** Asks for a frame that shows the cells which have changed in the store. */
  storeChanged(): void {
    // Only textures change, and invalidating the host would make the view check all its children.
    if (this.#painter) this.viewContext?.invalidate();
    else this.#requestUpdate();
  }

  override hostViewChanged(): void {
    this.#requestUpdate();
  }

  override hostReleased(): void {
    this.#surface?.removeFromParent().dispose();
    this.#painter?.dispose();
    this.#surface = this.#painter = undefined;
  }

  #requestUpdate(): void {
    this.host.requestUpdate();
    this.invalidate();
  }

  #updateAfter(code: Promise<typeof loaded>): void {
    const loading = code.then(
      (exports) => {
        Object.assign(loaded, exports);
        this.#requestUpdate();
      },
      (error) => this.host.warn(`could not load a part of its code: ${messageOf(error)}`),
    );
    this.waitFor(loading);
  }
}
