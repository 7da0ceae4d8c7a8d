import '../../src/index.js';
import { CAMERA, glb, Gltf, oneSquare, pixelOf, square } from '../gltf/models.js';
import { square as objSquare } from '../obj/samples.js';
import { hdr } from '../support/hdr.js';
import {
  expect,
  hueOf,
  isRed,
  mount,
  picture,
  png,
  record,
  screenshot,
  serve,
  takeLogs,
  until,
} from '../support/index.js';

const TOKEN = 'Bearer secret';
const withToken = (request) => {
  request.headers.set('authorization', TOKEN);
  return fetch(request);
};

const textured = new Gltf({ nodes: [{ mesh: [square({ unlit: true, texture: { uri: 'green.png' } })] }] });

/** Files of every kind that the kit fetches, some of them named by others. */
const FILES = {
  'red.png': await png([['red']], 4),
  'green.png': await png([['lime']], 4),
  'blue.png': await png([['blue']], 4),
  'a.gltf': textured.gltf('a.bin'),
  'a.bin': textured.bin,
  'a.glb': glb(oneSquare()),
  'a.obj': `mtllib a.mtl\nusemtl Paint\n${objSquare(0, 0.5)}`,
  'a.mtl': 'newmtl Paint\nmap_Kd blue.png',
  'effect.json': JSON.stringify({
    version: 1,
    burst: 1,
    rate: 0,
    speed: 0,
    size: 1,
    lifetime: 9,
    texture: 'red.png',
  }),
  'a.lua': "function on_start() entity:set('color', 'lime') end",
  'a.js': "export default ({ entity }) => ({ on_start: () => entity.set('color', 'blue') });",
  'sky.hdr': hdr([1, 1, 1], [1, 1, 1]),
};

const serveGuarded = (guard) =>
  serve(Object.fromEntries(Object.entries(FILES).map(([name, body]) => [name, { body, ...guard }])));

/** Three models whose files name further files. They show green, blue and red. */
const models = (url, attributes = '') => `
  <gltf-scene src="${url('a.gltf')}" position="-2 0 0" ${attributes}></gltf-scene>
  <obj-mesh src="${url('a.obj')}" ${attributes}></obj-mesh>
  <particle-effect src="${url('effect.json')}" position="2 0 0" ${attributes}></particle-effect>`;

/** Above the models, these show red, green and blue. */
const others = (url) => `
  <scene-sprite src="${url('red.png')}" size="1" position="-2 2 0"></scene-sprite>
  <shape-mesh position="0 2 0"><entity-script src="${url('a.lua')}"></entity-script></shape-mesh>
  <shape-mesh position="2 2 0" texture="${url('blue.png')}"></shape-mesh>`;

const mountPaused = (content, attributes = '') =>
  mount(`<scene-view paused ${attributes}>${CAMERA}${content}</scene-view>`);

async function huesOf(view, y = 0) {
  await view.settled();
  await view.step(0.1);
  const shot = await picture(view);
  return [-2, 0, 2].map((x) => hueOf(shot.at(...pixelOf(x, y)))).join('');
}

const messageIn = (view) => view.shadowRoot.querySelector('[part~=error]')?.textContent;

describe('view.fetch', () => {
  it('gets every file of the view, those that models name too', async () => {
    const { url } = await serveGuarded({ needsToken: TOKEN });
    const view = mountPaused(models(url) + others(url), `environment="${url('sky.hdr')}"`);
    view.fetch = withToken;
    expect([await huesOf(view), await huesOf(view, 2)]).to.eql(['gbr', 'rgb']);
  });

  it('gets the poster and a JavaScript file', async () => {
    const { url, put } = await serveGuarded({ needsToken: TOKEN });
    await put({ slow: { body: 'x'.repeat(100), stall: true } });
    const script = `<shape-mesh><entity-script src="${url('a.js')}"></entity-script></shape-mesh>`;
    const view = mountPaused(
      `<gltf-scene src="${url('slow')}"></gltf-scene>${script}`,
      `poster="${url('red.png')}"`,
    );
    view.fetch = withToken;
    await until(async () => isRed((await screenshot(view)).at(48, 30)));
    view.querySelector('gltf-scene').remove();
    expect(await huesOf(view)).to.equal('-b-');
  });

  it('shares downloads only among views with the same function', async () => {
    const files = await serveGuarded({ needsToken: TOKEN });
    const views = [withToken, withToken, (request) => withToken(request), null].map((fetch) =>
      Object.assign(mountPaused(`<gltf-scene src="${files.url('a.glb')}"></gltf-scene>`), { fetch }),
    );
    const hues = [];
    for (const view of views) hues.push(await huesOf(view));
    expect([hues, await files.requests('a.glb')]).to.eql([['-r-', '-r-', '-r-', '---'], 3]);
    expect(messageIn(views[3])).to.include('401');
  });

  it('loads again when it is set late, but not when one function replaces another', async () => {
    const files = await serveGuarded({ needsToken: TOKEN });
    const view = mountPaused(`<gltf-scene src="${files.url('a.glb')}"></gltf-scene>`);
    expect(await huesOf(view)).to.equal('---');
    view.fetch = withToken;
    expect([await huesOf(view), messageIn(view)]).to.eql(['-r-', '']);
    view.fetch = (request) => withToken(request);
    expect([await huesOf(view), await files.requests('a.glb')]).to.eql(['-r-', 2]);
  });

  it('may answer by itself, and is named when it fails', async () => {
    const view = mountPaused('<gltf-scene src="/nowhere/a.gltf" position="-2 0 0"></gltf-scene>');
    view.fetch = ({ url }) => new Response(FILES[url.split('/').pop()]);
    expect(await huesOf(view)).to.equal('g--');
    const model = view.querySelector('gltf-scene');
    for (const [fetch, cause] of [
      [() => Promise.reject(new Error('signed out')), 'signed out'],
      [() => undefined, 'not a Response'],
    ]) {
      view.fetch = fetch;
      const error = await model.reload().catch((error) => error);
      expect(error.message).to.include('fetch function failed').and.include(cause);
    }
    model.remove();
    view.fetch = 'yes';
    await until(() => takeLogs().join().includes('It accepts a function'));
  });
});

