import { declarationsOf } from '../../src/core/attributes/declaration.js';
import { expect, rejection, takeLogs, until } from '../support/index.js';
import { attach, inline, mountScript } from './support.js';

describe('the Lua sandbox', () => {
  it('has only the safe globals, and loads no bytecode', async () => {
    const { script } = await mountScript(`
      function globals() local names = {} for name in pairs(_G) do names[#names + 1] = name end return names end
      function bytecode() return { type(string.dump), select(2, load("\\27Lua", "x", "b")), load("return 6 * 7")() } end`);
    expect(await script.call('globals')).to.have.members(
      `_G _VERSION assert collectgarbage coroutine error getmetatable ipairs load math next pairs pcall print rawequal
      rawget rawlen rawset select setmetatable string table tonumber tostring type utf8 warn xpcall
      Vec3 entity find find_all globals bytecode`.split(/\s+/),
    );
    expect(await script.call('bytecode')).to.eql(['nil', "attempt to load a binary chunk (mode is 't')", 42]);
  });

  it('has no path to a JavaScript object', async () => {
    const { script, entity, prints } = await mountScript({
      code: `function probe(value)
          return {
            element = type(entity.element), entityConstructor = type(entity.constructor),
            document = type(entity.ownerDocument), metatable = getmetatable(entity),
            valueConstructor = type(value.constructor), prototype = type(value.__proto__),
            globalConstructor = type(constructor), globalToString = type(toString), body = type((page():await())),
          }
        end
        function on_ping(e) print(e.view, e.detail.window, e.detail.n, e.composedPath) end`,
      functions: { page: () => document.body },
    });
    expect(await script.call('probe', {})).to.eql({
      element: 'nil',
      entityConstructor: 'nil',
      document: 'nil',
      metatable: 'entity',
      valueConstructor: 'nil',
      prototype: 'nil',
      globalConstructor: 'nil',
      globalToString: 'nil',
      body: 'nil',
    });
    expect((await rejection(script.call('probe', window))).message).to.include('a Window cannot be passed');
    entity.dispatchEvent(new CustomEvent('ping', { detail: { window, n: 1 } }));
    expect(prints).to.eql(['nil\tnil\t1\tnil']);
  });

  it('sets no handler, URL or script', async () => {
    const { view, script } = await mountScript(
      `function try(selector, name) local e = find(selector) return select(2, pcall(e.set, e, name, "x")) end
      function emit(name) return select(2, pcall(entity.emit, entity, name)) end`,
      `<shape-mesh></shape-mesh>${inline('', 'id="other"')}`,
    );
    const before = view.outerHTML;
    const refused = {
      'shape-mesh': [
        'onclick',
        'ONCLICK',
        'style',
        'class',
        'id',
        'innerHTML',
        'texture',
        'object3D',
        'data-a b',
        '__proto__',
      ],
      'scene-view': ['environment', 'poster'],
      '#other': [...declarationsOf(script.constructor).byAttribute.keys(), 'data-x'],
    };
    for (const [selector, names] of Object.entries(refused)) {
      for (const name of names)
        expect(await script.call('try', selector, name)).to.include(`cannot set "${name}"`);
    }
    expect(view.outerHTML).to.equal(before);
    expect(await script.call('try', 'shape-mesh', 'emissiveIntensity')).to.include(
      'it is spelled "emissive-intensity"',
    );
    expect(await script.call('emit', 'diorama:asset-changed')).to.include('cannot emit');
  });

  const runaways = {
    'while true do end': 'time limit of 30 ms',
    'while true do pcall(function() while true do end end) end': 'time limit of 30 ms',
    'coroutine.wrap(function() while true do end end)()': 'time limit of 30 ms',
    'entity:emit("ping") end function on_ping() entity:emit("ping")': 'setting one another off',
    'local t = {} while true do t[#t + 1] = ("x"):rep(100000) end': 'out of memory; its limit is 1 MB',
    'local t = {} for i = 1, 60 do t = { t, t } end entity:set("position", t)':
      'longer than 65536 characters',
    'for i = 1, 1e9 do entity:set("data-" .. i, i) end': 'already has 256 attributes',
  };
  for (const [code, reason] of Object.entries(runaways)) {
    it(`ends ${code}`, async () => {
      const timeLimit = reason.includes('time') || reason.includes('off') ? '30ms' : 5;
      const { view, entity, errors } = await mountScript({
        id: 'mod',
        code: `function on_update()\n${code} end`,
        timeLimit,
        memoryLimit: 1,
      });
      await attach(entity, {
        code: 'function on_update(dt) entity:set("position", entity:get("position") + dt) end',
      }).script.loaded;
      await view.step(1, 2);
      await until(() => errors.length > 0);
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.include('inline#mod:2: ').and.include(reason);
      expect(entity.position).to.eql([2, 2, 2]);
      expect(takeLogs()).to.eql([errors[0].message]);
    });
  }
});
