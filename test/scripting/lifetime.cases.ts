import '../../src/model/scene-hook.js';
import '../../src/obj/obj-mesh.js';
import { ASSET_CHANGED } from '../../src/core/assets/hot-reload.js';
import { SceneElement } from '../../src/core/scene-element.js';
import { addScriptRuntime } from '../../src/scripting/exports.js';
import {
  collectGarbage,
  expect,
  expectClose,
  frames,
  mount,
  mountView,
  once,
  record,
  rejection,
  serve,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { attach, inline, mountScript } from './support.js';

const version = (name) => `
  function on_start() print("start ${name}") wait():and_then(function() print("callback ${name}") end) end
  function on_stop() print("stop ${name}") end
  function on_ping() print("ping ${name}") end`;
const TIMER =
  'time, calls = 0, 0 function on_update(dt) time, calls = time + dt, calls + 1 end function read() return { time, calls } end';

describe('the lifetime of a script', () => {
  const changes = {
    src: (script, files) => (script.src = files.url('b.lua')),
    code: (script) => (script.code = version('b')),
    'reload()': (script, files) => files.put({ 'a.lua': version('b') }).then(() => script.reload()),
    'a save under the dev server': async (script, files) => {
      await files.put({ 'a.lua': version('b') });
      dispatchEvent(new CustomEvent(ASSET_CHANGED, { detail: [files.url('a.lua')] }));
      await once(script, 'load');
    },
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`ends with its callbacks on ${name}, and the new one starts`, async () => {
      const files = await serve({ 'a.lua': version('a'), 'b.lua': version('b') });
      const waiting = [];
      const functions = { wait: () => new Promise((resolve) => waiting.push(resolve)) };
      const { script, entity, prints } = await mountScript({ src: files.url('a.lua'), functions });
      await change(script, files);
      await script.loaded;
      waiting.forEach((resolve) => resolve());
      await sleep(0);
      entity.dispatchEvent(new Event('ping'));
      expect(prints).to.eql(['start a', 'stop a', 'start b', 'callback b', 'ping b']);
    });
  }

  it('follows its inline text, and does not restart for the same code', async () => {
    const view = await mountView(inline('n = 0 function count() n = n + 1 return n end'));
    const script = view.firstElementChild;
    expect(await script.call('count')).to.equal(1);
    script.firstElementChild.textContent += '';
    script.timeLimit = 1;
    expect(await script.call('count')).to.equal(2);
    script.firstElementChild.textContent = 'function count() return "new" end';
    expect(await script.call('count')).to.equal('new');
  });

  it('runs only the latest of quick changes', async () => {
    const files = await serve({ 'slow.lua': { body: 'print("slow")', delay: 60 } });
    const { script, prints } = await mountScript('');
    script.src = files.url('slow.lua');
    await sleep(10);
    script.code = 'print("latest")';
    await sleep(120);
    expect(prints).to.eql(['latest']);
  });

  it('survives a move of its entity, and starts again on another', async () => {
    const code =
      'function on_start() print("start", entity.name) end function on_stop() print("stop", entity.name) end';
    const { view, script, entity, prints } = await mountScript(code, '<scene-group id="foe"></scene-group>');
    view.querySelector('#foe').append(entity);
    await sleep(300);
    expect(prints).to.eql(['start\thero']);
    view.querySelector('#foe').append(script);
    await script.loaded;
    expect(prints).to.eql(['start\thero', 'stop\thero', 'start\tfoe']);
  });

  it('stops when removed, rejects a waiting call, starts when put back, and can be collected', async () => {
    const run = async () => {
      const functions = { wait: () => new Promise(() => undefined) };
      const { script, entity, prints } = await mountScript({
        code: `${version('a')} function hang() wait():await() end`,
        functions,
      });
      const hanging = rejection(script.call('hang'));
      script.remove();
      entity.dispatchEvent(new Event('ping'));
      expect((await hanging).message).to.include('the script was stopped');
      entity.append(script);
      await script.loaded;
      script.remove();
      await until(() => prints.length === 4);
      expect(prints).to.eql(['start a', 'stop a', 'start a', 'stop a']);
      return new WeakRef(script);
    };
    const script = await run();
    await until(async () => (await collectGarbage(), !script.deref()), 5000);
  });

  it('stops alone on an error, with the file and line, until reload()', async () => {
    const files = await serve({
      'bad.lua': 'function on_update()\n\n  local x = nil + 1\nend function on_stop() print("stop") end',
    });
    const { view, script, errors, prints } = await mountScript({ src: files.url('bad.lua') }, inline(TIMER));
    await view.step(0.1, 3);
    expect(errors.map(({ message }) => message)).to.eql([
      `<entity-script> ${files.url('bad.lua')}:3: attempt to perform arithmetic on a nil value`,
    ]);
    expect(takeLogs()).to.have.length(1);
    expect((await view.lastElementChild.call('read'))[1]).to.equal(3);
    expect(script.matches(':state(error)')).to.be.true;
    expect((await rejection(script.call('on_update'))).message).to.include('bad.lua:3');
    await script.reload();
    expect(script.matches(':state(error)'), ':state(error)').to.be.false;
    expect(prints, 'prints').to.eql([]);
  });

  it('says why it cannot start', async () => {
    const files = await serve({ 'page.lua': '<!doctype html>', 'x.py': 'pass', 'typo.lua': '\nif then' });
    const causes = {
      'gone.lua': 'the server answered 404',
      'page.lua': 'an HTML page',
      'x.py': 'there is no runtime for "py"',
      'typo.lua': "typo.lua:2: unexpected symbol near 'then'",
    };
    const view = await mountView('');
    for (const [file, cause] of Object.entries(causes)) {
      const { script, errors } = attach(view, { src: files.url(file) });
      expect((await rejection(script.loaded)).message)
        .to.include(file)
        .and.include(cause);
      expect(errors.length, 'errors.length').to.eql(1);
      expect(script.matches(':state(error)'), ':state(error)').to.be.true;
    }
    expect(takeLogs()).to.have.length(1);
  });

  it('waits for a parent that is defined later', async () => {
    const view = await mountView(
      `<late-group id="late">${inline('entity:set("data-ran", true)')}</late-group>`,
    );
    customElements.define('late-group', class extends SceneElement {});
    await once(view.querySelector('entity-script'), 'load');
    expect([view.dataset.ran, view.firstElementChild.dataset.ran]).to.eql([undefined, 'true']);
  });

  it('runs once in each part that a <scene-hook> stamps', async () => {
    const objects = ['Card A', 'Card B', 'Table'].map(
      (name) => `o ${name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\n`,
    );
    const files = await serve({ 'cards.obj': objects.join('') });
    const code =
      'steps = 0 function on_update() steps = steps + 1 entity:set("position", Vec3(0, steps, 0)) end';
    const view = await mountView(`<obj-mesh src="${files.url('cards.obj')}">
      <scene-hook match="Card*"><template>${inline(`${code} function who() return entity.name end`)}</template></scene-hook>
    </obj-mesh>`);
    await view.step(1, 2);
    const scripts = [...view.querySelectorAll('entity-script')];
    expect(await Promise.all(scripts.map((script) => script.call('who')))).to.eql(['Card A', 'Card B']);
    expect(scripts.map((script) => script.parentElement.object3D.position.y)).to.eql([2, 2]);
  });

  it('warns outside a view, and does not run', async () => {
    const script = mount(inline('error("ran")'));
    await script.loaded;
    await sleep(0);
    expect(takeLogs()).to.eql([
      '<entity-script> does not run here. It belongs inside a <scene-view> or a scene element.',
    ]);
  });

  it('reads files as editors save them', async () => {
    const code =
      'function text() return [[é\n🐄]] end\nfunction line() return select(2, pcall(error, "x", 2)):match(":(%d+):") end\n';
    const utf16 = (text, littleEndian) => {
      const data = new DataView(new ArrayBuffer(text.length * 2));
      for (let i = 0; i < text.length; i++) data.setUint16(i * 2, text.charCodeAt(i), littleEndian);
      return data.buffer;
    };
    const windows = `\uFEFF${code.replaceAll('\n', '\r\n')}`;
    const bodies = {
      'a.lua': code,
      'b.lua': windows,
      'c.lua': utf16(windows, true),
      'd.lua': utf16(windows, false),
      'e.lua': utf16(code, true),
    };
    const files = await serve(bodies);
    const view = await mountView('');
    for (const properties of [
      ...Object.keys(bodies).map((name) => ({ src: files.url(name) })),
      { code: windows },
    ]) {
      const { script } = attach(view, properties);
      expect([await script.call('text'), await script.call('line')], properties.src).to.eql(['é\n🐄', '3']);
    }
  });

  it('shares one download of the file and of Lua', async () => {
    const files = await serve({ 'a.lua': TIMER });
    const fetched = [];
    const original = fetch;
    window.fetch = (url, options) => (fetched.push(url), original(url, options));
    const view = await mountView(`<entity-script src="${files.url('a.lua')}"></entity-script>`.repeat(30));
    window.fetch = original;
    expect(await view.lastElementChild.call('read')).to.eql([0, 0]);
    expect(await files.requests('a.lua')).to.equal(1);
    expect(fetched.filter((url) => url.includes('.wasm')).length).to.be.at.most(1);
  });

  it('takes a language that the page adds', async () => {
    const remove = addScriptRuntime('shout', {
      start: ({ text }, host) => ({
        handlers: new Set(['on_update']),
        call: () => text.toUpperCase(),
        handle: (name, dt) => host.entity.set('data-last', `${name} ${dt}`),
      }),
    });
    const view = await mountView('<entity-script><script type="text/shout">hi</script></entity-script>');
    remove();
    await view.step(0.5);
    expect([await view.firstElementChild.call('any'), view.dataset.last]).to.eql(['HI', 'on_update 0.5']);
  });
});

