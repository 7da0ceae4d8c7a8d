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

/** The ink of what the story draws: of its canvases alone, so that a label cannot pass for a picture. */
async function inkOfStory(page) {
  const views = await page
    .locator('#storybook-root')
    .locator(VIEWS)
    .locator('canvas')
    .filter({ visible: true })
    .all();
  const pictures = views.length > 0 ? views.slice(0, 4) : [page.locator('#storybook-root')];
  const inks = [];
  for (const picture of pictures) inks.push(inkOf(await pixelsOf(picture)));
  return Math.min(...inks);
}

describe('the built Storybook', () => {
  let server;
  let page;
  let problems;

  before(async () => {
    server = await serveStatic({ '/storybook/': built });
    ({ page, problems } = await openPage(process.env.BACKEND ?? 'webgpu', { width: 400, height: 600 }));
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
    it(`draws ${entry.title}: ${entry.name}`, async () => {
      problems.length = 0;
      await show(page, entry);
      let ink = 0;
      for (let moment = 0; moment < MOMENTS && ink < LEAST_INK; moment++) {
        await settle(page, 4);
        ink = await inkOfStory(page);
      }
      expect(problems).to.eql([]);
      expect(ink, 'the share of the picture that is not background').to.be.at.least(LEAST_INK);
    });
  }

  it('would know a blank picture', async () => {
    await show(page, entriesOf('shape-mesh', 'story')[0]);
    await page.locator('shape-mesh').evaluateAll((meshes) => meshes.forEach((mesh) => (mesh.hidden = true)));
    await settle(page);
    expect(await inkOfStory(page)).to.be.below(LEAST_INK);
    await page.locator('shape-mesh').evaluateAll((meshes) => meshes.forEach((mesh) => (mesh.hidden = false)));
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
