import { expect } from 'chai';
import { Box3, Euler, MathUtils, Matrix4, Quaternion, Ray, Sphere, Vector3 } from 'three/webgpu';
import { checkArrays } from '../../src/instances/drawing/copy-data.js';
import { CopyIndex } from '../../src/instances/drawing/copy-index.js';
import { writeMatrices } from '../../src/instances/drawing/write-matrices.js';

const UNIT_BOX = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(1, 1, 1));

function written(arrays, placement = new Matrix4()) {
  const data = checkArrays(arrays);
  const matrices = new Float32Array(data.count * 16);
  const target = { matrices, placement, geometryBox: UNIT_BOX, flip: 1, bounds: new Box3() };
  writeMatrices(data, target, 0, data.count);
  return target;
}

describe("the copies' matrices", () => {
  it('are those that three composes, with bounds to match', () => {
    const placement = new Matrix4().makeRotationY(Math.PI / 2).setPosition(1, 2, 3);
    const { matrices, bounds } = written(
      { positions: [4, 5, 6], rotations: [10, 50, 200], scales: [1, 2, 3] },
      placement,
    );
    const turn = new Quaternion().setFromEuler(new Euler(...([10, 50, 200].map(MathUtils.degToRad) as [])));
    const wanted = new Matrix4()
      .compose(new Vector3(4, 5, 6), turn, new Vector3(1, 2, 3))
      .multiply(placement);
    wanted.elements.slice(0, 15).forEach((value, i) => expect(matrices[i]).to.be.closeTo(value, 1e-5));
    expect(bounds.max.distanceTo(UNIT_BOX.clone().applyMatrix4(wanted).max)).to.be.below(1e-5);
  });

  it('are the same without rotations as with none that turn', () => {
    const [positions, placement] = [
      [4, 5, 6, -1, 0, 2],
      new Matrix4().makeShear(1, 2, 3, 4, 5, 6).setPosition(1, 2, 3),
    ];
    expect(written({ positions }, placement)).to.eql(
      written({ positions, rotations: [0, 0, 0, 0, 0, 0] }, placement),
    );
  });

  it('leave out a copy with a NaN in any array', () => {
    for (const name of ['positions', 'rotations', 'scales']) {
      for (const axis of [0, 1, 2]) {
        const { matrices, bounds } = written({
          positions: [1, 1, 1],
          [name]: [1, 1, 1].fill(NaN, axis, axis + 1),
        });
        expect(bounds.isEmpty(), name).to.be.true;
        expect([...matrices], name).to.eql(Array(16).fill(0));
      }
    }
  });
});

describe('the index of copies', () => {
  it('finds the nearest of 20,000 after testing a few, also beside an outlier', () => {
    MathUtils.seededRandom(1);
    const positions = Float32Array.from({ length: 60_000 }, () => MathUtils.seededRandom() * 100).fill(
      1e9,
      0,
      3,
    );
    const index = new CopyIndex(written({ positions }).matrices, 20_000, new Sphere(new Vector3(), 0.5));
    for (let copy = 1; copy < 20; copy++) {
      const ray = new Ray(new Vector3(-20, 30, -10)).lookAt(new Vector3().fromArray(positions, copy * 3));
      const distanceTo = (i) =>
        ray
          .intersectSphere(new Sphere(new Vector3().fromArray(positions, i * 3), 0.5), new Vector3())
          ?.distanceTo(ray.origin) ?? Infinity;
      const offered = [];
      index.search(ray, (i) => offered[offered.push(distanceTo(i)) - 1]);
      expect(Math.min(...offered)).to.equal(
        Math.min(...Array.from({ length: 20_000 }, (_, i) => distanceTo(i))),
      );
      expect(offered.length).to.be.below(20);
    }
  });

  it('ends when all copies are in one place', () => {
    const index = new CopyIndex(
      written({ positions: new Float32Array(600) }).matrices,
      200,
      new Sphere(new Vector3(), 1),
    );
    const offered = new Set();
    index.search(new Ray(new Vector3(0, 0, 5)), (copy) => (offered.add(copy), Infinity));
    expect(offered.size).to.equal(200);
  });
});
