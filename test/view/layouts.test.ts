import '../../src/index.js';
import { Idiomorph } from 'idiomorph';
import morphdom from 'morphdom';
import { CAMERA, glb, pixelOf, RED, square } from '../gltf/models.js';
import {
  backend,
  cdp,
  expect,
  expectClose,
  frames,
  hueOf,
  isBlue,
  isRed,
  mount,
  mountView,
  mouse,
  once,
  Picture,
  record,
  screenshot,
  serve,
  sleep,
  until,
} from '../support/index.js';

const BOX = '<shape-mesh id="box" unlit color="red" position="2 2 0"></shape-mesh>';
const LABEL =
  '<scene-label position="-2 0 0"><div style="width: 12px; height: 12px; background: blue"></div></scene-label>';
const SCENE = CAMERA + BOX + LABEL;

const canvasOf = (view) => view.shadowRoot.querySelector('canvas');
const yawOf = (view) => view.querySelector('orbit-camera').yaw;

async function drag(from, to) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 4 });
  await mouse.up();
}

/** Where the pixels of one colour are in the viewport. */
async function middleOf(test, area) {
  const { x, y } = (await screenshot(area)).find(test);
  return [x, y];
}

afterEach(() => mouse.move(700, 500));

describe('a view under a CSS transform', () => {
  /** Each style, and how much it enlarges the view. */
  const STYLES = {
    'transform: scale(2)': 2,
    'scale: 0.75': 0.75,
    'zoom: 1.5': 1.5,
    'rotate: 30deg': 1,
    'transform: rotate(90deg) scale(-1.5, 1)': 1.5,
    'transform: skewX(20deg)': 1.064,
    'transform: perspective(200px) rotateY(40deg)': 1.183,
  };
  const mountUnder = async (style) => {
    const area = mount(`<div style="width: 300px; height: 300px; display: grid; place-items: center">
      <div style="${style}"><scene-view paused background="black">${SCENE}</scene-view></div></div>`);
    const view = area.querySelector('scene-view');
    await view.settled();
    return { area, view };
  };

  for (const [style, scale] of Object.entries(STYLES)) {
    it(`is sharp, and picks, places labels and drags exactly, with ${style}`, async () => {
      const { area, view } = await mountUnder(style);
      expectClose(canvasOf(view).width, 96 * scale, 1.5, 'canvas');
      const [onBox, onLabel] = [await middleOf(isRed, area), await middleOf(isBlue, area)];
      const clicks = record(view, 'click');
      await mouse.click(...onBox.map(Math.round));
      expect(clicks.map(({ target }) => target.id)).to.eql(['box']);
      expectClose(clicks[0].point, [2, 2], 0.12, 'click');

      view.querySelector('#box').position = [-2, 0, 0];
      expectClose(view.pick(...onLabel).point, [-2, 0], 0.12, 'label');

      // A pan holds the point that was grabbed, so the box goes back to where it was.
      view.querySelector('scene-label').remove();
      view
        .querySelector('orbit-camera')
        .replaceWith(
          Object.assign(document.createElement('ortho-camera'), { zoom: 16, center: [0, 0], damping: 0 }),
        );
      await view.settled();
      await mouse.move(...onLabel.map(Math.round));
      await mouse.down();
      await mouse.move(...onBox.map(Math.round), { steps: 4 });
      await view.settled();
      expectClose(await middleOf(isRed, area), onBox, 2, 'drag');
      await mouse.up();
    });
  }

  it('notices by itself that it is halved about its corner', async () => {
    const { view } = await mountUnder('transform-origin: 0 0; scale: 2');
    await sleep(300);
    view.parentElement.style.scale = 1;
    await until(() => canvasOf(view).width === 96);
  });

  it('follows a transition of an ancestor by itself, and then rests', async () => {
    const { view } = await mountUnder('transition: scale 0.2s');
    for (const scale of [2, 1.1, 1]) {
      view.parentElement.style.scale = scale;
      await until(() => Math.abs(canvasOf(view).width - 96 * scale) < 1);
    }
    await sleep(300);
    const { frames: drawn } = view.stats;
    await sleep(300);
    expect(view.stats.frames).to.equal(drawn);
  });
});

