import {
  Box3,
  type BufferGeometry,
  InstancedMesh,
  type Intersection,
  type Material,
  Matrix3,
  Matrix4,
  Mesh,
  type Raycaster,
  Sphere,
  Vector3,
} from 'three/webgpu';
import type { SourceMesh } from '../../base.js';
import { type Adaptable, instancedMaterial } from '../../utils/adapted-materials.js';
import { recolorableCopy } from '../../utils/material-copies.js';
import type { CopyData } from './copy-data.js';
import { CopyIndex } from './copy-index.js';
import { queueUpload } from './queue-upload.js';
import { writeMatrices } from './write-matrices.js';

const matrix = new Matrix4();
const point = new Vector3();

/** All copies of one mesh of a template, in one draw call. */
export class CopiesMesh extends InstancedMesh<BufferGeometry, Material> {
  override boundingBox = new Box3();
  override boundingSphere = new Sphere();
  /** Runs before a pick, which may come between a change and the next frame. */
  beforePick?: () => void;

  /** The mesh's place in its template, as the matrices have it. */
  readonly #placement = new Matrix4().multiplyScalar(NaN);
  #templateMaterial?: Material;
  /** Carries the colour that the template's element has in place of its material's. */
  #tinted?: Adaptable;
  /** How many copies have been written since the bounds were exact. */
  #writtenSinceMeasured = 0;
  /** Made by the first pick after a change, so that moving does not pay for it. */
  #index?: CopyIndex;

  constructor({ geometry, material }: SourceMesh, capacity: number) {
    super(geometry, material, capacity);
    this.castShadow = this.receiveShadow = true;
    // The shader of a geometry with morph targets needs weights, which three gives only to plain meshes.
    Mesh.prototype.updateMorphTargets.call(this);
  }

  /** Takes a template's material and colour. Returns whether it has another material now. */
  restyle({ material, color }: SourceMesh): boolean {
    if (material !== this.#templateMaterial || !color) {
      this.#tinted?.dispose();
      this.#tinted = undefined;
    }
    this.#templateMaterial = material;
    if (color) (this.#tinted ??= recolorableCopy<Adaptable>(material)).color?.copy(color);
    const old = this.material;
    this.material = instancedMaterial(this.#tinted ?? material, this.geometry);
    return this.material !== old;
  }

  /** Writes the copies from `first` up to `end`, or all if the template has moved. Returns whether it wrote any. */
  place(data: CopyData, placement: Matrix4, first: number, end: number): boolean {
    this.#writtenSinceMeasured += Math.max(0, end - first);
    // Writing some copies can only widen the bounds. Writing all now and then at most doubles the work.
    if (this.#writtenSinceMeasured >= data.count || !placement.equals(this.#placement)) {
      [first, end] = [0, data.count];
      this.#writtenSinceMeasured = 0;
      this.#placement.copy(placement);
      this.boundingBox.makeEmpty();
    }
    if (first >= end) return false;
    const { geometry, instanceMatrix, boundingBox: bounds } = this;
    if (!geometry.boundingBox) geometry.computeBoundingBox();
    // three turns faces round for a mirrored object, but not for a mirrored instance.
    const flip = (this.scale.x = placement.determinant() < 0 ? -1 : 1);
    const [matrices, geometryBox] = [instanceMatrix.array as Float32Array, geometry.boundingBox as Box3];
    writeMatrices(data, { matrices, placement, geometryBox, flip, bounds }, first, end);
    queueUpload(instanceMatrix, first, end);
    bounds.getBoundingSphere(this.boundingSphere);
    this.count = data.count;
    this.#index = undefined;
    return true;
  }

  /** Gives only the nearest hit. */
  override raycast(raycaster: Raycaster, hits: Intersection[]): void {
    this.beforePick?.();
    const { geometry, instanceMatrix, count, matrixWorld } = this;
    const ray = raycaster.ray.clone().applyMatrix4(matrix.copy(matrixWorld).invert());
    if (!this.parent || !ray.intersectsBox(this.boundingBox)) return;
    if (!geometry.boundingSphere) geometry.computeBoundingSphere();
    this.#index ??= new CopyIndex(
      instanceMatrix.array as Float32Array,
      count,
      geometry.boundingSphere as Sphere,
    );
    const toLocal = matrix.clone();
    const probe = new Mesh(geometry, this.material);
    let nearest: Intersection | undefined;
    this.#index.search(ray, (instanceId) => {
      const found: Intersection[] = [];
      probe.matrixWorld.multiplyMatrices(matrixWorld, this.getMatrixAt(instanceId, matrix));
      probe.raycast(raycaster, found);
      for (const hit of found)
        if (hit.distance < (nearest?.distance ?? Infinity)) nearest = { ...hit, instanceId };
      return nearest ? point.copy(nearest.point).applyMatrix4(toLocal).distanceTo(ray.origin) : Infinity;
    });
    if (!nearest) return;
    // The view turns a normal by the object's matrix alone.
    this.getMatrixAt(nearest.instanceId as number, matrix);
    nearest.face?.normal.applyNormalMatrix(new Matrix3().getNormalMatrix(matrix));
    hits.push({ ...nearest, object: this });
  }

  override dispose(): void {
    this.removeFromParent();
    super.dispose();
    this.instanceMatrix.dispose();
    this.#tinted?.dispose();
  }
}
