import '../support/small-gpu.js';
import { expect, expectClose, frames, picture, sleep } from '../support/index.js';
import { atCorners, edited, instance, skinOf, store } from './accessors.js';
import { GREEN, pixelOf, RED, square } from './models.js';
import { colorsAt, mountModels, pngImage, urlOf } from './support.js';

const STILL = { POSITION: atCorners(0, 0, 0) };
const RIGHT = { POSITION: atCorners(2, 0, 0) };
const lastOf = (count, last, others) => [...Array(count - 1).fill(others), last];

/** Of its targets only the last moves the square, by 2 to the right. The clip turns that one on. */
function baked(count, primitive = square(), more = {}) {
  const node = { name: 'Cloth', mesh: [{ ...primitive, targets: lastOf(count, RIGHT, STILL) }], ...more };
  const values = [...Array(count).fill(0), ...lastOf(count, 1, 0)];
  const animations = [{ channels: [{ node, path: 'weights', times: [0, 1], values }] }];
  return { nodes: [node, ...(more.skin?.joints ?? [])], animations };
}

const morphed = (primitive, targets, weights = targets.map(() => 1)) => ({
  nodes: [{ mesh: [{ ...primitive, targets }], weights }],
});

describe('morph targets on a small GPU', () => {
  it('animates and picks any number of them, for each copy by itself', async () => {
    const urls = await Promise.all([256, 257, 5000].map((count) => urlOf(baked(count))));
    const { view, models } = await mountModels([
      ...urls.map((url, i) => [url, `position="0 ${2 - i * 1.2} 0" autoplay`]),
      [urls[2], 'position="0 -2 0"'],
    ]);
    const column = (x) => colorsAt(view, ...[2, 0.8, -0.4, -2].map((y) => [x, y]));
    await view.step(0.5);
    expect([await column(0), await column(1), await column(2)]).to.eql(['...r', 'rrr.', '....']);
    await view.step(0.5);
    expect([await column(1), await column(2)]).to.eql(['....', 'rrr.']);
    expect(view.pick(...pixelOf(2, -0.4)).element).to.equal(models[2]);
    expect(view.pick(...pixelOf(0, -0.4))).to.be.null;

    // The copies share their indices, which must outlive the one that goes.
    models[2].remove();
    await sleep(300);
    models[3].object3D.getObjectByName('Cloth').morphTargetInfluences[4999] = -1;
    await view.step(0.1);
    expect(await colorsAt(view, [-2, -2], [0, -2], [2, -0.4])).to.equal('r..');
  });

  it('morphs a skinned mesh before its skin, and picks it there', async () => {
    const { skin, weights } = skinOf(1, [0, 1, 0]);
    const skinned = (count) => baked(count, { ...square(), ...weights }, { skin });
    const { view, models } = await mountModels([
      [skinned(1000), 'autoplay'],
      [skinned(2), 'autoplay position="0 -2 0"'],
    ]);
    await view.step(1);
    expect(await colorsAt(view, [0, 1], [2, 1], [0, -1], [2, -1])).to.equal('.r.r');
    expect([1, -1].map((y) => models.indexOf(view.pick(...pixelOf(2, y))?.element))).to.eql([0, 1]);
  });

  it('lights and shadows a morphed mesh as one that was modelled so', async () => {
    const grey = { color: [0.3, 0.3, 0.3], roughness: 1 };
    const tilt = { NORMAL: atCorners(-0.8, 0, -0.4) };
    const tilted = { ...square(grey, 2), NORMAL: atCorners(-0.8, 0, 0.6) };
    const { view, models } = await mountModels(
      [[{ nodes: [{ mesh: [tilted] }] }, 'position="-2 0 0"']],
      'shadows',
      '<shape-mesh scale="6 6 0.1" position="0 0 -1"></shape-mesh>',
    );
    const expected = await picture(view);
    const sources = {
      'many targets': morphed(square(grey), lastOf(300, { ...RIGHT, ...tilt }, STILL)),
      'only normals': morphed(square(grey, 2), [tilt]),
      'targets that differ': morphed(square(grey), [RIGHT, tilt]),
    };
    const show = async (source) => {
      models[0].src = await urlOf(source);
      return (await picture(view)).differences(expected, 8);
    };
    for (const [name, source] of Object.entries(sources)) expect(await show(source), name).to.be.below(5);
    expect(await show({ nodes: [{ mesh: [square(grey, 2)] }] })).to.be.above(200);
  });

  it('morphs colours and texture coordinates, and ignores what a primitive lacks', async () => {
    const textured = square({ unlit: true, texture: await pngImage([['red', 'blue']]) });
    const { NORMAL, ...flat } = square(GREEN);
    const sources = [
      morphed({ ...square({ unlit: true }), COLOR_0: atCorners(1, 0, 0) }, [
        { COLOR_0: atCorners(-1, 1, 0) },
      ]),
      morphed({ ...textured, TEXCOORD_0: atCorners(0.25, 0.5) }, [{ TEXCOORD_0: atCorners(0.5, 0) }]),
      morphed(flat, [{ NORMAL }]),
      edited(morphed(square(RED), [{}]), (primitive, gltf) => {
        primitive.attributes.TANGENT = store(gltf, atCorners(1, 0, 0, 1), 4);
        primitive.targets[0].TANGENT = store(gltf, atCorners(-1, 1, 0), 3);
      }),
    ];
    const { view } = await mountModels(sources.map((source, i) => [source, `position="${i - 2} 0 0"`]));
    expect(await colorsAt(view, -2, -1, 0, 1)).to.equal('gbgr');
  });

  it('keeps the quantized targets of two models apart', async () => {
    const moving = (x) =>
      edited(morphed(square(), [{}], [2]), (primitive, gltf) => {
        const options = { Type: Int16Array, normalized: true };
        primitive.targets[0].POSITION = store(gltf, atCorners(x, 0, 0), 3, options);
      });
    const { view } = await mountModels([[moving(1)], [moving(-1)]]);
    expect(await colorsAt(view, -2, 0, 2)).to.equal('r.r');
  });

  it('morphs, picks and bounds one instance or many', async () => {
    const instanced = (translations) =>
      edited(baked(2), (_, gltf, node) => instance(gltf, node, translations));
    const { view, models } = await mountModels([
      [instanced([0, 2, 0]), 'autoplay'],
      [instanced([0, 0, 0, -2, -2, 0]), 'autoplay'],
    ]);
    expect(await colorsAt(view, [0, 2], [0, 0], [-2, -2])).to.equal('rrr');
    await view.step(1);
    expect(await colorsAt(view, [0, 2], [0, 0], [-2, -2], [2, 2], [2, 0], [0, -2])).to.equal('...rrr');
    expect(view.pick(...pixelOf(2, 0)).element).to.equal(models[1]);
    expectClose(view.pick(...pixelOf(2, 2)).point, [2, 2, 0], 0.1);
  });

  it('frames the pose that is shown, and not the extremes of its targets and clips', async () => {
    const far = { POSITION: atCorners(500, 0, 0) };
    const { skin, weights } = skinOf(1, [0, 1, 0]);
    const hidden = { mesh: [square()], translation: [90, 0, 0], scale: [0, 0, 0] };
    const sources = [
      [morphed(square(), [far, RIGHT], [0, 1]), [2, 0, 0]],
      [morphed(square(), lastOf(300, RIGHT, far), lastOf(300, -1, 0)), [-2, 0, 0]],
      [morphed({ ...square(), mode: 2 }, [far], [0]), [0, 0, 0]],
      [{ nodes: [{ mesh: [{ ...square(), ...weights, targets: [far] }], skin }, ...skin.joints] }, [0, 1, 0]],
      [{ nodes: [{ mesh: [square()] }, hidden] }, [0, 0, 0]],
    ];
    const { view, models } = await mountModels([[sources[0][0]]]);
    const camera = view.querySelector('orbit-camera');
    for (const name of ['center', 'distance']) camera.removeAttribute(name);
    for (const [source, center] of sources) {
      models[0].src = await urlOf(source);
      await view.settled();
      expectClose([...camera.center, camera.distance], [...center, 1.08], 1e-4);
    }
  });

  it('draws a mesh that several targets together bring into view', async () => {
    const back = { POSITION: atCorners(-10, 0, 0) };
    const { view } = await mountModels([[morphed(square(RED, 40), [back, back], [2, 2])]]);
    expect(await colorsAt(view, 0)).to.equal('r');
  });

  it('goes idle when the weights stand still, and frees all that it made', async () => {
    const { view, models } = await mountModels([[{ nodes: [{ mesh: [square()] }] }, 'autoplay']]);
    const memoryWithout = async () => {
      models[0].unload();
      await view.settled();
      await sleep(700);
      const { geometries, textures, attributes, indexAttributes } = view.renderer.info.memory;
      return [geometries, textures, attributes, indexAttributes];
    };
    const empty = await memoryWithout();
    models[0].src = await urlOf(baked(300));
    await view.settled();
    models[0].currentTime = 1;
    expect(await colorsAt(view, 0, 2)).to.equal('.r');
    view.paused = false;
    await frames(3);
    const drawn = view.stats.frames;
    await frames(4);
    expect(view.stats.frames).to.equal(drawn);
    expect(await memoryWithout()).to.eql(empty);
  });
});
