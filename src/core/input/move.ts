import { Matrix4 } from 'three/webgpu';
import { sameValue } from '../../utils/values.js';
import { MoveEvent } from '../events.js';
import { parentOffer } from '../scene-tree.js';
import type { ViewCamera } from '../view-context.js';
import type { InputHost } from './input-host.js';
import { type CellFinder, MoveSpace, type Place } from './move-space.js';

function cellsAround(host: InputHost): CellFinder {
  const parent = host['sceneParent'] as { cellPosition?: CellFinder } | undefined;
  return (column, row) => parent?.cellPosition?.(column, row);
}

export function placeOf(host: InputHost): Place {
  const { cell, position } = host;
  const onCell =
    cell && host['lastSet']('position', 'cell') === 'cell' ? cellsAround(host)(...cell) : undefined;
  return onCell ? { position: onCell, cell } : { position, cell: null };
}

/** Where the element may go from where it is, as seen through a camera. */
export function spaceOf(host: InputHost, { camera }: ViewCamera): MoveSpace {
  const parent = parentOffer(host)?.object.parent;
  parent?.updateWorldMatrix(true, false);
  return new MoveSpace({
    mode: host.movable || 'xz',
    snap: host.snap,
    start: placeOf(host),
    cells: cellsAround(host),
    parentMatrix: parent?.matrixWorld.clone() ?? new Matrix4(),
    cameraMatrix: camera.matrixWorld.clone(),
    isFlat: 'isOrthographicCamera' in camera,
  });
}

/** One move of an element, from `move-start` to `move-end`. */
export class Move {
  readonly start: Place;
  readonly #host: InputHost;
  readonly #attribute: 'cell' | 'position';
  /** As it was written, which may be nothing or a `var()`. */
  readonly #startText: string | null;
  readonly #byKeys: boolean;
  #proposed: Place;

  constructor(host: InputHost, { byKeys = false } = {}) {
    this.#byKeys = byKeys;
    this.#host = host;
    this.#proposed = this.start = placeOf(host);
    this.#attribute = this.start.cell ? 'cell' : 'position';
    this.#startText = host.getAttribute(this.#attribute);
    this.#fire('move-start', this.start);
  }

  /** Asks the page once for each new place. */
  to(place: Place): void {
    if (sameValue(place, this.#proposed)) return;
    this.#proposed = place;
    if (sameValue(place, placeOf(this.#host)) || !this.#fire('move', place)) return;
    if (place.cell) this.#host.cell = place.cell;
    else this.#host.position = place.position;
  }

  end(): void {
    this.#fire('move-end', placeOf(this.#host));
  }

  cancel(): void {
    if (this.#startText === null) this.#host.removeAttribute(this.#attribute);
    else this.#host.setAttribute(this.#attribute, this.#startText);
    this.#fire('move-end', placeOf(this.#host), true);
  }

  #fire(type: 'move-start' | 'move' | 'move-end', { position, cell }: Place, cancelled = false): boolean {
    return this.#host.dispatchEvent(
      new MoveEvent(type, [...position], cell && [...cell], this.#byKeys, cancelled),
    );
  }
}
