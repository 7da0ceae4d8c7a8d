import { type Material, Mesh, type Object3D, SkinnedMesh } from 'three/webgpu';
import { SharedMesh } from '../../base.js';
import { instancedMaterial } from '../../utils/adapted-materials.js';
import type { AnimatedMaterials } from '../animation/clip.js';
import { type Drawable, isDrawable, type Primitive } from '../file/gltf-file.js';
import { CpuMorph } from './cpu-morph.js';
import { copyInstanced } from './instanced-primitive.js';
import { boundByPose } from './posed-bounds.js';

function copyMesh(template: Mesh & Drawable, skinned: boolean): Mesh {
  const { geometry, material } = template;
  const mesh = skinned ? new SkinnedMesh(geometry, material) : new SharedMesh(geometry, material);
  // A skinned mesh is never culled, because a joint may move without its bounds hearing of that.
  if (skinned) mesh.frustumCulled = false;
  mesh.userData = structuredClone(template.userData);
  return mesh;
}

function copyObject({ template, instances }: Primitive, hasSkin: boolean): Object3D {
  if (template instanceof Mesh && !instances)
    return copyMesh(template, hasSkin && 'isSkinnedMesh' in template);
  const object = instances ? copyInstanced(template as Drawable, instances) : template.clone(false);
  object.position.setScalar(0);
  object.quaternion.identity();
  object.scale.setScalar(1);
  return object;
}

/** The view updates world matrices before it measures, picks or draws, so the geometry is morphed then. */
function followWeights(object: Mesh, morph: CpuMorph): void {
  const { updateMatrixWorld } = object;
  object.geometry = morph.geometry;
  object.updateMatrixWorld = (force) => {
    if (morph.apply(object.morphTargetInfluences ?? []) && 'isInstancedMesh' in object)
      Object.assign(object, { boundingBox: null, boundingSphere: null });
    updateMatrixWorld.call(object, force);
  };
}

/**
 * One tag's copy of a primitive. A rigid mesh becomes a `SharedMesh`, so that the view draws their
 * copies together.
 */
export class PrimitiveCopy {
  readonly object: Object3D;
  readonly #primitive: Primitive;
  readonly #animated?: AnimatedMaterials;
  readonly #morph?: CpuMorph;
  #shownMaterial?: Material;
  /** Only a `SharedMesh` can share a material safely, so any other object gets a copy of its own. */
  #ownMaterial?: Material;

  constructor(primitive: Primitive, hasSkin: boolean, animated?: AnimatedMaterials) {
    const { morph, cpuTargets } = primitive;
    this.#primitive = primitive;
    this.#animated = animated;
    this.object = copyObject(primitive, hasSkin);
    if (morph) {
      const mesh = this.object as Mesh;
      mesh.morphTargetInfluences = [...morph.weights];
      mesh.morphTargetDictionary = { ...morph.dictionary };
      if (cpuTargets) followWeights(mesh, (this.#morph = new CpuMorph(mesh.geometry, cpuTargets)));
    }
    if (this.object instanceof SkinnedMesh || (morph && !cpuTargets)) boundByPose(this.object as Mesh);
    if (this.object instanceof Mesh) this.object.castShadow = this.object.receiveShadow = true;
    this.showVariant(-1);
  }

  /** The file's materials for it: its default one and those of its variants. */
  get authoredMaterials(): Material[] {
    const { template, variants } = this.#primitive;
    return isDrawable(template) ? [template.material, ...(variants?.values() ?? [])] : [];
  }

  /** Takes the material of the variant with this index, or its default one. */
  showVariant(index: number): void {
    const { template, variants, instances } = this.#primitive;
    if (!isDrawable(template)) return;
    const authored = variants?.get(index) ?? template.material;
    const material = this.#animated?.substitute(authored) ?? authored;
    if (material === this.#shownMaterial) return;
    this.#shownMaterial = material;
    this.#ownMaterial?.dispose();
    if (this.object instanceof SharedMesh) {
      this.object.sharedMaterial = material;
      return;
    }
    const own = (this.#ownMaterial = material.clone());
    // Each instance's rotation must be applied to the tangents, as in one of the view's batches.
    const isBatch = instances && template instanceof Mesh;
    const drawn = isBatch ? instancedMaterial(own, template.geometry) : own;
    (this.object as Drawable).material = drawn;
    for (const derived of new Set([own, drawn])) this.#animated?.link(material, derived);
  }

  dispose(): void {
    this.#ownMaterial?.dispose();
    this.#morph?.geometry.dispose();
    this.object.dispose();
  }
}
