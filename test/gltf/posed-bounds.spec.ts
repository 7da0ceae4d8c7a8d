import { expect } from 'chai';
import {
  Bone,
  Box3,
  BufferAttribute,
  Mesh,
  Skeleton,
  SkinnedMesh,
  TorusKnotGeometry,
  Vector3,
} from 'three/webgpu';
import { boundByPose } from '../../src/gltf/copy/posed-bounds.js';

/** A knot of 20,000 vertices on a chain of 8 joints, with a target that swells it and one that throws it far. */
function knot(skinned) {
  const geometry = new TorusKnotGeometry(1, 0.3, 400, 49);
  const { position, normal } = geometry.attributes;
  const attribute = (size, valuesAt) =>
    new BufferAttribute(
      new Float32Array(Array.from({ length: position.count }, (_, i) => valuesAt(position.getY(i))).flat()),
      size,
    );
  geometry.morphTargetsRelative = true;
  geometry.morphAttributes.position = [normal, attribute(3, (y) => [y > 1 ? 100 : 0, 0, 0])];
  if (!skinned) return new Mesh(geometry);
  const along = (y) => (y + 2) * 1.75;
  geometry.attributes.skinIndex = attribute(4, (y) => [Math.floor(along(y)), Math.ceil(along(y)), 0, 0]);
  geometry.attributes.skinWeight = attribute(4, (y) => [1 - (along(y) % 1), along(y) % 1, 0, 0]);
  const mesh = new SkinnedMesh(geometry);
  const bones = Array.from({ length: 8 }, (_, i) => new Bone().translateY(i ? 4 / 7 : -2));
  bones.forEach((bone, i) => (bones[i - 1] ?? mesh).add(bone));
  mesh.updateMatrixWorld();
  mesh.bind(new Skeleton(bones));
  return mesh;
}

describe('the bounds of a posed mesh', () => {
  for (const skinned of [false, true]) {
    it(`hold every vertex closely through an animation, ${skinned ? 'with' : 'without'} a skin`, () => {
      const mesh = knot(skinned);
      boundByPose(mesh);
      for (let time = 0; time < 6; time += 0.5) {
        mesh.morphTargetInfluences = [0.2 * Math.sin(time), time > 5 ? -0.02 : 0];
        mesh.skeleton?.bones.forEach((bone, i) => bone.rotation.set(0.3 * Math.sin(time + i), 0, time / 15));
        mesh.updateMatrixWorld();
        expect(mesh.boundingBox).to.be.null;
        mesh.computeBoundingBox();
        const exact = new Box3().setFromObject(mesh, true);
        const size = exact.getSize(new Vector3()).length();
        const grown = (box, share) => box.clone().expandByScalar(size * share);
        expect(grown(mesh.boundingBox, 1e-6).containsBox(exact), `holds all at ${time}`).to.be.true;
        expect(grown(exact, 0.005).containsBox(mesh.boundingBox), `is close at ${time}`).to.be.true;
      }
    });
  }
});
