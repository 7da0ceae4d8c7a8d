import { expect } from 'chai';
import fc from 'fast-check';
import { Vector3 } from 'three/webgpu';
import { runLua } from './bare-lua.js';

const settle = () => new Promise((resolve) => setTimeout(resolve));
const rejection = (promise) =>
  promise.then(
    () => expect.fail('Expected a rejection.'),
    (error) => error,
  );
const functions = {
  now: (value) => value,
  soon: async (value) => value,
  fails: () => {
    throw new Error('no mana');
  },
  fails_soon: async () => functions.fails(),
  odd: () => new Map(),
};

async function prints(code) {
  const run = runLua(code, { functions });
  await settle();
  expect(run.error).to.be.undefined;
  return run.prints;
}

async function errorOf(code) {
  const run = runLua(code, { functions });
  await settle();
  return run.error?.message;
}

describe('values between Lua and the page', () => {
  const echo = runLua('function echo(value) return value end function kind(n) return math.type(n) end');

  it('come back as they went', async () => {
    const text = fc.string({ unit: 'binary', size: 'medium' });
    const number = fc.double().filter((n) => !Object.is(n, -0));
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        number,
        fc.maxSafeInteger(),
        fc.boolean(),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
      ),
    }));
    const property = fc.asyncProperty(
      value,
      async (sent) => void expect(await echo.call('echo', sent)).to.eql(sent),
    );
    await fc.assert(property, { seed: 8, numRuns: 300 });
  });

  it('keep long text, a leading byte-order mark, zero bytes and 64-bit integers', async () => {
    for (const sent of ['é🐄'.repeat(5000), '\uFEFFa', 'a\0b', 2n ** 63n - 1n]) {
      expect(await echo.call('echo', sent)).to.equal(sent);
    }
  });

  it('are integers when whole', async () => {
    const kinds = await Promise.all([3, -(2 ** 40), 0.5, 1e300].map((n) => echo.call('kind', n)));
    expect(kinds).to.eql(['integer', 'integer', 'float', 'float']);
  });

  it('keep the shape of tables that share or contain themselves', async () => {
    const result = await runLua(
      'function f() local t = { list = {} } t.self, t.same = t, t.list return t end',
    ).call('f');
    expect(result.self).to.equal(result);
    expect(result.same).to.equal(result.list);
  });

  it('cannot change a prototype', async () => {
    const result = await runLua('function f() return { __proto__ = { admin = true } } end').call('f');
    expect([result.admin, Object.keys(result)]).to.eql([undefined, ['__proto__']]);
  });

  it('are refused by name when they cannot cross, and the script carries on', async () => {
    const loop = {};
    loop.loop = loop;
    expect((await rejection(echo.call('echo', { when: new Date() }))).message).to.include('a Date cannot');
    expect((await rejection(echo.call('echo', () => 1))).message).to.include('a function cannot');
    expect((await rejection(echo.call('echo', loop))).message).to.include('contains itself');
    expect((await rejection(runLua('function f() return print end').call('f'))).message).to.include(
      'a function cannot',
    );
    expect(await echo.call('echo', new Float32Array([1, 2]))).to.eql([1, 2]);
    expect(await prints('print(odd():await())')).to.eql(['nil']);
  });
});

describe('Vec3', () => {
  it('does arithmetic', async () => {
    const run = runLua(`function f(a) local b = Vec3(4, 5, 6)
      return { a + b, b - a, a * 2, 2 * a, a * b, b / 2, -a, a:cross(b), a:lerp(b, 0.5), Vec3(0, 3, 0):normalized(), Vec3():normalized() },
      print(a:dot(b), Vec3(3, 4, 0):length(), a == Vec3(1, 2, 3), a == b, a) end`);
    const results = await run.call('f', new Vector3(1, 2, 3));
    expect(results.map((vector) => vector.toArray().join(' '))).to.eql([
      '5 7 9',
      '3 3 3',
      '2 4 6',
      '2 4 6',
      '4 10 18',
      '2 2.5 3',
      '-1 -2 -3',
      '-3 6 -3',
      '2.5 3.5 4.5',
      '0 1 0',
      '0 0 0',
    ]);
    expect(run.prints).to.eql(['32\t5.0\ttrue\tfalse\tVec3(1, 2, 3)']);
  });
});

describe('promises in Lua', () => {
  it('chain, follow returned promises, and run after the call that made them', async () => {
    const code = `now(1):and_then(function(v) return soon(v + 1) end):and_then(function(v) return v * 10 end):and_then(print)
      print("first")`;
    expect(await prints(code)).to.eql(['first', '20']);
  });

  it('pass a failure along the chain to catch, and carry on from there', async () => {
    const code = `fails_soon():and_then(print):catch(function(e) return e .. "!" end):and_then(print)
      now():and_then(function() error("mine", 0) end):catch(print)`;
    expect(await prints(code)).to.eql(['mine', 'no mana!']);
  });

  it('can be awaited at the top level, in callbacks, under pcall and in coroutines', async () => {
    const code = `coroutine.wrap(function() print(soon("coroutine"):await()) end)()
      print(soon("top"):await())
      print(pcall(function() fails_soon():await() end))
      now():and_then(function() return soon("callback"):await() end):and_then(print)`;
    expect(await prints(code)).to.eql(['coroutine', 'top', 'false\tno mana', 'callback']);
  });

  it('are awaited for the page when a function returns one', async () => {
    expect(await runLua('function f() return soon(4) end', { functions }).call('f')).to.equal(4);
  });
});

describe('errors in Lua', () => {
  const cases = {
    'x = = 1': "unexpected symbol near '='",
    'x =\u00A01':
      'unexpected symbol near a character that Lua takes only in strings and comments, such as an accent, a curly quote or a non-breaking space',
    'error("plain")': 'plain',
    'error("no place", 0)': 'no place',
    'error({ message = "in a table" })': 'in a table',
    'error()': 'raised an error that is not a string',
    'missing()': "attempt to call a nil value (global 'missing')",
    'fails()': 'no mana',
    'fails_soon():and_then(print)': 'no mana',
    'fails_soon():await()': 'no mana',
    'return fails_soon():await()': 'no mana',
    'soon():and_then(function() error("inside") end)': 'inside',
    'soon():await() error("later")': 'later',
    'local v = Vec3() + {}': 'a Vec3 combines with a Vec3 or a number',
    'local v = Vec3("a") + 1': "attempt to add a 'string' with a 'number'",
    'now(Vec3("a"))': 'the x of a Vec3 must be a number',
    'now(print)': 'a function cannot be passed to the page',
    'now().and_then(print)': 'write promise:and_then(), with a colon',
    'entity.get("position")': 'write entity:method(), with a colon',
    'coroutine.yield()': 'attempt to yield from outside a coroutine',
  };
  for (const [code, reason] of Object.entries(cases)) {
    it(`name the line of ${code}`, async () => {
      expect(await errorOf(`#!/usr/bin/lua\n\n${code}\n`)).to.equal(`mod.lua:3: ${reason}`);
    });
  }
});
