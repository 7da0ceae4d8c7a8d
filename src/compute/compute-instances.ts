import { attribute, define, number, SceneElement, text, uniformOr, type Vec3, vector } from '../base.js';
import { InstancesController } from './instances-controller.js';

/**
 * Draws the meshes inside it once per element of a compute buffer, without the data leaving the GPU.
 * It needs a WebGPU view, and warns in any other.
 *
 * @summary Draws a compute buffer as copies of a mesh.
 * @tag compute-instances
 * @cssstate unsupported - Its view does not run on WebGPU.
 */
export class ComputeInstances extends SceneElement {
  /** The id of the `<compute-worker>`. By default the one around this tag, or else the nearest. */
  @attribute(text()) declare worker: string | null;
  /** The name of a buffer that holds an array of structs, or of vectors, which are then the positions. */
  @attribute(text()) declare buffer: string | null;
  /** The struct's field that says where each copy is: a vector of two to four numbers. */
  @attribute(text(), 'position') declare positionField: string;
  /** A vector field for each copy to point along, such as a velocity. */
  @attribute(text()) declare directionField: string | null;
  /** A vector field with linear red, green and blue, which multiply the mesh's own colour. */
  @attribute(text()) declare colorField: string | null;
  /** The side of the mesh that points along `direction-field`. The default suits a cone. */
  @attribute(vector(3), '0 1 0') declare forward: Vec3;
  /** The size of the box around its origin that the copies stay in, for framing and shadows. By default, where they start. */
  @attribute(uniformOr(3, vector(3, number({ min: 0 })))) declare extent: Vec3 | null;

  readonly #controller = new InstancesController(this);

  constructor() {
    super();
    this.anchorChildrenTo(this.#controller.templates);
  }
}

define('compute-instances', ComputeInstances);

declare global {
  interface HTMLElementTagNameMap {
    'compute-instances': ComputeInstances;
  }
}
