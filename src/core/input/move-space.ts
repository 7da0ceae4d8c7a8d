import { Matrix4, Plane, type Ray, Vector3 } from 'three/webgpu';
import type { Vec2, Vec3 } from '../attributes/index.js';
import type { MoveMode } from './input-host.js';

/** Where an element is, or is to go, in its parent's space. */
export interface Place {
  readonly position: Vec3;
  readonly cell: Vec2 | null;
}

/** The centre of one of the parent's cells; undefined beside them. */
export type CellFinder = (column: number, row: number) => Vec3 | undefined;

export interface MoveSetup {
  readonly mode: MoveMode;
  readonly snap: number | null;
  readonly start: Place;
  readonly cells: CellFinder;
  /** From the parent's space to the world, and from the camera's. */
  readonly parentMatrix: Matrix4;
  readonly cameraMatrix: Matrix4;
  /** Whether the camera is orthographic. */
  readonly isFlat: boolean;
}

/** A plane that is seen flatter than this would turn a pixel into a leap. */
const EDGE_ON = 0.05;
/** Toward the horizon, an element goes at most this many times as far from the eye as it was. */
const MAX_REACH = 50;
/** Without the noise that binary fractions and matrices leave, which would end up in the page's markup. */
const tidy = (value: number): number => Number(value.toFixed(9)) + 0;

/** The step from a cell to its next column or row. A board that is one cell wide has none across. */
function cellStep(cells: CellFinder, [column, row]: Vec2, axis: number): Vector3 | undefined {
  const here = new Vector3(...(cells(column, row) as Vec3));
  for (const sign of [1, -1]) {
    const next = axis === 0 ? cells(column + sign, row) : cells(column, row + sign);
    if (next) return new Vector3(...next).sub(here).multiplyScalar(sign);
  }
  return undefined;
}

/** The directions in which one move may go, and the places that it may end on. It has no DOM. */
export class MoveSpace {
  /** One or two, at right angles in the parent's space. On cells, each is one cell long. */
  readonly axes: Vector3[];
  readonly #setup: MoveSetup;
  readonly #fromWorld: Matrix4;
  /** On cells: whether each axis counts columns (0) or rows (1). */
  readonly #cellAxes: number[] = [];

