import type { Object3D } from 'three/webgpu';
import { messageOf } from '../utils/errors.js';
import type { Gpu } from '../base.js';
import type { CellStore } from './cell-store.js';
import type { GridLayout } from './grid-layout.js';
import { type GridLook, GridSurface } from './grid-surface.js';
import type { CellPainter } from './painting/cell-painter.js';

export interface DrawingOwner {
  readonly node: Object3D;
  readonly store: CellStore;
  warn(message: string): void;
  /** Has the view wait for some code to load, and calls `update` again afterwards. */
  retryAfter(loading: Promise<unknown>): void;
}

const loaded: Partial<typeof import('./endless-surface.js') & typeof import('./painting/cell-painter.js')> =
  {};

/** What a grid puts on screen. The code for an endless grid and for painted cells loads on first use. */
export class GridDrawing {
  readonly #owner: DrawingOwner;
  #surface?: GridSurface;
  #painter?: CellPainter;

  constructor(owner: DrawingOwner) {
    this.#owner = owner;
  }

  get showsCells(): boolean {
    return this.#painter !== undefined;
  }

  update(layout: GridLayout, look: GridLook): void {
    const { node, store, warn } = this.#owner;
    if (store.tiles.size > 0 && !this.#painter) {
      if (loaded.CellPainter) this.#painter = new loaded.CellPainter(store, warn);
      else this.#load(import('./painting/cell-painter.js'));
    }
    const Surface = layout.cells ? GridSurface : loaded.EndlessSurface;
    if (!Surface) return this.#load(import('./endless-surface.js'));
    if (this.#surface?.constructor !== Surface) {
      this.#surface?.removeFromParent().dispose();
      node.add((this.#surface = new Surface()));
    }
    this.#surface.restyle(layout, look, this.#painter?.nodes);
  }

  /** Sends the cells that have changed to the GPU. */
  upload(gpu: Gpu): void {
    this.#painter?.upload(gpu);
  }

  release(): void {
    this.#surface?.removeFromParent().dispose();
    this.#painter?.dispose();
    this.#surface = this.#painter = undefined;
  }

  #load(code: Promise<typeof loaded>): void {
    const loading = code.then((exports) => Object.assign(loaded, exports));
    loading.catch((error) => this.#owner.warn(`could not load a part of its code: ${messageOf(error)}`));
    this.#owner.retryAfter(loading);
  }
}