describe('a view among links and cards', () => {
  it('orbits in a link, which follows only a click, and only once', async () => {
    const link = mount(`<a href="#followed"><scene-view>${SCENE}</scene-view></a>`);
    const view = link.firstElementChild;
    await view.settled();
    const events = record(link, 'click', 'dragstart');
    await mouse.click(...pixelOf(2, 2));
    await until(() => location.hash === '#followed');
    expect(events.map(({ target }) => target.id)).to.eql(['box']);
    history.replaceState(null, '', location.href.split('#')[0]);

    await drag([30, 80], [70, 80]);
    await until(() => Math.abs(yawOf(view)) > 20);
    expect([location.hash, events.length]).to.eql(['', 1]);
  });

  it('orbits in a draggable card', async () => {
    const card = mount(`<div draggable="true"><scene-view>${SCENE}</scene-view></div>`);
    const view = card.firstElementChild;
    await view.settled();
    const events = record(card, 'click', 'dragstart', 'pointercancel');
    await drag([30, 80], [70, 80]);
    await until(() => Math.abs(yawOf(view)) > 20);
    expect(events).to.eql([]);
  });

  it('ticks the box of a label around it once', async () => {
    const label = mount(`<label><scene-view>${SCENE}</scene-view><input type="checkbox"></label>`);
    await label.firstElementChild.settled();
    const changes = record(label, 'change');
    await mouse.click(...pixelOf(2, 2));
    expect(changes).to.have.length(1);
  });

  it('zooms with the wheel over a label, unless that scrolls', async () => {
    const tall = '<div style="width: 20px; height: 20px; overflow: auto"><p style="height: 900px"></p></div>';
    const view = await mountView(`${SCENE}<scene-label position="0 -2 0">${tall}</scene-label>`);
    const camera = view.querySelector('orbit-camera');
    await mouse.click(48, 10);
    await mouse.move(...pixelOf(0, -2));
    await mouse.wheel(0, 100);
    await until(() => view.querySelector('p').parentElement.scrollTop > 0);
    await view.settled();
    expect(camera.distance).to.equal(3);
    Object.assign(view.querySelector('scene-label'), { tabIndex: 0 }).focus();
    await mouse.move(...pixelOf(-2));
    await mouse.wheel(0, 100);
    await until(() => camera.distance > 3.1);
  });
});

describe('a view that is moved into another document', () => {
  async function mountFrame() {
    const frame = mount(`<iframe style="position: fixed; inset: 0; border: 0" width="96" height="96"
      srcdoc="<style>body { margin: 0 } scene-view, grid-view { width: 96px; height: 96px }</style>"></iframe>`);
    await once(frame, 'load');
    return frame;
  }

  const huesIn = async (element) => {
    const shot = await screenshot(element);
    return [pixelOf(2, 2), pixelOf(-2)].map((pixel) => hueOf(shot.at(...pixel))).join('');
  };

  it('draws, picks and orbits there, and again at home when that document has gone', async () => {
    const view = await mountView(SCENE);
    const home = view.parentElement;
    const frame = await mountFrame();
    frame.contentDocument.body.append(view);
    await until(async () => (await huesIn(frame)) === 'rb');
    const box = view.querySelector('#box');
    const clicks = record(box, 'click');
    await mouse.click(...pixelOf(2, 2));
    expect(clicks).to.have.length(1);
    box.color = 'lime';
    await until(async () => (await huesIn(frame)) === 'gb');
    await drag([30, 80], [70, 80]);
    await until(() => Math.abs(yawOf(view)) > 20);

    home.append(view);
    frame.remove();
    box.color = 'red';
    await view.querySelector('orbit-camera').flyTo('front', 0);
    await until(async () => (await huesIn(view)) === 'rb');
    expect(view.activeBackend).to.equal(backend);
  });

  it('leaves the other views drawing when it goes down with that document', async () => {
    const view = await mountView(SCENE);
    const frame = await mountFrame();
    frame.contentDocument.body.append(view);
    await view.settled();
    view.parentElement.ownerDocument.defaultView.frameElement.remove();
    await frames(2);
    for (const container of document.querySelectorAll('.mounted')) container.remove();
    expect(await huesIn(await mountView(SCENE))).to.equal('rb');
  });

  it('loads the tags that are added there', async () => {
    const view = await mountView(CAMERA);
    const frame = await mountFrame();
    frame.contentDocument.body.append(view);
    const files = await serve({ 'a.glb': glb({ nodes: [{ mesh: [square(RED)] }] }) });
    const model = Object.assign(document.createElement('gltf-scene'), {
      src: files.url('a.glb'),
      position: [2, 2, 0],
    });
    view.append(model, document.importNode(mount(`<template>${LABEL}</template>`).content, true));
    await model.loaded;
    await until(async () => (await huesIn(frame)) === 'rb');
  });

  it('may be a grid with a view of its own', async () => {
    const grid = mount('<grid-view class="small" cells="1 1" color="red"></grid-view>');
    await until(async () => isRed((await screenshot(grid)).at()));
    const frame = await mountFrame();
    frame.contentDocument.body.append(grid);
    grid.color = 'blue';
    await until(async () => isBlue((await screenshot(frame)).at()));
  });
});

