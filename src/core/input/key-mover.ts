import { Vector3 } from 'three/webgpu';
import { layersAt } from '../element-node.js';
import { parentOffer } from '../scene-tree.js';
import type { InputHost } from './input-host.js';
import { Move, placeOf, spaceOf } from './move.js';
import type { Place } from './move-space.js';

/** Right and up on the screen, by key. */
const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);
/** Without `snap`, a key moves an element by about this share of its size. */
const STEP_SHARE = 0.1;
const SHIFT_STEPS = 10;

/** Moves a `movable` element by the arrow keys. A move lasts from a key's press to its release. */
export class KeyMover {
  readonly #host: InputHost;
  #move?: Move;
  /** Where the keys took it from and to since it got the focus, for Escape. */
  #trip?: { from: Place; to?: Place };

  constructor(host: InputHost) {
    this.#host = host;
  }

  /** Returns whether it took the key. */
  keyDown({ key, shiftKey }: KeyboardEvent): boolean {
    if (!this.#host.movable) return false;
    if (key === 'Escape') return this.#putBack();
    const [right, up] = ARROWS.get(key) ?? [];
    const { viewContext, object } = parentOffer(this.#host) ?? {};
    if (right === undefined || !viewContext || !object) return false;
    const seen = viewContext.project(object.getWorldPosition(new Vector3()), layersAt(object));
    const camera = seen.camera ?? viewContext.cameras[0];
    if (!this.#move && !this.#isWhereKeysLeftIt) this.#trip = { from: placeOf(this.#host) };
    const move = (this.#move ??= new Move(this.#host, { byKeys: true }));
    const space = spaceOf(this.#host, camera);
    const step = (move.start.cell ? 1 : (this.#host.snap ?? this.#ownStep())) * (shiftKey ? SHIFT_STEPS : 1);
    move.to(space.placeAt(space.amountsToward(right, up).map((amount) => amount * step)));
    return true;
  }

  keyUp({ key }: KeyboardEvent): void {
    if (ARROWS.has(key)) this.#endMove();
  }

  /** Ends the move, and forgets where it began. */
  release(): void {
    this.#endMove();
    this.#trip = undefined;
  }

  get #isWhereKeysLeftIt(): boolean {
    return String(this.#trip?.to?.position) === String(placeOf(this.#host).position);
  }

  #endMove(): void {
    const move = this.#move;
    this.#move = undefined;
    if (move && this.#trip) this.#trip.to = placeOf(this.#host);
    move?.end();
  }

  /** Once the keys have been let go, the way back is a move like any other, which the page may refuse. */
  #putBack(): boolean {
    const [move, trip, returns] = [this.#move, this.#trip, this.#isWhereKeysLeftIt];
    this.#move = this.#trip = undefined;
    move?.cancel();
    if (move || !trip || !returns) return move !== undefined;
    const back = new Move(this.#host, { byKeys: true });
    back.to(trip.from);
    back.end();
    return true;
  }

  /** A power of ten, so that positions stay round numbers. */
  #ownStep(): number {
    const { bounds } = this.#host;
    const scale = parentOffer(this.#host)?.object.parent?.matrixWorld.getMaxScaleOnAxis() || 1;
    const size = bounds ? Math.max(...bounds.max.map((high, i) => high - bounds.min[i])) / scale : 0;
    return 10 ** Math.round(Math.log10((size || 1) * STEP_SHARE));
  }
}
