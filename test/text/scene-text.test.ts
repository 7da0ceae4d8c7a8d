import '../support/small-gpu.js';
import '../../src/basics/exports.js';
import '../../src/cameras/exports.js';
import '../../src/materials/exports.js';
import '../../src/staging/exports.js';
import '../../src/text/exports.js';
import '../../src/view/scene-view.js';
import {
  cdp,
  expect,
  expectClose,
  frames,
  hueOf,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mount,
  mountView,
  needs,
  Picture,
  picture,
  screenshot,
  serve,
  skipForLackOf,
  takeLogs,
  until,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';
import { tinyFont } from './tiny-font.js';

document.fonts.add(await new FontFace('Tiny', tinyFont()).load());
const files = await serve({ 'tiny.ttf': tinyFont() });

/** One unit is 16 px, and the origin is at 48, 48. */
const CAMERA = '<ortho-camera center="0 0" zoom="16"></ortho-camera>';
const isSolid = (pixel) => pixel[3] > 128;

async function mountText(content, attributes = '', more = '', viewAttributes = '') {
  const view = await mountView(
    `${CAMERA}<scene-text ${attributes}>${content}</scene-text>${more}`,
    `style="font-family: Tiny" ${viewAttributes}`,
  );
  return { view, text: view.querySelector('scene-text'), camera: view.querySelector('ortho-camera') };
}

function untilIdle(view) {
  return until(async () => {
    const before = view.stats.frames;
    await frames(10);
    return view.stats.frames === before;
  });
}

/** The box of what is drawn, as `[left, top, right, bottom]`. */
async function inkBox(view) {
  const { left, top, right, bottom } = (await picture(view)).find(isSolid);
  return [left, top, right, bottom];
}

/** Reads the tiny font's glyphs back from a text with `anchor="top-left"` and `position="-3 3 0"`. */
async function glyphsOf(view) {
  const shot = await picture(view);
  const glyphAt = (x, y) => (isSolid(shot.at(x, y + 6)) ? 'A' : isSolid(shot.at(x, y + 14)) ? 'B' : ' ');
  const lines = [0, 20, 40, 60].map((y) => [8, 24, 40, 56, 72, 88].map((x) => glyphAt(x, y)).join(''));
  return lines
    .map((line) => line.trimEnd())
    .join('|')
    .replace(/\|+$/, '');
}
const FROM_CORNER = 'anchor="top-left" position="-3 3 0"';

/** A text as the browser draws it on a canvas. */
function onCanvas(string, font, direction = 'ltr') {
  const pen = Object.assign(document.createElement('canvas'), { width: 384, height: 96 }).getContext('2d');
  Object.assign(pen, {
    font: `48px ${font}`,
    direction,
    textAlign: 'left',
    textRendering: 'geometricPrecision',
  });
  pen.fillText(string, 8, 64);
  return new Picture(pen.getImageData(0, 0, 384, 96));
}

function needsGlyph(letter, name) {
  const [real, missing] = [letter, '\u0378'].map((string) => onCanvas(string, 'sans-serif'));
  const other = onCanvas(String.fromCodePoint(letter.codePointAt(0) + 1), 'sans-serif');
  // Firefox draws a missing glyph as a box around its number, so each is different but all are as large.
  const size = (shot) => ['left', 'top', 'right', 'bottom'].map((side) => shot.find(isDrawn)[side]).join();
  if (size(real) === size(missing) || size(real) === size(other)) skipForLackOf(`a font for ${name}`);
}

describe('<scene-text>', () => {
  // This comes first, while the code that draws text has yet to load.
  it('takes a <mesh-material>', async () => {
    const { view } = await mountText('A<mesh-material color="lime" opacity="0.6"></mesh-material>');
    expectClose((await picture(view)).at(), [0, 255, 0, 153], 3);
  });

  it('has its size, anchor, exact colour and opacity, and lets the view rest', async () => {
    const { view, text } = await mountText('AA', 'color="#3080c0"');
    expectClose(await inkBox(view), [32, 40, 64, 56], 0);
    expectClose((await picture(view)).at(40, 48), [0x30, 0x80, 0xc0, 255], 1);
    Object.assign(text, { size: 0.5, anchor: 'bottom-left' });
    expectClose(await inkBox(view), [48, 39, 64, 47], 0);
    text.opacity = 0.5;
    expectClose((await picture(view)).at(52, 43)[3], 128, 2);

    view.paused = false;
    await untilIdle(view);
  });

  it('breaks lines where it is told to, and shows no indentation, markup or scripts', async () => {
    const { view, text } = await mountText(
      '\n    A   <b>B</b><!-- A -->\n    BA<br>\n    <p>A</p><i hidden>A</i><script type="text/plain">AA</script>\n  ',
      FROM_CORNER,
    );
    expect(await glyphsOf(view)).to.equal('A B|BA|A');
    text.textContent = '<img src=x>';
    expect((await picture(view)).count(isDrawn)).to.be.above(0);
    expect(text.children).to.be.empty;
  });

  it('wraps at spaces, between ideographs and within a long word, and aligns the lines', async () => {
    const { view, text } = await mountText('AB A BBB', `${FROM_CORNER} max-width="4.1"`);
    expect(await glyphsOf(view)).to.equal('AB A|BBB');
    text.align = 'right';
    expect(await glyphsOf(view)).to.equal('AB A| BBB');
    Object.assign(text, { align: 'center', textContent: 'AAAAAB' });
    expect(await glyphsOf(view)).to.equal('AAAA| AB');
    Object.assign(text, { align: 'start', textContent: '一一一一。一' });
    expect(await glyphsOf(view), 'a full stop never starts a line').to.equal('AAA|ABA');
  });

  it('writes from right to left where the first letter or `dir` says so', async () => {
    const { view, text } = await mountText('אב BBA<br>א', FROM_CORNER);
    expect(await glyphsOf(view)).to.equal('BBA BA|     A');
    text.dir = 'ltr';
    expect(await glyphsOf(view)).to.equal('BA BBA|A');
  });

  for (const [name, string, letter, direction] of [
    ['Arabic', 'سعر 12 لا', 'س', 'rtl'],
    ['Devanagari', 'क्षत्रिय', 'क', 'ltr'],
  ]) {
    it(`shapes ${name} as the browser does`, async () => {
      needsGlyph(letter, name);
      const { view } = await mountText(string, 'font="sans-serif" size="3"');
      view.style.width = '384px';
      const [drawn, wanted] = [await picture(view), onCanvas(string, 'sans-serif', direction)].map((shot) => {
        const { count, x, y, left, top, right } = shot.find(isSolid);
        return [count / 100, x - left, y - top, right - left];
      });
      expectClose(drawn, wanted, 2.5);
    });
  }

  it('leaves emoji their own colours', async () => {
    if (onCanvas('🟩', 'sans-serif').count(isGreen) === 0) skipForLackOf('a font for colour emoji');
    const { view } = await mountText('A🟩', 'color="red" size="2" font="Tiny, sans-serif"');
    const shot = await picture(view);
    expect(hueOf(shot.at(30, 48)) + hueOf(shot.at(64, 48))).to.equal('rg');
  });

  it('has sharp edges and corners when near, and is an even grey when far', async () => {
    const { view, text, camera } = await mountText('B', 'anchor="right"');
    camera.zoom = 1500;
    const near = await picture(view);
    expect(
      near.count((pixel) => pixel[3] > 8 && pixel[3] < 247),
      'soft pixels',
    ).to.be.below(200);
    const { top, right } = near.find(isSolid);
    expectClose(right, 48, 2);
    expect(near.at(right - 3, top + 2), 'a square corner').to.satisfy(isSolid);

    camera.zoom = 2;
    Object.assign(text, { textContent: 'A '.repeat(60), anchor: 'center', scale: '0.25 8 1' });
    const far = await picture(view);
    const row = Array.from({ length: 40 }, (_, x) => far.at(28 + x, 48)[3]);
    for (const alpha of row) expectClose(alpha, 128, 50);
  });

  it('gains resolution while the camera moves, and then rests', async () => {
    const { view, camera } = await mountText('B', 'anchor="right"');
    view.paused = false;
    for (let step = 1; step <= 10; step++) {
      camera.zoom = step * 150;
      await frames(1);
    }
    await untilIdle(view);
    const shot = await picture(view);
    const { top, right } = shot.find(isSolid);
    expect(shot.at(right - 3, top + 2)).to.satisfy(isSolid);
  });

  it('uses the fonts of an iframe that it is moved into', async () => {
    const { view, text } = await mountText('AB', FROM_CORNER);
    const { contentWindow } = mount('<iframe></iframe>');
    await frames(2);
    const page = contentWindow.document;
    page.fonts.add(await new contentWindow.FontFace('Framed', tinyFont()).load());
    view.style.cssText = 'width: 96px; height: 96px; font-family: Framed';
    page.body.append(view);
    text.append('A');
    expect(await glyphsOf(view)).to.equal('ABA');
    view.remove();
  });

  it('follows edits of its text nodes, and a new inherited font', async () => {
    const { view, text } = await mountText('A', FROM_CORNER);
    text.firstChild.nodeValue = 'BA';
    expect(await glyphsOf(view)).to.equal('BA');
    text.append('B');
    expect(await glyphsOf(view)).to.equal('BAB');
    const before = await picture(view);
    view.style.fontFamily = 'serif';
    await until(async () => before.differences(await picture(view)) > 100);
    text.textContent = ' \n ';
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('has its web font loaded, and redraws for one that is added later', async () => {
    document.fonts.add(new FontFace('Lazy', `url(${files.url('tiny.ttf')})`));
    const { view, text } = await mountText('AB', `${FROM_CORNER} font="italic 400 Lazy" `);
    text.font = 'Lazy';
    expect(await glyphsOf(view)).to.equal('AB');
    text.font = 'Late, serif';
    await view.settled();
    await frames(2);
    document.fonts.add(await new FontFace('Late', tinyFont()).load());
    await until(async () => (await picture(view)).count(isSolid) === 16 * 24);
  });

  it('warns of a bad font, one that fails to load, and too much text', async () => {
    document.fonts.add(new FontFace('Gone', `url(${files.url('gone.ttf')})`));
    const { view, text } = await mountText('A', 'font="12px Tiny"');
    expect(takeLogs().join()).to.match(/cannot use font="12px Tiny".*with no size/);
    text.font = 'Gone, Tiny';
    expectClose(await inkBox(view), [40, 40, 56, 56], 0);
    expect(takeLogs().join()).to.contain('could not load the font "Gone, Tiny"');

    Object.assign(text, { font: 'Tiny', textContent: `${'A'.repeat(5000)}${'\n'.repeat(4999)}AA` });
    expect((await picture(view)).count(isDrawn)).to.equal(0);
    expect(takeLogs().join()).to.match(/only the first 10000 characters.*no room for so much text/);
    text.textContent = 'A'.repeat(2000);
    expectClose(await inkBox(view), [0, 40, 96, 56], 1);
    expect((await picture(view)).count((pixel) => pixel[3] > 200)).to.be.at.least(96 * 14);
  });

  it('needs no more memory after thousands of changes, and frees it all', async () => {
    const { view, text } = await mountText(
      '0',
      'font="sans-serif"',
      '<shape-mesh position="2 2 0"></shape-mesh>',
    );
    const { memory } = view.renderer.info;
    const { texturesSize, textures } = memory;
    for (let count = 0; count < 2000; count++) {
      text.firstChild.data = count;
      await Promise.resolve();
    }
    await view.settled();
    expect(memory.texturesSize).to.equal(texturesSize);
    text.remove();
    await until(() => memory.textures <= textures - 3);
  });

  it('draws different texts in one call, and the same when one is drawn alone', async () => {
    const { view, text } = await mountText(
      'A',
      'color="red" position="-2 0 0"',
      `<scene-text color="lime" anchor="bottom" size="2" opacity="0.8" billboard>B</scene-text>
       <scene-text color="blue" position="2 0 -1">BA</scene-text>`,
    );
    const together = await picture(view);
    expect(
      [
        [16, 48],
        [48, 40],
        [88, 48],
      ]
        .map((at) => hueOf(together.at(...at)))
        .join(''),
    ).to.equal('rgb');
    expect(view.stats.drawCalls).to.equal(1);
    text.object3D.children[0].renderOrder = 1;
    view.lastElementChild.object3D.children[0].renderOrder = 1;
    view.invalidate();
    expect(together.differences(await picture(view))).to.equal(0);
    expect(view.stats.drawCalls).to.equal(3);
  });

  it('is hidden by what is in front, shows on a surface, and takes outlines, fog and layers', async () => {
    const { view, text } = await mountText(
      'AB',
      'color="red" size="2" outline="lime"',
      `<shape-mesh unlit color="blue" position="-1 0 1"></shape-mesh>
       <shape-mesh unlit color="black" position="0 0 -0.5" scale="6 6 1"></shape-mesh>`,
    );
    const shot = await picture(view);
    const points = [
      [32, 48],
      [64, 56],
      [64, 46],
      [64, 36],
    ];
    expect(points.map((at) => hueOf(shot.at(...at))).join('')).to.equal('brg?');
    text.outline = null;
    view.insertAdjacentHTML('beforeend', '<scene-fog color="blue" near="0" far="0.001"></scene-fog>');
    view.querySelector('ortho-camera').outerHTML = '<scene-camera position="0 0 7"></scene-camera>';
    expect((await picture(view)).at(64, 56)).to.satisfy(isBlue);
    view.querySelector('scene-fog').remove();
    text.layers = '2';
    expect((await picture(view)).count(isRed)).to.equal(0);
  });

  it('faces each camera of a split view as a billboard, and is picked there', async () => {
    const view = await mountView(`
      <orbit-camera viewport="0 0 1 0.5" center="0 0 0" distance="4" yaw="0" pitch="0"></orbit-camera>
      <orbit-camera viewport="0 0.5 1 0.5" center="0 0 0" distance="4" yaw="90" pitch="0"></orbit-camera>
      <scene-text font="Tiny" color="red" anchor="left" billboard>AA</scene-text>`);
    const shot = await picture(view);
    for (const y of [24, 72]) {
      expect(hueOf(shot.at(40, y)) + hueOf(shot.at(68, y))).to.equal('-r');
      expect(view.pick(68, y)?.element).to.equal(view.lastElementChild);
      expect(view.pick(44, y)).to.be.null;
    }
  });

  it('is framed by a camera', async () => {
    const view = await mountView(`<orbit-camera yaw="0" pitch="0"></orbit-camera>
      <scene-text font="Tiny" position="50 0 0" anchor="left" size="9">AAAA</scene-text>`);
    const [left, , right] = await inkBox(view);
    expect(left).to.be.within(1, 24);
    expectClose(right, 96 - left, 1);
  });

  it('shows none of its HTML, but a label inside it', async () => {
    const label = '<scene-label position="2 2 0" style="background: blue; padding: 8px"></scene-label>';
    const { view } = await mountText(`A${label}`, 'opacity="0" style="color: red"');
    const shot = await screenshot(view);
    expect(shot.count(([red, green]) => red > green + 8)).to.equal(0);
    expect(shot.at(80, 16)).to.satisfy(isBlue);
  });

  it('is read once by screen readers', async () => {
    needs('DevTools');
    await mountText('Read me');
    const { nodes } = await cdp('Accessibility.getFullAXTree');
    const read = nodes.filter(({ role, name }) => role?.value === 'StaticText' && name?.value === 'Read me');
    expect(read).to.have.length(1);
  });

  it('shows each change in views on different backends', async () => {
    needs('WebGPU');
    const both = [
      await mountText('A', FROM_CORNER),
      await mountText('B', FROM_CORNER, '', 'backend="webgl"'),
    ];
    for (const string of ['AB', 'BBA']) {
      for (const { text } of both) text.textContent = string;
      for (const { view } of both) expect(await glyphsOf(view)).to.equal(string);
    }
  });

  it('comes back after a lost GPU, with a change made meanwhile', async () => {
    const other = '<scene-text anchor="top-left" position="-3 1.75 0">BB</scene-text>';
    const { view, text } = await mountText('A', FROM_CORNER, other);
    const { renderer } = view;
    loseGpu(view);
    text.textContent = 'BA';
    await until(() => view.renderer && view.renderer !== renderer);
    expect(await glyphsOf(view)).to.equal('BA|BB');
    takeLogs();
  });
});