describe('scripts and time', () => {
  it('follow step(), paused, time-scale and manual', async () => {
    const { view, script } = await mountScript(TIMER);
    view.invalidate();
    await frames(3);
    expect(await script.call('read')).to.eql([0, 0]);
    await view.step(0.25, 4);
    expect(await script.call('read')).to.eql([1, 4]);
    script.manual = true;
    await view.step(0.25);
    expect(await script.call('read')).to.eql([1, 4]);

    const ticks = record(view, 'frame');
    Object.assign(view, { paused: false, timeScale: 0.01 });
    script.manual = false;
    await until(() => ticks.length > 4);
    view.paused = true;
    const [time] = await script.call('read');
    expect(time).to.be.above(1).and.below(1.05);
    expectClose(
      time - 1,
      ticks.reduce((sum, { delta }) => sum + delta, 0),
    );
  });

  it('update in the order of their tags, whichever loads first, also in another view', async () => {
    const code = (name) =>
      `function on_update() entity:set("data-log", (entity:get("data-log") or "") .. "${name}") end`;
    const files = await serve({ 'a.lua': { body: code('a'), delay: 80 } });
    const view = await mountView(
      `<scene-group><entity-script src="${files.url('a.lua')}"></entity-script>${inline(code('b'))}${inline(code('c'))}</scene-group>`,
    );
    const [group, other] = [view.firstElementChild, await mountView('')];
    await view.step(1);
    other.append(group);
    await view.step(1, 5);
    await other.step(1);
    expect(group.dataset.log).to.equal('abcabc');
  });

  it('keep the view drawing only while they have on_update', async () => {
    const { view, script } = await mountScript(
      'function go() function on_update() end end function rest() on_update = nil end',
    );
    const drawsOn = async () => {
      await frames(4);
      const before = view.stats.frames;
      await frames(4);
      return view.stats.frames > before;
    };
    view.paused = false;
    expect(await drawsOn()).to.be.false;
    await script.call('go');
    expect(await drawsOn()).to.be.true;
    await script.call('rest');
    expect(await drawsOn()).to.be.false;
  });
});
