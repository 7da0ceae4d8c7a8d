import {
  cross,
  float,
  Fn,
  instanceIndex,
  int,
  mat3,
  materialColor,
  normalLocal,
  positionLocal,
  select,
  uintBitsToFloat,
  uniform,
  varying,
  vec3,
  vec4,
} from 'three/tsl';
import {
  Box3,
  type BufferGeometry,
  type Color,
  type Material,
  Matrix3,
  Matrix4,
  Mesh,
  type Node,
  type NodeMaterial,
  Sphere,
} from 'three/webgpu';
import type { SourceMesh } from '../../base.js';
import type { BufferMirror } from './buffer-mirror.js';
import type { InstanceFields, VectorPlace } from './fields.js';

type Colored = Material & { color?: Color };

const sphere = new Sphere();

function readVector(
  { words }: BufferMirror,
  stride: number,
  { offset, count, scalar }: VectorPlace,
): Node<'vec3'> {
  const [x, y, z = float(0)] = Array.from({ length: count }, (_, axis) => {
    const word = words.element(instanceIndex.mul(stride / 4).add(offset / 4 + axis));
    if (scalar === 'f32') return uintBitsToFloat(word) as unknown as Node<'float'>;
    return float(scalar === 'i32' ? int(word) : word);
  });
  return vec3(x, y, z);
}

/** The rotation that takes +Z to a direction and keeps +Y as near to up as it can. No direction means up. */
function turnToward(direction: Node<'vec3'>): Node<'mat3'> {
  const ahead = select(direction.lengthSq().greaterThan(1e-30), direction.normalize(), vec3(0, 1, 0)).toVar();
  const level = cross(vec3(0, 1, 0), ahead).toVar();
  const side = select(level.lengthSq().greaterThan(1e-10), level.normalize(), vec3(1, 0, 0)).toVar();
  return mat3(side, cross(ahead, side), ahead);
}

/** One mesh of a template, drawn once per element of a buffer in one draw call. */
export class InstanceMesh extends Mesh<BufferGeometry, Colored> {
  /** The view uses this box instead of the geometry's bounds. */
  readonly boundingBox = new Box3();
  readonly #templateMaterial: Colored;
  readonly #placement = uniform(new Matrix4());
  readonly #normalPlacement = uniform(new Matrix3());

  constructor({ geometry, material }: SourceMesh, mirror: BufferMirror, fields: InstanceFields) {
    super(geometry, material.clone());
    this.#templateMaterial = material;
    this.castShadow = this.receiveShadow = true;
    this.frustumCulled = false;

    const read = (place: VectorPlace): Node<'vec3'> => readVector(mirror, fields.stride, place);
    // three reads these two from a classic material as well.
    const nodes = this.material as NodeMaterial;
    nodes.positionNode = Fn((builder) => {
      const turn = fields.direction && turnToward(read(fields.direction).toVar()).toVar();
      const turned = (vector: Node<'vec3'>): Node<'vec3'> => (turn ? turn.mul(vector) : vector);
      if (builder.geometry.hasAttribute('normal'))
        normalLocal.assign(turned(this.#normalPlacement.mul(normalLocal)).normalize());
      return turned(this.#placement.mul(vec4(positionLocal, 1)).xyz).add(read(fields.position));
    })();
    if (!fields.color) return;
    const own = (nodes.colorNode ?? materialColor) as Node<'vec4'>;
    nodes.colorNode = vec4(own).mul(vec4(varying(read(fields.color)), 1));
  }

  shows({ geometry, material }: SourceMesh): boolean {
    return geometry === this.geometry && material === this.#templateMaterial;
  }

  /** Follows its template. `positions` is the box of the copies' origins. Returns whether its bounds changed. */
  follow({ matrix, color }: SourceMesh, count: number, positions: Box3): boolean {
    const shown = color ?? this.#templateMaterial.color;
    if (shown) this.material.color?.copy(shown);
    this.count = count;
    this.#placement.value.copy(matrix);
    this.#normalPlacement.value.getNormalMatrix(matrix);
    if (!this.geometry.boundingSphere) this.geometry.computeBoundingSphere();
    const { center, radius } = sphere.copy(this.geometry.boundingSphere as Sphere).applyMatrix4(matrix);
    const box = positions.clone().expandByScalar(center.length() + radius);
    if (box.equals(this.boundingBox)) return false;
    this.boundingBox.copy(box);
    return true;
  }

  /** The copies cannot be picked, because only the GPU knows where they are. */
  override raycast(): void {}

  override dispose(): void {
    this.removeFromParent();
    super.dispose();
    this.material.dispose();
  }
}
