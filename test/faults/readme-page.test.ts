import '../../src/index.js';
import { backend, expect, mount, picture, record, screenshot } from '../support/index.js';

const readme = await (await fetch('/README.md')).text();
const markup = readme.match(/<scene-view[^]*?<\/scene-view>/)[0].replaceAll('"assets/', '"/demo/assets/');

describe("the README's page", () => {
  it('shows its background, its grid, its cow and its fireworks', async () => {
    const view = mount(markup);
    const problems = record(view.parentNode, 'warning', 'error');
    Object.assign(view, { paused: true, style: 'width: 320px; height: 180px' });
    const effect = view.querySelector('particle-effect');
    effect.seed = 1;
    await view.settled();
    await view.step(0.1, 6);
    const whole = await picture(view);
    expect(view.activeBackend).to.equal(backend);
    expect((await screenshot(view)).differences(whole), 'pixels that the page shows otherwise').to.equal(0);

    // Each tag is hidden in turn, and must take its part of the picture with it.
    let before = whole;
    for (const tag of ['particle-effect', 'obj-mesh', 'grid-view']) {
      view.querySelector(tag).hidden = true;
      const after = await picture(view);
      expect(after.differences(before, 16), tag).to.be.above(200);
      before = after;
    }
    expect(
      before.count((pixel) => String(pixel) !== '16,20,31,255'),
      'all but the background',
    ).to.equal(0);
    expect(problems).to.eql([]);
  });
});
