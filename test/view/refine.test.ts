import { resourceCounts } from '../faults/resource-counts.js';
import '../../src/index.js';
import { expect, frames, mountView, Picture, record, screenshot, sleep, until } from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="6" yaw="0" pitch="25" fov="40"></orbit-camera>';
/** A roof over the middle of a floor, and a tilted card whose edges are seen against the page. */
const SCENE = `<shape-mesh shape="plane" scale="4" color="gray" roughness="1"></shape-mesh>
  <shape-mesh id="roof" position="0 0.6 0" scale="2 0.1 2" color="gray" roughness="1"></shape-mesh>
  <shape-mesh unlit color="red" position="0 1.7 0" scale="2 0.5 0.01" rotation="0 0 7" no-shadow></shape-mesh>`;
/** The key light comes from the side, so that the roof's shadow is in sight. */
const SMALL = 'style="width: 48px; height: 48px" environment-rotation="120"';
const UNDER_ROOF = [24, 27];

const blobOf = async (view) => Picture.from(await view.toBlob());
const liveTextures = async () => (await resourceCounts(async () => ({}))).textures;

describe('refine', () => {
  it('shades what is covered and smooths edges, comes in gently, ends, and frees what it took', async () => {
    const view = await mountView(CAMERA + SCENE, SMALL);
    const plain = await blobOf(view);
    await sleep(500);
    const textures = await liveTextures();
    view.refine = true;
    await view.step(0);
    expect((await screenshot(view)).at(...UNDER_ROOF), 'the first picture').to.eql(plain.at(...UNDER_ROOF));

    // It goes on by itself, in many small steps, and fires no frame events.
    const [events, before] = [record(view, 'frame'), view.stats.frames];
    await until(() => view.stats.frames > before);
    await view.settled();
    const shown = view.stats.frames;
    expect(shown - before).to.be.within(4, 16);
    expect(events).to.have.length(0);
    await sleep(500);
    expect(view.stats.frames, 'frames once it has ended').to.equal(shown);
    // The shaders keep two textures of one pixel for the page.
    expect((await liveTextures()) - textures, 'more textures').to.be.at.most(2);

    const refined = await blobOf(view);
    expect(refined.at(...UNDER_ROOF)[0], 'under the roof').to.be.below(plain.at(...UNDER_ROOF)[0] - 30);
    expect(refined.at(24, 33)[0], 'open floor').to.be.above(plain.at(24, 33)[0] - 15);
    expect(refined.at(24, 6), 'the unlit card').to.eql([255, 0, 0, 255]);
    expect(refined.at(1, 1), 'the page').to.eql([0, 0, 0, 0]);
    const alphas = (shot) => new Set(shot.data.filter((_, at) => at % 4 === 3)).size;
    expect(alphas(refined), 'levels along the edges').to.be.above(3 * alphas(plain));
    expect((await screenshot(view)).at(...UNDER_ROOF)[0]).to.be.closeTo(refined.at(...UNDER_ROOF)[0], 4);
  });

  it('starts over at once on a change, in each viewport, and after a lost GPU', async () => {
    const ortho = CAMERA.replace('>', ' projection="orthographic" viewport="0.5 0 0.5 1">');
    const content = CAMERA.replace('>', ' viewport="0 0 0.5 1">') + ortho + SCENE;
    const view = await mountView(content, SMALL);
    const tones = async () => {
      const shot = await screenshot(view);
      return [12, 36].map((x) => shot.at(x, UNDER_ROOF[1])[0]);
    };
    const plain = await tones();
    view.refine = true;
    await view.step(0);
    await sleep(300);
    loseGpu(view);
    await until(() => !view.renderer);
    await view.settled();
    for (const [index, tone] of (await tones()).entries()) expect(tone).to.be.below(plain[index] - 25);

    view.querySelector('#roof').color = 'blue';
    await view.step(0);
    expect(await tones(), 'the next frame').to.eql(plain);
  });

  it('leaves a moving view alone, and still refines its toBlob()', async () => {
    const view = await mountView(CAMERA + SCENE, SMALL);
    const [plain] = (await blobOf(view)).at(...UNDER_ROOF);
    const card = view.lastElementChild;
    view.addEventListener('frame', () => (card.rotation = [0, 0, Math.random()]));
    view.refine = true;
    await frames(3);
    await view.settled();
    expect((await screenshot(view)).at(...UNDER_ROOF)[0]).to.equal(plain);
    expect((await blobOf(view)).at(...UNDER_ROOF)[0]).to.be.below(plain - 30);
  });
});