describe('a view on a printout', () => {
  const mountBelowFold = async () => {
    const page = mount(`<div style="padding-top: 3000px"><scene-view>${SCENE}</scene-view></div>`);
    await page.firstElementChild.ready;
    await frames(3);
    return page.firstElementChild;
  };

  it('has its picture and its labels, without having been scrolled to', async () => {
    const view = await mountBelowFold();
    expect(view.stats.frames).to.equal(0);
    dispatchEvent(new Event('beforeprint'));
    const printout = canvasOf(view);
    const printed = new Picture(
      printout.getContext('2d').getImageData(0, 0, printout.width, printout.height),
    );
    expect([printed.width, hueOf(printed.at(160, 32)), hueOf(printed.at())]).to.eql([192, 'r', '-']);
    const label = view.querySelector('scene-label div').getBoundingClientRect();
    expectClose([label.x + 6, label.y + 6 - 3000], pixelOf(-2), 1);
    dispatchEvent(new Event('afterprint'));
    expect(printout.isConnected).to.be.false;
  });

  it('is in the PDF that the browser makes', async () => {
    await mountBelowFold();
    const { data } = await cdp('Page.printToPDF');
    expect(atob(data)).to.match(/\/Subtype \/Image\s+\/Width 192\s+\/Height 192/);
  });
});

describe("a view whose DOM is synced to a server's markup", () => {
  const LIBRARIES = {
    'Idiomorph, as in Turbo and htmx': (element, markup) => Idiomorph.morph(element, markup),
    'morphdom, as in LiveView': morphdom,
  };
  let files;
  before(async () => {
    const nodes = ['Left', 'Right', 'Rim'].map((name, i) => ({ name, mesh: [square(RED, 2 * i - 2)] }));
    files = await serve({ 'a.glb': glb({ nodes }) });
  });

  const markup = (color) => `<scene-view paused>${CAMERA.replace('>', ' damping="0">')}
    <shape-mesh unlit color="${color}" position="0 2 0"></shape-mesh>${LABEL.replace('-2 0 0', '2 2 0')}
    <gltf-scene src="${files.url('a.glb')}">
      <scene-hook match="Ri*"><template><scene-node color="lime"></scene-node></template></scene-hook>
    </gltf-scene></scene-view>`;

  async function huesOf(view) {
    await frames(2);
    await view.settled();
    const shot = await screenshot(view);
    return [[0, 2], [2, 2], [-2], [0], [2]].map((point) => hueOf(shot.at(...pixelOf(...point)))).join('');
  }

  async function mountHooked() {
    const view = mount(markup('red'));
    view.querySelector('gltf-scene').hook = (node) => node.name === 'Left' && (node.element().color = 'blue');
    expect(await huesOf(view)).to.equal('rbbgg');
    return view;
  }

  for (const [name, sync] of Object.entries(LIBRARIES)) {
    it(`keeps its labels, its camera and what hooks made, under ${name}`, async () => {
      const view = await mountHooked();
      const label = view.querySelector('scene-label');
      const place = label.getBoundingClientRect().toJSON();
      sync(view, markup('red'));
      await frames();
      expect(label.getBoundingClientRect().toJSON()).to.eql(place);

      sync(view, markup('lime'));
      expect(await huesOf(view)).to.equal('gbbgg');
      await drag([30, 90], [70, 90]);
      await view.settled();
      const yaw = yawOf(view);
      sync(view, markup('lime'));
      await view.settled();
      expect(yawOf(view), 'yawOf(view)').to.eql(yaw);
      expect(Math.abs(yaw), 'Math.abs(yaw)').to.be.above(20);
      expect(await files.requests('a.glb'), 'requests').to.be.at.most(2);
    });
  }

  it('does not bring back the made elements that the page removes', async () => {
    const view = await mountHooked();
    const hook = view.querySelector('scene-hook');
    hook.removeChild(hook.querySelector('[name=Rim]'));
    expect(await huesOf(view)).to.equal('rbbgr');
    for (const node of view.querySelectorAll('scene-node')) node.remove();
    expect(await huesOf(view)).to.equal('rbrrr');
  });
});
