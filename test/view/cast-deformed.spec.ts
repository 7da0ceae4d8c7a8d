import { expect } from 'chai';
import { DoubleSide, FrontSide, Matrix4, Mesh, Raycaster, Vector3 } from 'three/webgpu';
import { castDeformed } from '../../src/view/picking/cast-deformed.js';
import { bend, skinnedTube } from '../support/skin.js';

let seed = 7;
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
const somewhere = (size) => new Vector3(random(), random(), random()).multiplyScalar(size);

function addMorph(mesh, relative) {
  const target = mesh.geometry.attributes.position.clone();
  for (let i = 0; i < target.count; i++) {
    const push = Math.max(0, target.getY(i));
    if (relative) target.setXYZ(i, push, 0, 0);
    else target.setX(i, target.getX(i) + push);
  }
  Object.assign(mesh.geometry, { morphAttributes: { position: [target] }, morphTargetsRelative: relative });
  mesh.morphTargetInfluences = [0.8];
  return mesh;
}

const MESHES = {
  skinned: () => skinnedTube(),
  'skinned and morphed': () => addMorph(skinnedTube(), true),
  'morphed to absolute targets': () => addMorph(new Mesh(skinnedTube().geometry), false),
  'skinned with no index': () =>
    Object.assign(skinnedTube(), { geometry: skinnedTube().geometry.toNonIndexed() }),
};

describe('a ray through a deformed mesh', () => {
  for (const [name, make] of Object.entries(MESHES)) {
    it(`hits where three's does: ${name}`, () => {
      const mesh = make();
      mesh.position.set(0.3, 0, -0.2);
      mesh.scale.setScalar(1.2);
      let hits = 0;
      for (let round = 0; round < 120; round++) {
        if (mesh.skeleton) bend(mesh, random() * 4);
        const side = (mesh.material.side = round % 2 ? FrontSide : DoubleSide);
        mesh.updateMatrixWorld(true);
        mesh.computeBoundingSphere?.();
        const origin = somewhere(1).setLength(8);
        const raycaster = new Raycaster(origin, somewhere(2.5).sub(origin).normalize());
        const expected = raycaster.intersectObject(mesh, false).at(0)?.point;
        const ray = raycaster.ray.clone().applyMatrix4(new Matrix4().copy(mesh.matrixWorld).invert());
        const found = castDeformed(mesh, ray, side)?.point.applyMatrix4(mesh.matrixWorld);
        expect(Boolean(found), `a hit in round ${round}`).to.equal(Boolean(expected));
        if (found) expect(found.distanceTo(expected), `round ${round}`).to.be.below(1e-4);
        if (found) hits++;
      }
      expect(hits).to.be.within(20, 110);
    });
  }
});
