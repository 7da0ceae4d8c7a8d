import { Vector3 } from 'three/webgpu';
import { addScriptFunction, addScriptRuntime } from '../../src/scripting/exports.js';
import { luaRuntime } from '../../src/scripting/lua/lua-runtime.js';
import { expect, mouse, mountView, record, rejection, sleep, takeLogs, until } from '../support/index.js';
import { attach, inline, mountScript } from './support.js';

describe('calls between the page and Lua', () => {
  it('hands over the arguments as they are', async () => {
    const { script } = await mountScript({
      manual: true,
      code: 'function on_update(...) return { select("#", ...), math.type((...)), ... } end',
    });
    expect(await script.call('on_update', 123, 'hello')).to.eql([2, 'integer', 123, 'hello']);
  });

  it('carries every kind of value in both directions', async () => {
    const received = [];
    const { script, entity } = await mountScript({
      code: `function relay(value) return echo(value):await() end
        function inspect(t)
          return { x = t.at.x + 1, same = t.who == entity, bytes = #t.text, nothing = type(t.nothing), inner = t.list[2][1] }
        end`,
      functions: { echo: (value) => (received.push(value), value) },
    });
    const nested = { at: new Vector3(1, 2.5, 3), who: entity, text: 'é🐄', list: [true, [false]], none: {} };
    const values = [1.5, -7, '牛 🐄 \0 ß', true, false, undefined, nested];
    for (const value of values) expect(await script.call('relay', value)).to.eql(value);
    expect(received).to.eql(values);
    expect(received.at(-1).who).to.equal(entity);
    expect(received.at(-1).at).to.be.instanceOf(Vector3);
    expect(await script.call('inspect', { ...nested, nothing: null })).to.eql({
      x: 2,
      same: true,
      bytes: 6,
      nothing: 'nil',
      inner: false,
    });
  });

  it('lets a function of the page change the page, in order, the tag’s own first', async () => {
    let health = 100;
    const order = [];
    const removals = [
      addScriptFunction('hurt_player', (amount) => (health -= amount)),
      addScriptFunction('note', () => order.push('shared')),
    ];
    const { script } = await mountScript({
      code: 'note(1) hurt_player(5) note(2) function known() return hurt_player ~= nil end',
      functions: { note: (n) => order.push([n, health]) },
    });
    expect(order).to.eql([
      [1, 100],
      [2, 95],
    ]);
    removals.forEach((remove) => remove());
    expect(await script.call('known')).to.be.false;
  });

  it('keeps functions and code that were set before the tag was upgraded', async () => {
    const view = await mountView('');
    const script = document.implementation.createHTMLDocument().createElement('entity-script');
    Object.assign(script, { code: 'function f() return early() end', functions: { early: () => 'kept' } });
    view.append(script);
    expect(await script.call('f')).to.equal('kept');
  });

  it('gives values and failures to and_then and catch, also late, with the right entity', async () => {
    const functions = {
      returns_value: () => 42,
      later: () => sleep(5).then(() => 'async'),
      throws: () => expect.fail('no mana'),
    };
    const code = `
      kept = returns_value()
      returns_value():and_then(function(v) print(entity.name, v) end)
      later():and_then(function(v) print(entity.name, v) end)
      throws():catch(function(e) print(entity.name, e) end)
      function late() kept:and_then(print) end`;
    const { view, script, prints } = await mountScript(
      { code, functions },
      '<scene-group id="foe"></scene-group>',
    );
    const other = attach(view.querySelector('#foe'), { code, functions });
    await until(() => prints.length === 3 && other.prints.length === 3);
    await script.call('late');
    expect(prints).to.eql(['hero\t42', 'hero\tno mana', 'hero\tasync', '42']);
    expect(other.prints).to.eql(['foe\t42', 'foe\tno mana', 'foe\tasync']);
  });

  it('fires error for a failure that nothing catches', async () => {
    const { script, errors } = await mountScript({
      code: 'function go()\n throws() end',
      functions: { throws: async () => expect.fail('no mana') },
    });
    await script.call('go');
    await until(() => errors.length > 0);
    expect(errors.map(({ message }) => message)).to.eql(['<entity-script> inline:2: no mana']);
    expect(errors[0].error.cause).to.include({ file: 'inline', line: 2 });
    expect(takeLogs()).to.eql([errors[0].message]);
  });

  it('rejects a call of a missing function and carries on', async () => {
    const { script, errors } = await mountScript('function one() return 1 end');
    expect((await rejection(script.call('two'))).message).to.include('inline has no function "two"');
    expect([await script.call('one'), errors]).to.eql([1, []]);
  });

  it('keeps scripts apart, even one that edits the libraries', async () => {
    const view = await mountView(
      inline(`name = "a" math.pi = 3 string.upper = nil getmetatable("").__index = {} getmetatable(Vec3()).__add = nil
        function look() return { name, math.pi } end`) +
        inline('name = "b" function look() return { name, math.pi, ("x"):upper(), (Vec3(1) + 1).x } end'),
    );
    const looks = await Promise.all([...view.children].map((script) => script.call('look')));
    expect(looks).to.eql([
      ['a', 3],
      ['b', Math.PI, 'X', 2],
    ]);
  });

  it('leaves the heap and the stack where they were after 100,000 calls', async () => {
    let running;
    const remove = addScriptRuntime('watched', {
      start: async (source, host) => (running = await luaRuntime.start(source, host)),
    });
    const { script, entity } = await mountScript({
      language: 'watched',
      code: 'function f(n, t) echo(t):and_then(type) return t end function collect() collectgarbage() collectgarbage() end',
      functions: { echo: (value) => value },
    });
    remove();
    const usageAfter = async (count) => {
      let last;
      for (let i = 0; i < count; i++) last = running.call('f', [i, { text: `call ${i}`, entity }]);
      expect(await last).to.eql({ text: `call ${count - 1}`, entity });
      await script.call('collect');
      return running.usage;
    };
    const [before, after] = [await usageAfter(1000), await usageAfter(100_000)];
    expect(after.stack).to.equal(0);
    expect(after.heap).to.be.closeTo(before.heap, 1024);
    script.remove();
    await until(() => running.usage.heap === 0);
  });
});

