import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import { countHue, pixelsOf, settle } from '../package/support/pages.mjs';
import { closePages, fileOf, show } from './support.mjs';

const BOX = '<shape-mesh color="red"></shape-mesh>';
const LIGHT = '<scene-light id="lamp"></scene-light>';
/** Long enough for something that should wait to have gone ahead. */
const QUIET_MS = 700;

const view = (content) => `<scene-view paused>${content}</scene-view>`;
const lua = (code) => `<entity-script code='${code}'></entity-script>`;
const add = (page, markup) =>
  page.$eval('scene-view', (element, html) => element.insertAdjacentHTML('beforeend', html), markup);

describe('auto.js, when a tag’s code is late or missing', () => {
  afterEach(closePages);

  it('starts a script only when the tags that it looks for are defined', async () => {
    const { page, release } = await show(view(lua('local x = 1')), { held: [fileOf('scene-light')] });
    await settle(page);
    await add(page, LIGHT + lua('local lamp = find("#lamp") function found() return lamp ~= nil end'));
    await delay(QUIET_MS);
    release();
    expect(await page.$eval('#lamp + entity-script', (script) => script.call('found'))).to.be.true;
  });

  it('fires hooked only when the hooks have stamped', async () => {
    const { page, release } = await show(view('<obj-mesh src="cow.obj"></obj-mesh>'), {
      held: [fileOf('scene-hook')],
    });
    await settle(page);
    await add(page, '<obj-mesh id="late" src="cow.obj"><scene-hook match="*"></scene-hook></obj-mesh>');
    const stamped = page.$eval('#late', async (model) => {
      if (!model.hooked) await new Promise((resolve) => model.addEventListener('hooked', resolve));
      return model.querySelectorAll('scene-node').length;
    });
    await delay(QUIET_MS);
    release();
    expect(await stamped).to.be.above(0);
  });

  it('hides a label until it is defined', async () => {
    const markup = view('<scene-group><scene-label>Price</scene-label></scene-group>');
    const { page, release, whenDefined } = await show(markup, { held: [fileOf('scene-label')] });
    await whenDefined('scene-view');
    expect(await page.getByText('Price').isVisible()).to.be.false;
    release();
    await page.getByText('Price').waitFor({ state: 'visible' });
  });

  it('shows a poster that a script sets before the view is defined', async () => {
    const { page, release } = await show(view(BOX), { held: [fileOf('scene-view')] });
    await page.$eval('scene-view', (element) => (element.poster = 'cow-hide.png'));
    await page.waitForFunction(
      () => document.querySelector('scene-view').shadowRoot.querySelector('img')?.naturalWidth,
    );
    release();
    await settle(page);
    const own = await page.$eval('scene-view', (element) => [element.poster, Object.keys(element)]);
    expect(own[0]).to.equal('cow-hide.png');
    expect(own[1]).to.not.include('poster');
  });

  it('takes its message away with the tag', async () => {
    const { page, problems } = await show(view(LIGHT), { missing: [fileOf('scene-light')] });
    const message = page.getByText('<scene-light> could not load its code');
    await message.waitFor({ state: 'visible' });
    await page.$eval('#lamp', (lamp) => lamp.remove());
    await message.waitFor({ state: 'hidden' });
    problems.splice(0);
  });

  for (const mode of ['open', 'closed']) {
    it(`has a view in a shadow root that is ${mode} wait for the tags in its slot`, async () => {
      const { page, release } = await show(`<div id="host" style="width: 300px">${BOX}</div>`, {
        held: [fileOf('shape-mesh')],
      });
      const settling = page.evaluate(
        async ([mode, markup]) => {
          const root = document.querySelector('#host').attachShadow({ mode });
          (await import('/kit/auto.js')).discover(root);
          root.innerHTML = markup;
          await customElements.whenDefined('scene-view');
          window.inner = root.firstChild;
          await window.inner.settled();
          return window.inner.stats.triangles;
        },
        [mode, view('<slot></slot>')],
      );
      await page.waitForFunction(() => window.inner?.stats.frames > 0);
      await delay(QUIET_MS);
      release();
      expect(await settling).to.equal(12);
    });
  }

  it('loads every tag from the first of two copies of the folder', async () => {
    const { page, served } = await show(`<script type="module" src="copy/auto.js"></script>${view(BOX)}`);
    await settle(page);
    expect(served().filter((path) => path.startsWith('/copy/'))).to.eql(['/copy/auto.js']);
    expect(countHue(await pixelsOf(page.locator('scene-view')), 'red')).to.be.above(1000);
  });
});
