import { expect } from 'chai';
import fc from 'fast-check';
import { Vector3 } from 'three/webgpu';

export const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
/** Spread evenly over the powers of ten. */
export const magnitude = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
export const point = (reach = 100) => fc.tuple(...[0, 1, 2].map(() => between(-reach, reach)));
export const direction = point(1).filter((vector) => Math.hypot(...vector) > 0.1);
export const quaternion = fc
  .tuple(...[0, 1, 2, 3].map(() => between(-1, 1)))
  .filter((q) => Math.hypot(...q) > 0.1);

/** Checks that a test passes for seeded random values, given by name. */
export function forAll(values, test) {
  fc.assert(
    fc.property(fc.record(values), (sample) => void test(sample)),
    { seed: 45, numRuns: 200 },
  );
}

export function close(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : [...value]));
  expect(got).to.have.length(wanted.length);
  wanted.forEach((value, i) =>
    expect(got[i], `[${got}] against [${wanted}]`).to.be.closeTo(value, tolerance),
  );
}

export const toClip = (rig, at) => new Vector3(...at).applyMatrix4(rig.viewProjectionMatrix);

/** Where a rig shows a point, in px from the middle of its viewport with Y down. */
export function pixelOf(rig, at) {
  const { x, y } = toClip(rig, at);
  return [(x * rig.width) / 2, (-y * rig.height) / 2];
}
