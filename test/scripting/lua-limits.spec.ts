import { expect } from 'chai';
import { machine, runLua } from './bare-lua.js';

const ENDLESS = {
  'a bare loop': 'while true do end',
  'a goto': '::again:: goto again',
  'a loop in pcall': 'while true do pcall(function() while true do end end) end',
  'a loop in an error handler': 'xpcall(error, function() while true do end end)',
  'a loop in a coroutine':
    'while true do coroutine.resume(coroutine.create(function() while true do end end)) end',
  'endless short coroutines': 'while true do coroutine.wrap(function() end)() end',
  'tail calls': 'local function f() return f() end f()',
  'a loop in __close':
    'do local x <close> = setmetatable({}, { __close = function() while true do end end }) end',
  'a loop in __gc': 'setmetatable({}, { __gc = function() while true do end end }) collectgarbage()',
  'a loop in a comparison': 'table.sort({ 1, 2, 3 }, function() while true do end end)',
  'a loop in loaded code': 'load("while true do end")()',
  'a pattern that backtracks': 'local s = ("a"):rep(60):find(("a*"):rep(30) .. "b")',
  'repeating an empty string': 'local s = (""):rep(math.maxinteger)',
  'moving nothing for ever': 'table.move({}, 1, math.maxinteger - 1, 2)',
  'a false length':
    'table.insert(setmetatable({}, { __len = function() return math.maxinteger - 1 end }), 1, 1)',
  'copying large strings': 'local s = ("x"):rep(500000) while true do local t = s .. "y" end',
  printing: 'while true do print(1) end',
  'calling the page': 'while true do now():await() end',
  'a slow function of the page': 'while true do slow() end',
  'callbacks that chain themselves': 'local function f() now():and_then(f) end f()',
  'awaiting microtasks': 'while true do soon():await() end',
  'callbacks on microtasks': 'local function f() soon():and_then(f) end f()',
};

const GREEDY = {
  'a growing list': 'local t = {} for i = 1, 1e9 do t[i] = i end',
  'small tables': 'local t while true do t = { t } end',
  'a doubling string': 'local s = "x" while true do s = s .. s end',
  'one huge string': 'local s = ("x"):rep(1 << 30)',
  'a string buffer': 'local s = ("x"):rep(5000) s = s:gsub("x", s)',
  recursion: 'local function f() return 1 + f() end f()',
  coroutines: 'local t = {} while true do t[#t + 1] = coroutine.create(print) end',
  'a failure caught by pcall': 'while true do pcall(string.rep, "x", 1 << 30) end',
  'a failure in a coroutine':
    'coroutine.resume(coroutine.create(function() local s = ("x"):rep(1 << 30) end))',
  'a stopped collector': 'collectgarbage("stop") local t while true do t = { t } end',
};

function block(ms) {
  const end = performance.now() + ms;
  while (performance.now() < end);
}

const functions = {
  now: () => 1,
  soon: async () => 1,
  slow: () => block(20),
};

describe('the limits of Lua', () => {
  const bystander = runLua('local count = 0 function next_count() count = count + 1 return count end');
  let count = 0;
  afterEach(async () => expect(await bystander.call('next_count'), 'another script').to.equal(++count));

  for (const [name, code] of Object.entries(ENDLESS)) {
    it(`ends ${name}`, async () => {
      const { failure } = runLua(`local before = 1\n\n${code}\nprint("after")`, {
        functions,
        timeLimit: 0.02,
        memoryLimit: 2 ** 26,
      });
      expect((await failure).message).to.match(/^mod\.lua:3: .*time limit of 20 ms$/);
    });
  }

  for (const [name, code] of Object.entries(GREEDY)) {
    it(`ends the memory that ${name} takes`, () => {
      const { error, script } = runLua(`local before = 1\n${code}\nprint("after")`);
      expect(error?.message).to.equal('mod.lua:2: ran out of memory; its limit is 4 MB');
      expect(script.usage.heap).to.equal(0);
    });
  }

  it('does not count garbage against a script that is near its limit', () => {
    const { error, prints } = runLua(`
      local keep = {} for i = 1, 30 do keep[i] = ("k"):rep(100000) .. i end
      for i = 1, 3000 do local text = ("%s%d"):format(("g"):rep(20000), i) end
      print(#keep)`);
    expect([error, prints]).to.eql([undefined, ['30']]);
  });

  it('gives back all the memory of stopped and of halted scripts', () => {
    const cycle = () => {
      runLua('big = ("x"):rep(1000000)').stop();
      runLua('local t while true do t = { t } end');
    };
    cycle();
    const size = machine.lua.bytes.length;
    for (let i = 0; i < size / 2 ** 22 + 5 && i < 60; i++) cycle();
    expect(machine.lua.bytes.length).to.equal(size);
  });

  it('runs no finalizer when a script is stopped', () => {
    const run = runLua('keep = setmetatable({}, { __gc = function() print("late") while true do end end })');
    run.stop();
    expect([run.error, run.prints, run.script.usage.heap]).to.eql([undefined, [], 0]);
  });

  it('keeps deep nesting within the C stack', () => {
    const { error, prints } = runLua(
      `
      local function gsub() return (("x"):gsub(".", gsub)) end
      local function wrap() coroutine.wrap(wrap)() end
      local function format() return ("%s"):format(setmetatable({}, { __tostring = format })) end
      for _, f in ipairs { gsub, wrap, format } do print((pcall(f))) end
      print((load(("("):rep(1000))))`,
      { memoryLimit: 2 ** 25 },
    );
    expect([error, prints]).to.eql([undefined, ['false', 'false', 'false', 'nil']]);
  });

  it('lets a script wait for timers for longer than its limit, and forgives one slow function', async () => {
    const tick = () => new Promise((resolve) => setTimeout(resolve, 30));
    const stall = () => block(150);
    const run = runLua('function f() stall() for i = 1, 5 do tick():await() end return "done" end', {
      functions: { tick, stall },
      timeLimit: 0.1,
    });
    expect(await run.call('f')).to.equal('done');
  });

  it('refuses to copy out more text than the script may hold', () => {
    const code = 'local s, t = ("x"):rep(100000), {} for i = 1, 1000 do t[i] = s end\nnow(t)';
    expect(runLua(code, { functions }).error.message).to.match(
      /^mod\.lua:2: .*more text than the memory limit/,
    );
  });
});
