import { getViewPosition, texture, uniform } from 'three/tsl';
import { type Camera, DepthTexture, Matrix4, type Node, type Texture } from 'three/webgpu';

/** Lets a shader find the surface that a camera saw at a place in its picture. */
export class DepthReader {
  readonly #depth = texture(new DepthTexture(1, 1));
  readonly #unproject = uniform(new Matrix4());

  /** The texture must not be multisampled. */
  use(depth: Texture, camera: Camera): void {
    this.#depth.value = depth;
    this.#unproject.value.copy(camera.projectionMatrixInverse);
  }

  /** In the camera's space. `depthFrom` takes the depth from another pixel. */
  position(uv: Node<'vec2'>, depthFrom: Node<'vec2'> = uv): Node<'vec3'> {
    return getViewPosition(uv, this.#depth.sample(depthFrom).r, this.#unproject);
  }

  distance(uv: Node<'vec2'>): Node<'float'> {
    return this.position(uv).z.negate();
  }
}
