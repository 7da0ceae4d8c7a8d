import { type Material, Mesh, type Object3D } from 'three/webgpu';
import { Part } from '../../render/part.js';
import { type Drawable, isDrawable, type Piece } from '../file/gltf-file.js';
import { SkinnedPiece } from './skinned-piece.js';

function copyMesh(template: Mesh & Drawable, skinned: boolean): Mesh {
  const { geometry, material, morphTargetInfluences, morphTargetDictionary } = template;
  const mesh = skinned ? new SkinnedPiece(geometry, material) : new Part(geometry, material);
  // Its bounds leave out what morph targets add.
  if (skinned) mesh.frustumCulled = false;
  mesh.morphTargetInfluences = morphTargetInfluences?.slice();
  mesh.morphTargetDictionary = morphTargetDictionary && { ...morphTargetDictionary };
  mesh.userData = structuredClone(template.userData);
  return mesh;
}

/** One tag's copy of a piece. Rigid meshes become parts, so that the view draws their copies together. */
export class PieceCopy {
  readonly object: Object3D;
  readonly #piece: Piece;
  #shown?: Material;
  /** Only a part can share a material safely, so other drawables have a copy of theirs. */
  #own?: Material;

  constructor(piece: Piece, hasSkin: boolean) {
    const { template } = piece;
    this.#piece = piece;
    if (template instanceof Mesh && !('isInstancedMesh' in template)) {
      this.object = copyMesh(template, hasSkin && 'isSkinnedMesh' in template);
    } else {
      this.object = template.clone(false);
      this.object.position.setScalar(0);
      this.object.quaternion.identity();
      this.object.scale.setScalar(1);
    }
    if (this.object instanceof Mesh) this.object.castShadow = this.object.receiveShadow = true;
    this.showVariant(-1);
  }

  /** Takes the material of the variant with this index, or its default one. */
  showVariant(index: number): void {
    const { template, variants } = this.#piece;
    if (!isDrawable(template)) return;
    const material = variants?.get(index) ?? template.material;
    if (material === this.#shown) return;
    this.#shown = material;
    this.#own?.dispose();
    if (this.object instanceof Part) this.object.look = material;
    else (this.object as Drawable).material = this.#own = material.clone();
  }

  dispose(): void {
    this.#own?.dispose();
    this.object.dispose();
  }
}
