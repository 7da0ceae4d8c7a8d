import { expect } from 'chai';
import { GltfModel } from '../../src/gltf/copy/gltf-model.js';
import { decodeFile } from '../../src/gltf/file/decode-file.js';
import { bulb, floor, lamp } from './lamps.js';
import { glb } from './models.js';

/** The intensities of a model's lights under `light-scale="auto"`. */
async function intensities(...nodes) {
  const context = { defer() {}, warn: expect.fail, signal: new AbortController().signal };
  const model = new GltfModel(await decodeFile(glb({ nodes }), expect.fail, context as never), '');
  model.lights.setScale('auto');
  return model.scene.lights.map(({ intensity }) => intensity);
}

describe('light-scale="auto"', () => {
  it('has a lamp of any strength and size light what is its own size away', async () => {
    for (const size of [1, 4, 100]) {
      for (const candela of [1, 54, 54_351].map((value) => value * size)) {
        const [intensity] = await intensities({ ...lamp(candela), scale: [size, size, size] });
        const lux = intensity / (0.64 * size) ** 2;
        if (size < 100 || candela > 100) expect(lux, `${candela} cd at ${size}`).to.be.within(1.45, 3.05);
        else expect(intensity, 'an indicator').to.equal(10 * candela);
      }
    }
  });

  it('does not dim a lamp for the sake of a sun', async () => {
    const [bulb, sun] = await intensities(lamp(20), { light: { type: 'directional', intensity: 683 } });
    expect(bulb).to.be.closeTo((await intensities(lamp(20)))[0], 1e-6);
    expect(sun).to.be.closeTo(3, 1e-6);
  });

  it('keeps the balance of many lamps, which together do not burn out the floor', async () => {
    const places = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((z) => [x, 1.5, z]));
    const all = await intensities(floor(4), ...places.map((place, i) => bulb(i ? 5000 : 2500, place)));
    expect(all[0] / all[1]).to.be.closeTo(0.5, 1e-6);
    const lux = places.reduce((sum, place, i) => sum + (all[i] * 1.5) / Math.hypot(...place) ** 3, 0);
    expect(lux).to.be.within(2.5, 4);
  });
});
