// Counts what the page holds by wrapping the browser's own functions. Import it before anything is drawn.
const live = { buffers: new Set(), textures: new Set(), workers: new Set() };

function wrap(prototype, method, after) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    after(this, args, result);
    return result;
  };
}

for (const [kind, name] of [
  ['buffers', 'Buffer'],
  ['textures', 'Texture'],
  ['textures', 'Renderbuffer'],
]) {
  const gl = WebGL2RenderingContext.prototype;
  wrap(gl, `create${name}`, (_, __, made) => live[kind].add(made));
  wrap(gl, `delete${name}`, (_, [gone]) => live[kind].delete(gone));
  if (!window.GPUDevice || !window[`GPU${name}`]) continue;
  wrap(GPUDevice.prototype, `create${name}`, (_, __, made) => live[kind].add(made));
  wrap(window[`GPU${name}`].prototype, 'destroy', (gone) => live[kind].delete(gone));
}

window.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    live.workers.add(this);
  }

  terminate() {
    live.workers.delete(this);
    super.terminate();
  }
};

export const gpuCounts = () => ({ buffers: live.buffers.size, textures: live.textures.size });

/** `listeners` is the browser's own count, and is right only after a garbage collection. */
export async function resourceCounts(cdp) {
  const { jsEventListeners: listeners } = await cdp('Memory.getDOMCounters');
  return { ...gpuCounts(), workers: live.workers.size, listeners };
}