  constructor(setup: MoveSetup) {
    const { mode, start, cells, parentMatrix, cameraMatrix } = setup;
    this.#setup = setup;
    this.#fromWorld = new Matrix4().copy(parentMatrix).invert();
    const named = [...(mode === 'view' ? '' : mode)].map((name) =>
      new Vector3().setComponent('xyz'.indexOf(name), 1),
    );
    if (start.cell) {
      // A plane means the grid's own, whichever way that lies.
      this.axes = [0, 1].flatMap((axis) => {
        const step = cellStep(cells, start.cell as Vec2, axis);
        if (!step || (named.length === 1 && step.dot(named[0]) === 0)) return [];
        this.#cellAxes.push(axis);
        return [step];
      });
    } else if (mode === 'view') {
      const [right, up] = [0, 1].map((axis) => this.#cameraAxis(axis, cameraMatrix));
      this.axes = [right, up.projectOnPlane(right).normalize()];
    } else {
      this.axes = named;
    }
  }

  /** Where an element that was grabbed at a world point goes when the pointer is on a world ray. */
  placeUnder(worldRay: Ray, worldGrab: Vector3): Place | undefined {
    const ray = worldRay.clone().applyMatrix4(this.#fromWorld);
    const grab = worldGrab.clone().applyMatrix4(this.#fromWorld);
    const sight = this.#cameraAxis(2, this.#setup.cameraMatrix);
    const [first, second] = this.axes.map((axis) => axis.clone().normalize());
    if (!first) return undefined;
    const toGrab = this.#sightTo(grab);
    // For one axis, the plane through it that faces the eye best.
    let normal = second ? first.clone().cross(second) : toGrab.clone().projectOnPlane(first);
    if (Math.abs(normal.dot(toGrab)) < EDGE_ON) normal = sight;
    const plane = new Plane().setFromNormalAndCoplanarPoint(normal.normalize(), grab);
    // An orthographic camera also sees what lies behind its eye.
    const along = -plane.distanceToPoint(ray.origin) / plane.normal.dot(ray.direction);
    if (
      !Number.isFinite(along) ||
      (!this.#setup.isFlat && !(along > 0 && along < grab.distanceTo(ray.origin) * MAX_REACH))
    )
      return undefined;
    const offset = ray.at(along, new Vector3()).sub(grab);
    return this.placeAt(this.axes.map((axis) => offset.dot(axis) / axis.lengthSq()));
  }

  /** The place that is so far along each axis from the start, rounded to a step or to the nearest cell that there is. */
  placeAt(amounts: number[]): Place {
    const { start, snap } = this.#setup;
    if (start.cell) return this.#cellAt(start.cell, amounts);
    const position = new Vector3(...start.position);
    this.axes.forEach((axis, i) => position.addScaledVector(axis, amounts[i]));
    const snapped = position.toArray().map((value, i) => {
      const moves = this.axes.some((axis) => Math.abs(axis.getComponent(i)) > 1e-9);
      return !moves ? value : tidy(snap ? Math.round(value / snap) * snap : value);
    });
    return { position: snapped as Vec3, cell: null };
  }

  /** For an arrow key's direction on the screen, how far to go along each axis for one step. */
  amountsToward(right: number, up: number): number[] {
    const toCamera = this.#setup.cameraMatrix.clone().invert().multiply(this.#setup.parentMatrix);
    // Away from the eye counts as up, which decides when a floor is seen edge on.
    const seen = this.axes
      .map((axis) => axis.clone().transformDirection(toCamera))
      .map(({ x, y, z }) => [x, y - z * 0.01]);
    const [a = [0, 0], b] = seen;
    const sign = (x: number, y: number): number => Math.sign(x * right + y * up);
    if (!b)
      return [
        Math.abs(a[0]) > Math.abs(a[1]) ? Math.sign(a[0]) * (right + up) : Math.sign(a[1]) * (right + up),
      ];
    // Each axis gets one pair of keys, so that every place can be reached from any angle.
    const firstIsAcross = Math.abs(a[0] * b[1]) >= Math.abs(a[1] * b[0]);
    return firstIsAcross === (right !== 0) ? [sign(a[0], a[1]), 0] : [0, sign(b[0], b[1])];
  }

  #cameraAxis(axis: number, cameraMatrix: Matrix4): Vector3 {
    return new Vector3().setFromMatrixColumn(cameraMatrix, axis).transformDirection(this.#fromWorld);
  }

  #sightTo(point: Vector3): Vector3 {
    const { cameraMatrix, isFlat } = this.#setup;
    if (isFlat) return this.#cameraAxis(2, cameraMatrix).negate();
    return point
      .clone()
      .sub(new Vector3().setFromMatrixPosition(cameraMatrix).applyMatrix4(this.#fromWorld))
      .normalize();
  }

  #cellAt(from: Vec2, amounts: number[]): Place {
    const { cells } = this.#setup;
    const cell: Vec2 = [...from];
    this.#cellAxes.forEach((axis, i) => {
      // Beside the board it stays on the edge, which halving the rest of the way finds.
      let rest = Math.round(amounts[i]);
      for (let step = rest; step !== 0;) {
        const next = cell[axis] + step;
        const exists = axis === 0 ? cells(next, cell[1]) : cells(cell[0], next);
        if (exists) [cell[axis], rest] = [next, rest - step];
        step = exists
          ? Math.sign(rest) * Math.min(Math.abs(step), Math.abs(rest)) + 0
          : Math.trunc(step / 2) + 0;
      }
    });
    return { position: cells(...cell) as Vec3, cell };
  }
}
