import {
  expect,
  mount,
  mountView,
  picture,
  png,
  serve,
  skipForLackOf,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import '../../src/staging/ground-shadow.js';
import { colorsAt } from '../gltf/support.js';
import { loseGpu } from '../support/lose-gpu.js';
import { corners, mountScene, panel, QUARTERS, row } from './support.js';

const files = await serve({ 'quarters.png': await png(QUARTERS, 8), 'broken.webm': '\x1aE and no more' });

/** A shape at -2, a material in the middle and a sprite at 2. */
const threeUsers = (source) => `${panel('', `texture="${source}" position="-2 0 0"`)}
  ${panel(`<mesh-material texture="${source}"></mesh-material>`)}
  <scene-sprite src="${source}" size="1" position="2 0 0"></scene-sprite>`;

function paint(canvas, color) {
  const context = canvas.getContext('2d');
  context.fillStyle = color;
  context.fillRect(0, 0, canvas.width, canvas.height);
}

/** A second of red and then a second of blue. */
async function recordVideo() {
  if (!window.MediaRecorder?.isTypeSupported('video/webm')) skipForLackOf('a video recorder');
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  paint(canvas, 'red');
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
  const recorded = new Promise((resolve) => (recorder.ondataavailable = resolve));
  recorder.start();
  for (let i = 0; i < 20; i++, await sleep(50)) paint(canvas, i < 10 ? 'red' : 'blue');
  recorder.stop();
  return (await recorded).data;
}

describe('elements and videos as textures', () => {
  let video;

  it('shows a canvas as it was at the last refresh(), at a new size too, and on a new GPU', async () => {
    const canvas = mount('<canvas id="pad" width="8" height="8" hidden></canvas>');
    paint(canvas, 'red');
    const { view, material } = await mountScene(threeUsers('#pad'));
    paint(canvas, 'blue');
    expect(await row(view)).to.equal('rrr');
    material.refresh();
    expect(await row(view)).to.equal('bbb');
    canvas.width = 32;
    paint(canvas, 'lime');
    view.querySelector('scene-sprite').refresh();
    expect(await row(view)).to.equal('ggg');
    expect(await colorsAt(view, [2, 0.3])).to.equal('.');
    paint(canvas, 'red');
    const { renderer } = view;
    loseGpu(view);
    await until(() => view.renderer && view.renderer !== renderer);
    expect(await row(view)).to.equal('ggg');
    takeLogs();
  });

  it('follows an image that gets its file later, and an id that moves', async () => {
    const image = mount('<img id="photo" loading="lazy" hidden>');
    const { view } = await mountScene(threeUsers('#photo'));
    expect(await row(view)).to.equal('??.');
    image.src = files.url('quarters.png');
    await until(async () => (await row(view)).at(-1) !== '.');
    for (const x of [-2, 0, 2]) expect(await corners(view, x)).to.equal('rgbr');
    const canvas = Object.assign(document.createElement('canvas'), { id: 'photo' });
    paint(canvas, 'blue');
    image.replaceWith(canvas);
    expect(await row(view)).to.equal('bbb');
    view.querySelector('shape-mesh').texture = view.querySelector('scene-sprite').src = 'none';
    expect(await row(view)).to.equal('?b?');
  });

  it('redraws a cut-out’s ground shadow on refresh(), and draws nothing for a hidden tag', async () => {
    const canvas = mount('<canvas id="leaf" width="8" height="8" hidden></canvas>');
    const view = await mountView(`<orbit-camera pitch="30" distance="4" center="0 0 0"></orbit-camera>
      <shape-mesh shape="plane" unlit position="0 0.3 0"><mesh-material texture="#leaf"></mesh-material></shape-mesh>
      <ground-shadow position="0 0 0"></ground-shadow>`);
    const shadow = async () => (await picture(view)).count(([red, , , alpha]) => alpha > 20 && red < 10);
    expect(await shadow()).to.equal(0);
    paint(canvas, 'red');
    const material = view.querySelector('mesh-material');
    material.refresh();
    expect(await shadow()).to.be.above(50);
    material.parentElement.hidden = true;
    await view.settled();
    const { frames } = view.stats;
    material.refresh();
    await view.settled();
    expect(view.stats.frames).to.equal(frames);
  });

  it('says why an element cannot be shown', async () => {
    const image = mount(`<img id="foreign" src="${files.foreignUrl('quarters.png')}" hidden>`);
    await image.decode();
    mount('<canvas id="touched" hidden></canvas>').getContext('2d').drawImage(image, 0, 0);
    mount(`<p id="text"><img id="broken" src="${files.url('gone.png')}" hidden></p>`);
    const ids = ['foreign', 'touched', 'text', 'broken', 'nothing'];
    await mountScene(ids.map((id) => panel('', `texture="#${id}"`)).join(''));
    const tainted = 'is tainted by another origin, so the browser does not let it be read. Give';
    const allow = 'a crossorigin attribute, and have that server allow CORS.';
    expect(takeLogs().map((line) => line.replace('<shape-mesh> cannot show ', ''))).to.have.members([
      `#foreign: the <img> ${tainted} it ${allow}`,
      `#touched: the <canvas> ${tainted} what was drawn on it ${allow}`,
      '#text: it is a <p>, and not an <img>, a <video> or a <canvas>.',
      '#broken: the <img> could not load its file.',
      '#nothing: no element has that id.',
    ]);
  });

  it('plays a video file while its view runs, whatever its name', async () => {
    video ??= await recordVideo();
    await files.put({ 'clip.webm': { body: video, type: 'video/webm' }, clip: video });
    for (const name of ['clip.webm', 'clip']) {
      const { view } = await mountScene(threeUsers(files.url(name)));
      expect(await row(view)).to.equal('rrr');
      view.paused = false;
      await until(async () => (await row(view)) === 'bbb');
      view.paused = true;
      await sleep(400);
      const { frames } = view.stats;
      await sleep(200);
      expect(view.stats.frames).to.equal(frames);
      view.remove();
    }
    await mountScene(
      panel('', `texture="${files.url('gone.mp4')}"`) + panel('', `texture="${files.url('broken.webm')}"`),
    );
    expect(takeLogs().join())
      .to.include('gone.mp4: the server answered 404')
      .and.include('broken.webm: the file is');
  });

  it('draws a <video> for its new frames alone', async () => {
    video ??= await recordVideo();
    const element = mount(`<video id="film" muted hidden src="${URL.createObjectURL(video)}"></video>`);
    const { view } = await mountScene(threeUsers('#film'));
    await until(async () => (await row(view)) === 'rrr');
    const { frames } = view.stats;
    await element.play();
    await until(() => element.ended);
    expect(await row(view)).to.equal('bbb');
    expect(view.stats.frames - frames).to.be.within(1, 30);
  });
});
