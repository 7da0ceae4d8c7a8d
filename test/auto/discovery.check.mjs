import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import { countHue, pixelsOf, settle } from '../package/support/pages.mjs';
import { closePages, fileOf, show } from './support.mjs';

const BOX = '<shape-mesh color="red"></shape-mesh>';
const FAR_DOWN = '<div style="height: 4000px"></div>';
const POSTER = '<div slot="poster" style="height: 100%; background: blue"></div>';
/** Long enough for a download or a frame that should not happen to show. */
const QUIET_MS = 700;

const view = (content, attributes = '') => `<scene-view paused ${attributes}>${content}</scene-view>`;
const hueIn = async (page, hue, selector = 'scene-view') =>
  countHue(await pixelsOf(page.locator(selector)), hue);

describe('auto.js', () => {
  afterEach(closePages);

  it('loads nothing for a page without tags, and only the code of the tags that come', async () => {
    const { page, scripts, folders, defined, whenDefined } = await show('<p>Nothing yet</p>');
    await delay(QUIET_MS);
    expect(scripts()).to.eql(['auto.js']);

    await page.evaluate((markup) => (document.body.innerHTML = `<main>${markup}</main>`), view(BOX));
    await whenDefined('scene-view');
    await settle(page);
    expect(await hueIn(page, 'red')).to.be.above(1000);
    expect(await defined()).to.eql(['orbit-camera', 'scene-view', 'shape-mesh']);
    expect(folders()).to.have.members(['auto', 'utils', 'core', 'render', 'cameras', 'view', 'basics']);
  });

  it('loads no code of another feature for a model', async () => {
    const { page, folders } = await show(view('<obj-mesh src="cow.obj"></obj-mesh>'));
    await settle(page);
    expect(folders()).to.have.members(['auto', 'utils', 'core', 'render', 'cameras', 'view', 'model', 'obj']);
  });

  it('has settled() wait for a tag that was just added, which keeps its early properties', async () => {
    const { page, release } = await show(view(''), { held: [fileOf('shape-mesh')] });
    await settle(page);
    const settling = page.evaluate(async () => {
      const view = document.querySelector('scene-view');
      view.append(Object.assign(document.createElement('shape-mesh'), { color: 'lime' }));
      await view.settled();
      return view.stats.triangles;
    });
    expect(await Promise.race([settling, delay(QUIET_MS, 'waiting')])).to.equal('waiting');
    release();
    expect(await settling).to.equal(12);
    expect(await hueIn(page, 'green')).to.be.above(1000);
  });

  it('has the view of a lone grid wait for the tags in the grid', async () => {
    const markup = `<app-root><grid-view cells="2 2">${BOX}</grid-view></app-root>`;
    const { page, release } = await show(markup, { held: [fileOf('shape-mesh')] });
    await page.waitForFunction(() => document.querySelector('grid-view').view?.activeBackend);
    const settling = settle(page);
    expect(await Promise.race([settling, delay(QUIET_MS, 'waiting')])).to.equal('waiting');
    release();
    await settling;
    expect(await hueIn(page, 'red', 'grid-view')).to.be.above(500);
  });

  it('looks in a shadow root, even a closed one, from discover() on', async () => {
    const { page, scripts, defined } = await show('<div id="host" style="width: 300px"></div>');
    await page.evaluate((markup) => {
      window.shadow = document.querySelector('#host').attachShadow({ mode: 'closed' });
      window.shadow.innerHTML = markup;
    }, view(''));
    await delay(QUIET_MS);
    expect(scripts()).to.eql(['auto.js']);

    await page.evaluate(async (box) => {
      (await import('/kit/auto.js')).discover(window.shadow);
      await customElements.whenDefined('scene-view');
      window.shadow.firstChild.innerHTML = box;
      await window.shadow.firstChild.settled();
    }, BOX);
    expect(await defined()).to.include('shape-mesh');
    expect(await hueIn(page, 'red', '#host')).to.be.above(1000);
  });

  it('loads the tags in a hook’s template before the model has come, and not those in other templates', async () => {
    const hook = `<scene-hook match="*"><template><shape-mesh color="blue" scale="3"></shape-mesh></template></scene-hook>`;
    const markup = `${view(`<obj-mesh src="cow.obj">${hook}</obj-mesh>`)}<template><grid-view></grid-view></template>`;
    const { page, release, defined, whenDefined } = await show(markup, { held: ['cow.obj'] });
    await whenDefined('shape-mesh');
    release();
    await settle(page);
    expect(await hueIn(page, 'blue')).to.be.above(1000);
    expect(await defined()).to.not.include('grid-view');
  });

  it('gives a view its box and its poster before it is defined', async () => {
    const markup = `<style>:where(#wide) { width: 400px }</style>${view(POSTER, 'id="plain"')}
      ${view('', 'id="wide" poster="cow-hide.png"')}${view('', 'hidden')}`;
    const { page, release } = await show(markup, { held: [fileOf('scene-view')] });
    const boxes = () =>
      page.$$eval('scene-view', (views) => views.map((one) => one.getBoundingClientRect().toJSON()));
    await page.waitForFunction(
      () => document.querySelector('#wide').shadowRoot?.querySelector('img').naturalWidth,
    );
    expect(await hueIn(page, 'blue', '#plain')).to.equal(300 * 150);
    const early = await boxes();
    release();
    await settle(page);
    expect(early).to.eql(await boxes());
    expect(await hueIn(page, 'blue', '#plain')).to.equal(0);
  });

  it('keeps the poster until the code of every tag has come and been drawn', async () => {
    const { page, release } = await show(view(POSTER + BOX), { held: [fileOf('shape-mesh')] });
    await page.waitForFunction(() => document.querySelector('scene-view').stats?.frames > 0);
    expect(await hueIn(page, 'blue')).to.be.above(300 * 140);
    release();
    await settle(page);
    expect(await hueIn(page, 'blue'), 'blue pixels').to.eql(0);
    expect(await hueIn(page, 'red'), 'red pixels').to.be.above(1000);
  });

  it('says which tag’s code did not come, and draws the rest', async () => {
    const markup = view(`${BOX}<scene-light onerror="window.heard = event.message"></scene-light>`);
    const { page, problems } = await show(markup, { missing: [fileOf('scene-light')] });
    await settle(page);
    const message = '<scene-light> could not load its code';
    expect(await page.locator('[part="error"]').textContent()).to.include(message);
    expect(await page.evaluate('window.heard')).to.include(message);
    expect(problems.splice(0).filter((problem) => problem.includes(message))).to.have.length(1);
    expect(await hueIn(page, 'red')).to.be.above(500);
  });

  it('shows the fallback of a view whose own code did not come', async () => {
    const markup = view('<p slot="fallback">A red box</p>');
    const { page, problems } = await show(markup, { missing: [fileOf('scene-view')] });
    await page.getByText('A red box').waitFor({ state: 'visible' });
    expect(problems.splice(0).join()).to.include('<scene-view> could not load its code');
  });

  it('says so in a view without a fallback whose own code did not come', async () => {
    const { page, problems } = await show(view(BOX), { missing: [fileOf('scene-view')] });
    await page.getByText('could not load its code').waitFor({ state: 'visible' });
    problems.splice(0);
  });

  describe('with a lazy view far down', () => {
    const LAZY = FAR_DOWN + view(BOX, 'id="lazy" loading="lazy"');
    const starts = {
      'it is scrolled to': () => document.querySelector('#lazy').scrollIntoView(),
      'it is made eager': () => document.querySelector('#lazy').removeAttribute('loading'),
      'its property is set to eager': () => void (document.querySelector('#lazy').loading = 'eager'),
    };
    for (const [when, start] of Object.entries(starts)) {
      it(`loads nothing until ${when}`, async () => {
        const { page, scripts, whenDefined } = await show(LAZY);
        await delay(QUIET_MS);
        expect(scripts()).to.eql(['auto.js']);
        await page.evaluate(start);
        await whenDefined('shape-mesh');
        await settle(page);
        expect(await hueIn(page, 'red')).to.be.above(1000);
      });
    }

    it('leaves its tags alone beside an eager view, until its settled() is called', async () => {
      const { page, defined, whenDefined } = await show(view('') + LAZY);
      await whenDefined('scene-view');
      await delay(QUIET_MS);
      expect(await defined()).to.not.include('shape-mesh');
      const triangles = await page.$eval(
        '#lazy',
        async (lazy) => (await lazy.settled(), lazy.stats.triangles),
      );
      expect(triangles).to.equal(12);
    });
  });
});
