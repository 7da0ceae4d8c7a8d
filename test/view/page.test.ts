import '../../src/basics/shape-mesh.js';
import '../../src/scripting/entity-script.js';
import '../../src/view/scene-view.js';
import axe from 'axe-core';
import { AssetElement, fetchBytes } from '../../src/base.js';
import {
  cdp,
  expect,
  isBlue,
  isGreen,
  isRed,
  keyboard,
  mount,
  mountView,
  once,
  png,
  screenshot,
  serve,
  sleep,
  until,
} from '../support/index.js';

const RED = '<shape-mesh unlit color="red"></shape-mesh>';
const STALLS = { body: 'x'.repeat(4000), stall: true };
const part = (view, name) => view.shadowRoot.querySelector(`[part~=${name}]`);
const isShown = (element) => element?.checkVisibility() ?? false;

customElements.define(
  'any-file',
  class extends AssetElement {
    load = fetchBytes;
    show() {}
  },
);

describe('a <scene-view> on a page', () => {
  it('is reached by Tab, and shows its focus', async () => {
    const page = mount(`<div><button>Before</button><scene-view alt="A red box">${RED}</scene-view></div>`);
    const [button, view] = page.children;
    await view.settled();
    button.focus();
    await keyboard.press('Tab');
    expect(document.activeElement).to.equal(view);
    expect((await screenshot(view)).at(1, 48)).to.satisfy(isBlue);
  });

  it('has alt as its name', async () => {
    await mountView(RED, 'alt="A red box"');
    const { nodes } = await cdp('Accessibility.getFullAXTree');
    expect(nodes.find(({ name }) => name?.value === 'A red box').role.value).to.equal('application');
  });

  it('gives axe-core nothing to find while loading, failed and showing stats', async () => {
    const files = await serve({ slow: STALLS });
    const view = mount(`<scene-view show-stats alt="A scene" style="width: 400px; height: 300px">${RED}
      <any-file src="${files.url('slow')}"></any-file><any-file src="${files.url('gone')}"></any-file></scene-view>`);
    await until(() => ['stats', 'error', 'progress'].every((name) => isShown(part(view, name))));
    expect((await axe.run(view)).violations.map(({ id }) => id)).to.eql([]);
    expect(part(view, 'stats').textContent).to.include('1 draw call').and.include('12 triangles');
  });

  it('shows the poster and a progress bar until the picture is complete', async () => {
    const files = await serve({ slow: STALLS, fine: 'x', 'poster.png': await png([['lime']]) });
    const view = mount(`<scene-view poster="${files.url('poster.png')}">${RED}
      <any-file src="${files.url('slow')}"></any-file></scene-view>`);
    await until(
      () =>
        part(view, 'progress').ariaValueNow === '50' && part(view, 'poster').querySelector('img').complete,
    );
    expect(isShown(part(view, 'progress')), 'progress is shown').to.be.true;
    expect((await screenshot(view)).at(), 'the centre').to.satisfy(isGreen);
    view.querySelector('any-file').src = files.url('fine');
    await view.settled();
    expect(isShown(part(view, 'progress')), 'progress is shown').to.be.false;
    expect((await screenshot(view)).at(), 'the centre').to.satisfy(isRed);
  });

  it('drops the poster when the last load changes nothing in the scene', async () => {
    const files = await serve({ 'idle.lua': { body: 'local x = 1', delay: 500 } });
    const view = mount(`<scene-view><b slot="poster">Wait</b>${RED}
      <entity-script src="${files.url('idle.lua')}"></entity-script></scene-view>`);
    await view.settled();
    expect(isShown(view.firstChild)).to.be.false;
  });

  it('drops the poster when the last load fails or is removed', async () => {
    const files = await serve({ slow: STALLS, gone: { status: 404, delay: 300 } });
    const views = ['slow', 'gone'].map((name) =>
      mount(
        `<scene-view><b slot="poster">Wait</b><any-file src="${files.url(name)}"></any-file></scene-view>`,
      ),
    );
    await until(() => views.every((view) => view.stats.frames > 0));
    expect(isShown(views[0].firstChild)).to.be.true;
    views[0].lastChild.remove();
    await until(() => views.every((view) => !isShown(view.firstChild)));
  });

  it('shows a failure as text until it is mended', async () => {
    const files = await serve({ fine: 'x' });
    const view = await mountView(`${RED}<any-file src="${files.url('<img src=x>.obj')}"></any-file>`);
    const message = part(view, 'error');
    expect(isShown(message), 'message is shown').to.be.true;
    expect(message.children.length, 'message.children.length').to.eql(0);
    expect(message.textContent).to.include('<img src=x>.obj').and.include('404');
    view.lastChild.src = files.url('fine');
    await view.settled();
    expect(isShown(message)).to.be.false;
  });

  it('lets slots replace the progress bar and the message', async () => {
    const files = await serve({ slow: STALLS });
    const view = mount(`<scene-view><i slot="progress">Wait</i><b slot="error">Sorry</b>
      <any-file src="${files.url('slow')}"></any-file></scene-view>`);
    const [waiting, sorry, file] = view.children;
    await until(() => isShown(waiting));
    expect(isShown(sorry), 'sorry is shown').to.be.false;
    expect(isShown(part(view, 'progress')), 'progress is shown').to.be.false;
    file.src = files.url('gone');
    await view.settled();
    expect(isShown(waiting), 'waiting is shown').to.be.false;
    expect(isShown(sorry), 'sorry is shown').to.be.true;
    expect(isShown(part(view, 'error')), 'error is shown').to.be.false;
  });

  it('downloads nothing while lazy and far from the viewport', async () => {
    const files = await serve({ a: 'x' });
    const view = mount(`<scene-view loading="lazy" style="margin-top: 4000px">${RED}
      <any-file src="${files.url('a')}"></any-file></scene-view>`);
    await sleep(300);
    expect([await files.requests('a'), view.activeBackend]).to.eql([0, null]);
    view.scrollIntoView();
    await once(view.querySelector('any-file'), 'load');
    await until(() => view.stats.frames > 0);
    expect((await screenshot(view)).at()).to.satisfy(isRed);
  });
});
