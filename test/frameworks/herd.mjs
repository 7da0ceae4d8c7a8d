import { expect } from 'chai';
import { countHue, openPage, pixelsOf, settle } from '../package/support/pages.mjs';

/** Body, Head, Legs and Tail, and the model itself. */
const PARTS_OF_A_COW = 5;
/** Not the default one in the view's shadow root. */
const CAMERA = 'scene-view > orbit-camera[distance]';

/** What both apps must do, as one visit: each test goes on from where the last one left the page. */
export function behavesAsAHerd(url, backend) {
  let page;
  let problems;
  let downloads = 0;

  const output = (name) => page.locator(`output[name=${name}]`);
  const shows = (name, text) =>
    output(name)
      .filter({ hasText: new RegExp(`^${text}$`) })
      .waitFor();
  const read = (selector, name) => page.locator(selector).evaluate((element, name) => element[name], name);
  const magenta = async () => countHue(await pixelsOf(page.locator('scene-view')), 'magenta');

  async function press(name) {
    await page.getByRole('button', { name }).click();
    await settle(page);
  }

  async function clickCow(name) {
    const { x, y } = await page.locator(`#${name}`).evaluate(({ view, position: [x, , z] }) => {
      const [box, point] = [view.getBoundingClientRect(), view.project([x, 0.9, z])];
      return { x: box.x + point.x, y: box.y + point.y };
    });
    await page.mouse.click(x, y);
  }

  before(async () => {
    ({ page, problems } = await openPage(backend, { width: 320, height: 900 }));
    page.on('request', (request) => (downloads += Number(request.url().endsWith('cow.obj'))));
    await page.goto(url());
    await shows('loads', 3);
    await settle(page);
  });
  after(() => page?.close());
  afterEach(() => expect(problems.splice(0)).to.eql([]));

  it('loads and hooks each model once, from one download', async () => {
    expect(await read('scene-view', 'activeBackend')).to.equal(backend);
    expect(await output('loads').textContent()).to.equal('3');
    expect(Number(await output('parts').textContent())).to.equal(3 * PARTS_OF_A_COW);
    expect(downloads).to.equal(1);
  });

  it('drives attributes and properties from state', async () => {
    expect(await read('scene-view', 'shadows')).to.equal(true);
    await page.getByLabel('Shadows').uncheck();
    await page.getByLabel('Colour').fill('#ff00ff');
    expect(await read('scene-view', 'shadows')).to.equal(false);
    expect(await page.locator('scene-view').getAttribute('shadows')).to.equal(null);
    expect(await read('particle-effect', 'effect')).to.include({ color: '#ff00ff, transparent' });
    expect(await read('#Daisy', 'position')).to.eql([0, 0, -1.8]);
  });

  it('hears a click on a mesh with its point, and calls methods through a ref', async () => {
    await settle(page);
    expect(await magenta()).to.equal(0);
    await clickCow('Maple');
    await shows('chosen', 'Maple');
    await settle(page, 1);
    const { count, z } = await page.locator('particle-effect').evaluate(async (effect) => {
      const { count, positions } = await effect.readParticles();
      effect.clear();
      return { count, z: positions[2] };
    });
    expect(count).to.equal(120);
    expect(z).to.be.closeTo(1.8, 0.9);
    await settle(page);
    expect(await magenta()).to.be.above(100);
  });

  it('restores the default when a value becomes undefined', async () => {
    await clickCow('Maple');
    await shows('chosen', 'none');
    await page.locator('particle-effect').evaluate((effect) => effect.clear());
    await settle(page);
    expect(await page.locator('#Maple scene-node').getAttribute('color')).to.equal(null);
    expect(await magenta()).to.equal(0);
  });

  it("keeps the user's camera through a re-render, and hears it change", async () => {
    await page.locator(CAMERA).evaluate((camera) => (camera.damping = 0));
    const box = await page.locator('scene-view').boundingBox();
    for (const button of ['left', 'right']) {
      await page.mouse.move(box.x + 100, box.y + 30);
      await page.mouse.down({ button });
      await page.mouse.move(box.x + 140, box.y + 30, { steps: 2 });
      await page.mouse.up({ button });
    }
    await settle(page);
    const [yaw, center] = [await read(CAMERA, 'yaw'), await read(CAMERA, 'center')];
    expect(Math.abs(yaw + 50)).to.be.above(5);
    expect(Math.hypot(center[0], center[2])).to.be.above(0.1);
    await shows('yaw', Math.round(yaw));

    await page.getByLabel('Colour').fill('#00ffff');
    expect([await read(CAMERA, 'yaw'), await read(CAMERA, 'center')]).to.eql([yaw, center]);
    await press('Reset the view');
    await shows('yaw', -50);
  });

  it('reorders a keyed list without loading or hooking again', async () => {
    const daisy = await page.evaluateHandle(() => document.querySelector('#Daisy').object3D.children[0]);
    await press('Reverse');
    const order = await page.locator('obj-mesh').evaluateAll((cows) => cows.map(({ id }) => id));
    expect(order).to.eql(['Maple', 'Clover', 'Daisy']);
    expect(await read('#Daisy', 'position')).to.eql([0, 0, 1.8]);
    expect(await daisy.evaluate((model) => model.parent === document.querySelector('#Daisy').object3D)).to.be
      .true;
    expect(await output('loads').textContent()).to.equal('3');
    expect(Number(await output('parts').textContent())).to.equal(3 * PARTS_OF_A_COW);
  });

  it('loads and hooks only the model that is added', async () => {
    await press('Add a cow');
    await shows('loads', 4);
    await shows('parts', 4 * PARTS_OF_A_COW);
    expect(downloads).to.equal(1);
  });

  it('hears of a failed load', async () => {
    await press('Add a missing file');
    await shows('failure', '.*stray\\.obj.*404.*');
    expect(await page.locator('obj-mesh').count()).to.equal(4);
    const unexpected = problems.splice(0).filter((problem) => !problem.includes('stray.obj'));
    expect(unexpected).to.eql([]);
  });
}