describe('entities', () => {
  it('get and set attributes, typed', async () => {
    const { view, script, entity } = await mountScript(
      `local box = find("shape-mesh")
      entity:set("position", box:get("position") + Vec3(1, 1, 1))
      entity:set("data-hp", 7) entity:set("data-gone", nil) entity:set("hidden", true)
      box:set("emissive-intensity", box:get("emissive-intensity") * 2) box:set("color", nil)
      function look()
        return { hp = entity:get("data-hp"), hidden = entity:get("hidden"), layers = box:get("layers"),
          name = box.name, missing = type((box:get("data-no"))) }
      end`,
      '<shape-mesh position="1 2 3" color="red" layers="0 1 2"></shape-mesh>',
    );
    const box = view.querySelector('shape-mesh');
    expect([entity.position, box.emissiveIntensity, box.color]).to.eql([[2, 3, 4], 2, 'white']);
    expect(await script.call('look')).to.eql({
      hp: '7',
      hidden: true,
      layers: [0, 1, 2],
      name: 'shape-mesh',
      missing: 'nil',
    });
  });

  it('have one stable index each, and are found in their own view alone', async () => {
    await mountView('<scene-group class="sheep" id="stray"></scene-group>');
    const code = `function flock() local names = {} for i, e in ipairs(find_all(".sheep")) do names[i] = e.name end return names end
      function index(selector) collectgarbage() local e = find(selector) return e and math.type(e.index) .. e.index end`;
    const { view, script } = await mountScript(
      code,
      '<scene-group class="sheep" id="a"></scene-group><div class="sheep"><scene-group class="sheep" id="b"></scene-group></div>',
    );
    const other = attach(view, { code }).script;
    expect(await script.call('flock')).to.eql(['a', 'b']);
    const [a, again, b, stray] = await Promise.all([
      script.call('index', '#a'),
      other.call('index', '#a'),
      script.call('index', '#b'),
      script.call('index', '#stray'),
    ]);
    expect(a)
      .to.match(/^integer\d+$/)
      .and.equal(again)
      .and.not.equal(b);
    expect(stray).to.be.undefined;
  });

  it('emit events that the page and other scripts hear', async () => {
    const { view, script, entity } = await mountScript(
      'function shout() entity:emit("power-up", { level = 2 }) end',
    );
    const listener = attach(view, {
      code: 'function on_power_up(e) print(e.target.name, e.detail.level) end',
    });
    const events = record(document.body, 'power-up');
    await listener.script.loaded;
    await script.call('shout');
    expect(events.map(({ target, detail }) => [target, detail])).to.eql([[entity, { level: 2 }]]);
    expect(listener.prints).to.eql(['hero\t2']);
  });

  it('hear a real click', async () => {
    const view = await mountView(
      '<orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera><shape-mesh></shape-mesh>',
    );
    const code =
      'function on_click(e) print(e.type, e.target == entity, ("%.1f %.1f"):format(e.point.z, e.normal.z)) end';
    const { script, prints } = attach(view.querySelector('shape-mesh'), { code });
    await script.loaded;
    await mouse.click(48, 48);
    expect(prints).to.eql(['click\ttrue\t0.5 1.0']);
  });
});