describe('crossorigin', () => {
  const COOKIE = `visitor=${crypto.randomUUID()}`;
  before(() => void (document.cookie = `${COOKIE}; path=/`));

  it('sends cookies to another origin for all tags of a view', async () => {
    const { foreignUrl } = await serveGuarded({ needsCookie: COOKIE });
    const view = mountPaused(models(foreignUrl) + others(foreignUrl), 'crossorigin="use-credentials"');
    expect([await huesOf(view), await huesOf(view, 2)]).to.eql(['gbr', 'rgb']);
  });

  it('does so for single tags, whose own value wins, and follows a change', async () => {
    const { foreignUrl } = await serveGuarded({ needsCookie: COOKIE });
    const view = mountPaused(models(foreignUrl, 'crossorigin="use-credentials"'));
    expect(await huesOf(view)).to.equal('gbr');
    view.crossorigin = 'use-credentials';
    const model = view.querySelector('obj-mesh');
    model.setAttribute('crossorigin', '');
    expect(await huesOf(view)).to.equal('g-r');
    expect(messageIn(view)).to.include('401');
    model.crossorigin = null;
    expect(await huesOf(view)).to.equal('gbr');
  });
});

describe('a signed folder', () => {
  it("opens for the files that a model names, with the model's query", async () => {
    const files = await serveGuarded({ needsQuery: 'sig=a%2Fb' });
    for (const url of [files.url, files.foreignUrl])
      expect(await huesOf(mountPaused(models((name) => `${url(name)}?sig=a%2Fb`)))).to.equal('gbr');
  });

  it('keeps its query from another origin, and out of the text in the view', async () => {
    const files = await serveGuarded({ needsQuery: 'sig=secret' });
    await files.put({ 'b.gltf': textured.gltf(files.foreignUrl('a.bin')) });
    const view = mountPaused(`<gltf-scene src="${files.url('b.gltf')}?sig=secret&a=b c"></gltf-scene>`);
    expect([await huesOf(view), await files.requests('a.bin')]).to.eql(['---', 1]);
    expect(messageIn(view))
      .to.include('b.gltf')
      .and.include('refused')
      .and.not.match(/secret|b c|\?/);
  });
});

describe('files as servers and designers give them', () => {
  it('have progress that never runs backward, when another origin hides that it compresses', async () => {
    const comments = Array.from({ length: 20_000 }, (_, i) => `# ${Math.sin(i)}\n`).join('');
    const files = await serve({ ...FILES, 'a.obj': { body: comments + FILES['a.obj'], gzip: true } });
    const view = mountPaused(`<obj-mesh src="${files.foreignUrl('a.obj')}"></obj-mesh>`);
    const events = record(view.querySelector('obj-mesh'), 'progress');
    expect(await huesOf(view)).to.equal('-b-');
    const fractions = events.map(({ progress }) => progress);
    expect(fractions).to.eql([...fractions].sort((a, b) => a - b));
    expect(fractions.length, 'fractions.length').to.be.above(1);
    expect(fractions.indexOf(1), 'fractions.indexOf(1)').to.eql(fractions.length - 1);
  });

  for (const size of ['', 'width="100%" height="100%"', 'width="30"']) {
    it(`may be an SVG with a viewBox and ${size || 'no size'}`, async () => {
      const stripes = ['red', 'lime', 'blue'].map(
        (fill, x) => `<rect x="${x}" width="1" height="1" fill="${fill}"/>`,
      );
      const files = await serve({
        'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1" ${size}>${stripes.join('')}</svg>`,
      });
      const view = mountPaused(`<scene-sprite src="${files.url('a.svg')}" size="6"></scene-sprite>`);
      expect([await huesOf(view), await huesOf(view, 1.5)]).to.eql(['rgb', '---']);
    });
  }

  // The larger file is read in a worker.
  for (const padding of [0, 600_000]) {
    it(`may be an OBJ of over ${padding} bytes with names in a code page`, async () => {
      const inCyrillic = (text) =>
        Uint8Array.from(text, (letter) => letter.charCodeAt(0) - (letter > 'z' ? 0x350 : 0));
      const files = await serve({
        'a.obj': inCyrillic(`${'#\n'.repeat(padding / 2)}mtllib стол.mtl\nusemtl дуб\n${objSquare(0, 0.5)}`),
        'стол.mtl': inCyrillic('newmtl дуб\nmap_Kd дуб.png'),
        'дуб.png': FILES['green.png'],
      });
      const view = mountPaused(`<obj-mesh src="${files.url('a.obj')}"></obj-mesh>`);
      expect(await huesOf(view)).to.equal('-?-');
      expect(takeLogs().join()).to.include('set encoding');
      view.querySelector('obj-mesh').encoding = 'windows-1251';
      expect(await huesOf(view)).to.equal('-g-');
    });
  }
});
