/** Where a state keeps, in its registry, what the prelude returns, in that order. */
export const SLOT = {
  globals: 1,
  vec3: 2,
  entity: 3,
  entities: 4,
  emptyObjects: 5,
  run: 6,
  promise: 7,
  settle: 8,
  drain: 9,
  /** Not from the prelude: the coroutine that the next call runs in. */
  thread: 10,
};

const VEC3 = `
local vec3 = { __name = 'Vec3' }
local function new(x, y, z) return setmetatable({ x = x or 0, y = y or 0, z = z or 0 }, vec3) end
local function both(a, b)
  if type(a) == 'number' then a = new(a, a, a) elseif type(b) == 'number' then b = new(b, b, b) end
  if getmetatable(a) ~= vec3 or getmetatable(b) ~= vec3 then error('a Vec3 combines with a Vec3 or a number', 0) end
  return a.x, a.y, a.z, b.x, b.y, b.z
end
function vec3.__add(a, b) local x, y, z, u, v, w = both(a, b) return new(x + u, y + v, z + w) end
function vec3.__sub(a, b) local x, y, z, u, v, w = both(a, b) return new(x - u, y - v, z - w) end
function vec3.__mul(a, b) local x, y, z, u, v, w = both(a, b) return new(x * u, y * v, z * w) end
function vec3.__div(a, b) local x, y, z, u, v, w = both(a, b) return new(x / u, y / v, z / w) end
function vec3.__unm(a) return new(-a.x, -a.y, -a.z) end
function vec3.__eq(a, b) return getmetatable(a) == getmetatable(b) and a.x == b.x and a.y == b.y and a.z == b.z end
function vec3.__tostring(a) return 'Vec3(' .. a.x .. ', ' .. a.y .. ', ' .. a.z .. ')' end
local function length(a) return (a.x * a.x + a.y * a.y + a.z * a.z) ^ 0.5 end
vec3.__index = {
  length = length,
  normalized = function(a) local size = length(a) return size > 0 and a / size or new() end,
  dot = function(a, b) local x, y, z, u, v, w = both(a, b) return x * u + y * v + z * w end,
  cross = function(a, b)
    local x, y, z, u, v, w = both(a, b)
    return new(y * w - z * v, z * u - x * w, x * v - y * u)
  end,
  lerp = function(a, b, t) return a + (b - a) * t end,
}
Vec3 = new`;

const ENTITIES = `
local methods = { get = native.get, set = native.set, emit = native.emit }
local field = native.field
local entity = {
  __metatable = 'entity',
  __name = 'entity',
  __index = function(self, key) return methods[key] or field(self, key) end,
  __tostring = function(self) return 'entity: ' .. tostring(self.name) end,
}
find, find_all = native.find, native.find_all`;

/** Callbacks wait in `jobs` until the call that is under way has ended. Each runs in its own coroutine. */
const PROMISES = `
local create, resume, running, yield = coroutine.create, coroutine.resume, coroutine.running, coroutine.yield
local isyieldable, wake, park = coroutine.isyieldable, native.wake, native.park
local fail, blame, line_now = native.fail, native.blame, native.line
local promise = { __name = 'promise', __index = {} }
local jobs, rejections, pending = {}, {}, {}

local function enqueue(job) jobs[#jobs + 1] = job wake() end
local function subscribe(p, job)
  p.handled = true
  if p.settled then enqueue(job) else p[#p + 1] = job end
end
local function settle(p, ok, value, line)
  if ok and getmetatable(value) == promise then
    return subscribe(value, function() settle(p, value.ok, value.value, value.line) end)
  end
  p.settled, p.ok, p.value, p.line = true, ok, value, line or p.line
  for i = 1, #p do enqueue(p[i]) p[i] = nil end
  if not ok and not p.handled then rejections[#rejections + 1] = p wake() end
end
local function continue(thread)
  local ok, problem = resume(thread)
  if not ok then fail(problem, line_now(thread)) end
end
local function check(p, method)
  if getmetatable(p) ~= promise then error('write promise:' .. method .. '(), with a colon', 0) end
end
local function chain(p, method, wanted, callback)
  check(p, method)
  if type(callback) ~= 'function' then error(method .. ' needs a function', 0) end
  local next = setmetatable({ line = p.line }, promise)
  subscribe(p, function()
    if p.ok ~= wanted then return settle(next, p.ok, p.value, p.line) end
    local line
    local ok, value = xpcall(callback, function(problem) line = line_now() return problem end, p.value)
    settle(next, ok, value, line)
  end)
  return next
end
local function await(p)
  check(p, 'await')
  p.handled = true
  if not p.settled then
    if not isyieldable() then error('cannot await inside a function that C calls, such as one given to table.sort', 0) end
    local thread, waiting = running(), true
    subscribe(p, function() if waiting then continue(thread) end end)
    repeat park() yield() until p.settled
    waiting = false
  end
  if p.ok then return p.value end
  blame(p.line)
  error(p.value, 0)
end
function promise.__index.and_then(p, callback) return chain(p, 'and_then', true, callback) end
function promise.__index.catch(p, callback) return chain(p, 'catch', false, callback) end
promise.__index.await = await

local function new_promise(line, id, ...)
  local p = setmetatable({ line = line }, promise)
  if id then pending[id] = p else settle(p, ...) end
  return p
end
local function settle_pending(id, ok, value)
  local p = pending[id]
  pending[id] = nil
  settle(p, ok, value)
end
local function drain()
  while jobs[1] do
    local batch = jobs
    jobs = {}
    for i = 1, #batch do continue(create(batch[i])) end
  end
  for i = 1, #rejections do
    local p = rejections[i]
    rejections[i] = nil
    if not p.handled then fail(p.value, p.line) end
  end
end
local finish = native.finish
local function run(id, f, ...)
  local result = f(...)
  if getmetatable(result) == promise then result = await(result) end
  finish(id, result)
end`;

const GLOBALS = `
dofile, loadfile, string.dump = nil
local load_any, pack, concat, sub, rawset = load, table.pack, table.concat, string.sub, rawset
local write, lookup, defined = native.print, native.lookup, native.defined
function load(chunk, name, _, ...) return load_any(chunk, name, 't', ...) end
function print(...)
  local parts = pack(...)
  for i = 1, parts.n do parts[i] = tostring(parts[i]) end
  write(concat(parts, '\\t'))
end
setmetatable(_G, {
  __metatable = 'globals',
  __index = lookup,
  __newindex = function(globals, name, value)
    rawset(globals, name, value)
    if type(name) == 'string' and type(value) == 'function' and sub(name, 1, 3) == 'on_' then defined(name) end
  end,
})`;

/** Runs in each state before its script. It keeps what it needs in locals, which a script cannot replace. */
export const PRELUDE = `
local native = ...
local error, getmetatable, setmetatable, tostring, type, xpcall = error, getmetatable, setmetatable, tostring, type, xpcall
${VEC3}
${ENTITIES}
${PROMISES}
${GLOBALS}
-- Tighter than Lua's 200: a thousand small heaps then stay closer to the processor's caches.
collectgarbage('incremental', 140)
local entities, empty_objects = setmetatable({}, { __mode = 'v' }), setmetatable({}, { __mode = 'k' })
return _G, vec3, entity, entities, empty_objects, run, new_promise, settle_pending, drain`;
