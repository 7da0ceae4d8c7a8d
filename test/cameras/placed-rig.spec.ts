import { expect } from 'chai';
import { Box3, Vector3 } from 'three/webgpu';
import { PlacedRig } from '../../src/cameras/rigs/placed-rig.js';

const rigWith = (state) => Object.assign(new PlacedRig(), { width: 100, height: 100 }, state);
const cube = (side) => new Box3().setFromCenterAndSize(new Vector3(), new Vector3().setScalar(side));
const axisOf = ({ camera }, ...axis) =>
  new Vector3(...axis)
    .applyQuaternion(camera.quaternion)
    .toArray()
    .map((value) => Math.round(value * 1e6) / 1e6 + 0);

describe('the rig of <scene-camera>', () => {
  it('faces its target, and goes by its angles when that gives no direction', () => {
    const ahead = (target) => axisOf(rigWith({ position: [0, 2, 0], angles: [0, 90, 0], target }), 0, 0, -1);
    expect(ahead([3, 2, 4])).to.eql([0.6, 0, 0.8]);
    for (const target of [undefined, [0, 2, 0], [NaN, 0, 0]]) expect(ahead(target)).to.eql([-1, 0, 0]);
  });

  it('has -Z at the top of the picture when it looks straight down', () => {
    const rig = rigWith({ position: [0, 2, 0], target: [0, 0, 0] });
    expect([axisOf(rig, 0, 0, -1), axisOf(rig, 0, 1, 0)]).to.eql([
      [0, -1, 0],
      [0, 0, -1],
    ]);
  });

  it('has clip planes that suit a scene of any size, from outside and from inside', () => {
    for (const side of [1e-5, 1, 1e7]) {
      const outside = rigWith({ position: [0, 0, 3 * side], content: cube(side) }).camera;
      expect(outside.near / side).to.be.within(0.02, 1);
      expect(outside.far / side).to.be.above(3.5);
      const inside = rigWith({ content: cube(side) }).camera;
      expect(inside.near / side).to.be.within(1e-4, 1e-3);
      expect(inside.far / side).to.be.above(1);
    }
    const { near, far } = rigWith({}).camera;
    expect([near, far]).to.eql([0.01, 1000]);
  });

  it('shows as much without perspective as with it at the target, and nothing behind the eye', () => {
    const state = { projection: 'orthographic', fov: 90, position: [0, 0, 4], content: cube(20) };
    expect(rigWith(state).camera.top).to.be.closeTo(4, 1e-9);
    expect(rigWith({ ...state, target: [0, 0, 1] }).camera.top).to.be.closeTo(3, 1e-9);
    expect(rigWith(state).camera.near).to.equal(0);
  });

  it('prefers its own planes to those of a lens', () => {
    const planes = (state) => rigWith({ lens: { near: 1, far: 10 }, ...state }).planes;
    expect(planes({})).to.eql([1, 10]);
    expect(planes({ near: 2 })).to.eql([2, 10]);
    expect(planes({ near: 20 })).to.eql([20, 'auto']);
    expect(planes({ far: 0.5 })).to.eql(['auto', 0.5]);
    expect(planes({ lens: { near: 0, far: 10 } })).to.eql(['auto', 10]);
  });
});
