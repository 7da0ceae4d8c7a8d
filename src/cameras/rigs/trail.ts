import { Vector3 } from 'three/webgpu';

/** A point that trails behind a moving goal, along the same path at any frame rate. */
export class Trail {
  readonly point: Vector3;

  /** Where the goal was at the end of the latest step. */
  readonly #goal: Vector3;
  #goalRested = true;

  constructor(start: Vector3) {
    this.point = start.clone();
    this.#goal = start.clone();
  }

  /** Notes where the goal is between steps. One that was at rest has jumped there, and took no time. */
  notice(goal: Vector3): void {
    if (this.#goalRested) this.#goal.copy(goal);
  }

  /**
   * Advances by `delta` seconds, in which the goal has moved evenly to where it now is. The point makes
   * up about two thirds of a gap in `lag` seconds, and closes one below `tolerance` at once.
   */
  advance(goal: Vector3, delta: number, lag: number, tolerance: number): void {
    if (lag > 0 && delta === 0) return;
    const travel = new Vector3().subVectors(goal, this.#goal);
    // This is the exact solution of point' = (goal - point) / lag.
    const closed = lag > 0 ? -Math.expm1(-delta / lag) : 1;
    this.point.lerp(this.#goal, closed).addScaledVector(travel, 1 - (lag && (closed * lag) / delta));
    this.#goal.copy(goal);
    this.#goalRested = travel.lengthSq() === 0;
    if (lag === 0 || (this.#goalRested && this.point.distanceTo(goal) <= tolerance)) this.point.copy(goal);
  }
}
