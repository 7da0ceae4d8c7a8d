import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readJson } from '../../scripts/lib/files.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { findTags } from '../../scripts/lib/tags.mjs';
import { countHue, inkOf, openPage, pixelsOf, settle } from '../package/support/pages.mjs';
import { serveStatic } from '../package/support/static-server.mjs';

/** A picture with less than this share of pixels off its background counts as blank. */
const LEAST_INK = 0.001;
/** An effect may be between two bursts, so a story gets a few moments to show something. */
const MOMENTS = 6;
const BACKEND = process.env.BACKEND ?? 'webgpu';
const VIEWS = 'scene-view, grid-view:not(scene-view *)';

const built = join(root, 'storybook-static');
if (!existsSync(join(built, 'index.json'))) throw new Error('Run "npm run build:storybook" first.');
const entries = Object.values(readJson(join(built, 'index.json')).entries);
const entriesOf = (tag, type) =>
  entries.filter((entry) => entry.type === type && entry.title.endsWith(`/${tag}`));

/** Has the open preview show a story or docs page, as a click in the sidebar would. */
function show(page, { id, type }) {
  const switchTo = ([storyId, viewMode]) =>
    new Promise((resolve, reject) => {
      const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
      for (const event of ['storyRendered', 'docsRendered', 'storyUnchanged'])
        channel.once(event, () => resolve());
      for (const event of ['storyThrewException', 'storyErrored', 'storyMissing'])
        channel.once(event, (error) => reject(new Error(`${event}: ${JSON.stringify(error)}`)));
      channel.emit('setCurrentStory', { storyId, viewMode });
    });
  return page.evaluate(switchTo, [id, type]);
}

/**
 * The ink of the story's emptiest view, and 0 if it has no view or one of them shows no canvas.
 * Only canvases count, so that text or a label cannot pass for a picture.
 */
async function inkOfStory(page) {
  const inks = [];
  for (const view of await page.locator('#storybook-root').locator(VIEWS).all()) {
    const canvas = view.locator('canvas').filter({ visible: true }).first();
    inks.push((await canvas.count()) > 0 ? inkOf(await pixelsOf(canvas)) : 0);
  }
  return inks.length > 0 ? Math.min(...inks) : 0;
}

describe('the built Storybook', () => {
  let server;
  let page;
  let problems;

  before(async () => {
    server = await serveStatic({ '/storybook/': built });
    ({ page, problems } = await openPage(BACKEND, { width: 400, height: 600 }));
    // The accessibility add-on would otherwise audit each story as it appears.
    await page.goto(`${server.origin}/storybook/iframe.html?globals=a11y.manual:!true`);
    await page.evaluate(() => window.__STORYBOOK_PREVIEW__.ready());
    await page.addStyleTag({
      content: 'scene-view { border-radius: 0 !important } scene-view > * { opacity: 0 }',
    });
  });
  after(() => server.close());

  it('has a story and a docs page for every tag', () => {
    const lacking = findTags().filter(
      ({ name }) => !entriesOf(name, 'story')[0] || !entriesOf(name, 'docs')[0],
    );
    expect(lacking.map(({ name }) => name)).to.eql([]);
  });

  for (const entry of entries.filter(({ type }) => type === 'story')) {
    const title = `draws ${entry.title}: ${entry.name}`;
    if (BACKEND !== 'webgpu' && entry.title.startsWith('Compute/')) {
      it.skip(`${title} (needs WebGPU)`);
      continue;
    }
    it(title, async () => {
      problems.length = 0;
      await show(page, entry);
      let ink = 0;
      for (let moment = 0; moment < MOMENTS && ink < LEAST_INK; moment++) {
        await settle(page, 4);
        ink = await inkOfStory(page);
      }
      expect(problems).to.eql([]);
      expect(
        await page.locator('#storybook-root canvas').filter({ visible: true }).count(),
        'visible canvases',
      ).to.be.above(0);
      expect(ink, 'the share of the emptiest view that is not background').to.be.at.least(LEAST_INK);
    });
  }

  it('would know a blank picture', async () => {
    await show(page, entriesOf('shape-mesh', 'story')[0]);
    await page.locator('shape-mesh').evaluateAll((meshes) => meshes.forEach((mesh) => (mesh.hidden = true)));
    await settle(page);
    expect(await inkOfStory(page)).to.be.below(LEAST_INK);
    await page.locator('shape-mesh').evaluateAll((meshes) => meshes.forEach((mesh) => (mesh.hidden = false)));
  });

  it('would know a story that shows text and no canvas', async () => {
    const { page: other } = await openPage(BACKEND);
    for (const markup of ['<h1>No view</h1>', '<scene-view><h1>No canvas</h1></scene-view>']) {
      await other.setContent(`<div id="storybook-root">${markup}</div>`);
      expect(await inkOfStory(other), markup).to.equal(0);
    }
    await other.close();
  });

  it('applies a control to the live scene, and logs its events', async () => {
    const [story] = entriesOf('shape-mesh', 'story');
    await show(page, story);
    await page.evaluate((storyId) => {
      const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
      window.logged = [];
      channel.on('storybook/actions/action-event', ({ data }) => window.logged.push(data));
      channel.emit('updateStoryArgs', { storyId, updatedArgs: { color: '#ff00ff', shape: 'sphere' } });
    }, story.id);
    const mesh = page.locator('shape-mesh[color="#ff00ff"]').first();
    await mesh.waitFor({ state: 'attached' });
    await settle(page);
    expect(countHue(await pixelsOf(page.locator('scene-view')), 'magenta')).to.be.above(200);

    const position = await mesh.evaluate(({ view, position }) => view.project(position));
    await page.locator('scene-view').click({ position, force: true });
    const click = await page.evaluate(() => window.logged.find(({ name }) => name === 'click'));
    expect(click.args.point).to.have.length(3);
  });

  it('shows the description, the controls and markup to copy on a docs page', async () => {
    problems.length = 0;
    await show(page, entriesOf('shape-mesh', 'docs')[0]);
    const docs = page.locator('#storybook-docs');
    await docs.getByText('A simple solid').waitFor();
    expect(await docs.locator('select[id*=shape] option').allTextContents()).to.include('capsule');
    const markup = await docs.locator('pre', { hasText: '<shape-mesh' }).first().textContent();
    expect(markup).to.include('<scene-view').and.not.include('lit$');
    expect(problems).to.eql([]);
  });
});
