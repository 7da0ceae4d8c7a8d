import {
  InstancedBufferAttribute,
  InstancedMesh,
  type Intersection,
  Mesh,
  type Object3D,
  type Raycaster,
} from 'three/webgpu';
import type { Drawable, Instances } from '../file/gltf-file.js';

/** three has no class for instanced lines or points, but draws any object that has these members as one. */
function borrowInstancing(object: Drawable): InstancedMesh {
  const single = object.clone(false) as Drawable;
  const { getMatrixAt, computeBoundingBox, computeBoundingSphere } = InstancedMesh.prototype;
  const members = {
    isInstancedMesh: true,
    morphTexture: null,
    boundingBox: null,
    boundingSphere: null,
    getMatrixAt,
    computeBoundingBox,
    computeBoundingSphere,
    raycast(this: InstancedMesh, raycaster: Raycaster, hits: Intersection[]): void {
      single.geometry = this.geometry;
      for (let instanceId = 0; instanceId < this.count; instanceId++) {
        this.getMatrixAt(instanceId, single.matrixWorld);
        single.matrixWorld.premultiply(this.matrixWorld);
        const found: Intersection[] = [];
        single.raycast(raycaster, found);
        for (const hit of found) hits.push({ ...hit, instanceId, object: this });
      }
    },
    dispose(this: InstancedMesh): void {
      single.dispose.call(this);
      this.instanceMatrix.dispose();
      this.instanceColor?.dispose();
    },
  };
  return Object.assign(object, members) as unknown as InstancedMesh;
}

/** One tag's copy of a primitive that has instances of its own. */
export function copyInstanced(template: Drawable, { matrices, colors }: Instances): Object3D {
  const object =
    template instanceof Mesh
      ? new InstancedMesh(template.geometry, template.material, 0)
      : borrowInstancing(template.clone(false));
  object.userData = structuredClone(template.userData);
  object.count = matrices.length / 16;
  object.instanceMatrix = new InstancedBufferAttribute(matrices.slice(), 16);
  object.instanceColor = colors ? new InstancedBufferAttribute(colors.slice(), 3) : null;
  return object;
}
