import { expect } from 'chai';
import { Vector3 } from 'three/webgpu';
import { COLUMNS, ROWS } from '../../src/render/refine/light-cells.js';
import { sampleLight } from '../../src/render/refine/light-samples.js';

function samplesOf(cells, keyLight = undefined) {
  const steps = sampleLight(cells, keyLight, 64);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const even = (light) => new Float32Array(COLUMNS * ROWS * 3).fill(light);
const sum = (samples, value) => samples.reduce((total, sample) => total + value(sample), 0);

describe('sampleLight', () => {
  it('gives a surface under an even sky its exact light, whichever way it faces', () => {
    const samples = samplesOf(even(1));
    expect(samples).to.have.length(64);
    expect(sum(samples, ({ area }) => area)).to.be.closeTo(4 * Math.PI, 0.01);
    for (const normal of [new Vector3(0, 1, 0), new Vector3(1, 2, -3).normalize()])
      expect(
        sum(samples, ({ light, direction }) => light.y * Math.max(0, direction.dot(normal))),
      ).to.be.closeTo(Math.PI, 0.1);
  });

  it('keeps a sun in its own direction, with its colour', () => {
    const cells = even(0.1);
    // On the horizon, toward +X.
    cells[((ROWS / 2) * COLUMNS + COLUMNS / 4) * 3] = 10_000;
    const sharp = samplesOf(cells).filter(({ spread }) => spread < 0.03);
    expect(sum(sharp, ({ light }) => light.x)).to.be.closeTo(10_000 * (Math.PI / ROWS) ** 2, 0.1);
    expect(sum(sharp, ({ light }) => light.z)).to.be.below(0.1);
    for (const { direction } of sharp) expect(direction.x).to.be.above(0.999);
  });

  it('carries the key light, also with no environment', () => {
    const samples = samplesOf(even(0), { toward: new Vector3(0, 2, 2), irradiance: 3 });
    expect(sum(samples, ({ key }) => key)).to.be.closeTo(3, 0.2);
    expect(sum(samples, ({ key, direction }) => key * direction.z)).to.be.closeTo(3 * Math.SQRT1_2, 0.2);
  });
});
