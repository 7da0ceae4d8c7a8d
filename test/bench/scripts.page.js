import '../../src/basics/shape-mesh.js';
import '../../src/scripting/entity-script.js';
import '../../src/view/scene-view.js';
import { LuaFactory } from 'wasmoon';
import { median } from './median.js';

/** Long enough for every Lua heap to have reached its working size. */
const WARM_UP = 100;
const FRAMES = 40;
const DT = 1 / 60;

const LUA = `
  local home, time = entity:get("position"), 0
  function on_update(dt)
    time = time + dt
    entity:set("position", Vec3(home.x, math.sin(time + home.x), home.z))
  end
  function kilobytes() collectgarbage() return collectgarbage("count") end`;

const JAVASCRIPT = `export default ({ entity, Vec3 }) => {
  const home = entity.get('position');
  let time = 0;
  return {
    on_update(dt) {
      time += dt;
      entity.set('position', Vec3(home.x, Math.sin(time + home.x), home.z));
    },
  };
};`;

/** Each makes the update function of one element in wasmoon. */
const WASMOON = {
  // The very same script, with the entity handed in as wasmoon hands in any object.
  wasmoon: `
    local meta = {}
    function Vec3(x, y, z) return setmetatable({ x = x, y = y, z = z }, meta) end
    function make(entity)
      local globals = setmetatable({ entity = entity }, { __index = _G })
      load(SCRIPT, "script", "t", globals)()
      return globals.on_update
    end`,
  // Rewritten to suit wasmoon: no entity, no attribute name and no vector, just numbers to one function.
  tuned: `
    function make(entity, index)
      local home, time = entity:get("position"), 0
      local x, z = home.x, home.z
      return function(dt)
        time = time + dt
        set_position(index, x, math.sin(time + x), z)
      end
    end`,
};

async function addScripts(boxes, properties) {
  const scripts = boxes.map((box) =>
    box.appendChild(Object.assign(document.createElement('entity-script'), properties)),
  );
  await Promise.all(scripts.map((script) => script.loaded));
  return scripts;
}

/** One engine for all elements, and no limits: both are in wasmoon's favour. */
async function addWasmoon(view, boxes, setUp) {
  const wasm = new URL('../../node_modules/wasmoon/dist/glue.wasm', import.meta.url).href;
  const engine = await new LuaFactory(wasm).createEngine();
  engine.global.set('SCRIPT', LUA);
  engine.global.set('set_position', (index, x, y, z) => void (boxes[index].position = [x, y, z]));
  await engine.doString(setUp);
  const make = engine.global.get('make');
  const entityFor = (box) => ({
    get: (name) => ({ x: box[name][0], y: box[name][1], z: box[name][2] }),
    set: (name, value) => void (box[name] = value),
  });
  const updates = boxes.map((box, index) => make(entityFor(box), index));
  view.addEventListener('frame', ({ delta }) => delta > 0 && updates.forEach((update) => update(delta)));
}

function countLuaInstances() {
  const counter = { count: 0 };
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (...args) => (counter.count++, instantiate(...args));
  return counter;
}

export async function run(kind, count) {
  const instances = countLuaInstances();
  performance.setResourceTimingBufferSize(5000);
  const boxesMarkup = Array.from(
    { length: count },
    (_, i) => `<shape-mesh position="${i % 32} 0 ${i >> 5}"></shape-mesh>`,
  );
  document.body.innerHTML = `<scene-view paused style="width: 64px; height: 64px">
    <orbit-camera center="16 0 16" distance="60"></orbit-camera>${boxesMarkup.join('')}</scene-view>`;
  const view = document.body.firstElementChild;
  const boxes = [...view.querySelectorAll('shape-mesh')];
  await view.settled();

  const start = performance.now();
  const module = URL.createObjectURL(new Blob([JAVASCRIPT], { type: 'text/javascript' }));
  const properties = kind === 'lua' ? { code: LUA } : { src: module, language: 'javascript' };
  const scripts =
    kind in WASMOON ? await addWasmoon(view, boxes, WASMOON[kind]) : await addScripts(boxes, properties);
  const startMs = performance.now() - start;

  // From the start of a frame until the last element has been moved.
  let [frameStart, moved] = [0, 0];
  view.addEventListener('frame', () => (frameStart = performance.now()), { capture: true });
  const last = boxes.at(-1);
  const { get, set } = Object.getOwnPropertyDescriptor(
    Object.getPrototypeOf(Object.getPrototypeOf(last)),
    'position',
  );
  const authored = last.position;
  Object.defineProperty(last, 'position', {
    configurable: true,
    get,
    set(value) {
      set.call(last, value);
      moved = performance.now();
    },
  });

  const [frameMs, scriptMs] = [[], []];
  for (let frame = 0; frame < WARM_UP + FRAMES; frame++) {
    let cpuMs;
    // Read before any frame that only redraws.
    view.addEventListener('frame', function read({ delta }) {
      if (delta === 0) return;
      view.removeEventListener('frame', read);
      queueMicrotask(() => (cpuMs = [view.stats.cpuMs, moved - frameStart]));
    });
    await view.step(DT);
    if (frame < WARM_UP) continue;
    frameMs.push(cpuMs[0]);
    scriptMs.push(cpuMs[1]);
  }
  delete last.position;
  const expected = Math.sin((WARM_UP + FRAMES) * DT + authored[0]);
  if (Math.abs(last.position[1] - expected) > 1e-6) throw new Error(`${kind} did not move the boxes.`);

  return {
    frameMs: median(frameMs),
    scriptMs: median(scriptMs),
    startMs,
    instances: instances.count,
    downloads: performance.getEntriesByType('resource').filter(({ name }) => name.includes('.wasm')).length,
    kilobytes: kind === 'lua' ? await scripts[0].call('kilobytes') : 0,
  };
}
