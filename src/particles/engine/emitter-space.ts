import { Matrix3, Matrix4, type Object3D, Vector3 } from 'three/webgpu';

const linear = new Matrix3();
const last = new Vector3();

/** The scale of a matrix as one number. */
export function meanScale(matrix: Matrix4): number {
  const axis = (start: number): number => Math.hypot(...matrix.elements.slice(start, start + 3));
  return (axis(0) + axis(4) + axis(8)) / 3;
}

/** How an emitter lies and moves in the space where its particles live. */
export class EmitterSpace {
  /** From the emitter to that space, now and when the step began. */
  readonly matrix = new Matrix4();
  readonly previous = new Matrix4();
  readonly fromWorld = new Matrix4();
  readonly origin = new Vector3();
  readonly velocity = new Vector3();
  /** Scales sizes and accelerations, so that a scaled effect keeps its form. */
  scale = 1;

  readonly #stepped = new Matrix4();
  #hasStepped = false;

  update({ matrixWorld }: Object3D, local: boolean, dt: number): void {
    this.matrix.identity();
    this.fromWorld.identity();
    if (local) this.fromWorld.copy(matrixWorld).invert();
    else this.matrix.copy(matrixWorld);
    this.scale = meanScale(this.matrix);
    this.origin.setFromMatrixPosition(this.matrix);
    this.previous.copy(this.#hasStepped ? this.#stepped : this.matrix);
    // A frame that only redraws keeps the previous matrix, so that the next step spawns along the whole move.
    if (dt === 0 && this.#hasStepped) return;
    this.velocity.subVectors(this.origin, last.setFromMatrixPosition(this.previous)).divideScalar(dt || 1);
    this.#stepped.copy(this.matrix);
    this.#hasStepped = true;
  }

  /** Makes the emitter's next move a jump, which leaves no line of particles. */
  forgetMotion(): void {
    this.#hasStepped = false;
  }

  vectorFromWorld(vector: Vector3): Vector3 {
    return vector.applyMatrix3(linear.setFromMatrix4(this.fromWorld));
  }

  /** From a force's or a collider's own space to that of the particles. */
  placementOf({ matrixWorld }: Object3D, target: Matrix4): Matrix4 {
    return target.multiplyMatrices(this.fromWorld, matrixWorld);
  }
}
