import { MeshPhysicalMaterial } from 'three/webgpu';
import '../../src/index.js';
import { backend, expect, frames, isDrawn, mountView, Picture } from '../support/index.js';

/** The samples of each texture and render buffer that is alive. */
const live = new Map();
function after(prototype, method, listener) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    listener.call(this, result, ...args);
    return result;
  };
}
if (backend === 'webgpu') {
  after(GPUDevice.prototype, 'createTexture', (made) =>
    live.set(made, made.width * made.height * made.sampleCount),
  );
  after(GPUTexture.prototype, 'destroy', function () {
    live.delete(this);
  });
} else {
  const gl = WebGL2RenderingContext.prototype;
  after(gl, 'texStorage2D', function (_, __, ___, ____, width, height) {
    live.set(this.getParameter(gl.TEXTURE_BINDING_2D), width * height);
  });
  after(gl, 'renderbufferStorageMultisample', function (_, __, samples, ___, width, height) {
    live.set(this.getParameter(gl.RENDERBUFFER_BINDING), width * height * samples);
  });
  for (const method of ['deleteTexture', 'deleteRenderbuffer'])
    after(gl, method, (_, gone) => live.delete(gone));
}
const samples = () => [...live.values()].reduce((sum, count) => sum + count, 0);

describe('the render targets of a view with bloom and glass', () => {
  it('are freed at once after a resize and after a large snapshot', async () => {
    const view = await mountView('<shape-mesh></shape-mesh>', 'bloom');
    view.firstChild.object3D.children[0].material = new MeshPhysicalMaterial({ transmission: 1 });
    await view.step(0);
    const before = samples();
    expect(before).to.be.above(96 * 96 * 8);

    for (let width = 95; width > 85; width--) {
      view.style.width = `${width}px`;
      await frames(2);
      expect(samples(), `at ${width} px`).to.be.within(before * 0.8, before);
    }
    const blob = await view.toBlob({ width: 600 });
    expect(samples(), 'after the snapshot').to.be.at.most(before);
    expect((await Picture.from(blob)).at()).to.satisfy(isDrawn);
  });
});
