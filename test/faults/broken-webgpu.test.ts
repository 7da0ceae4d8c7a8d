import '../../src/index.js';
import { expect, isRed, mount, needs, record, screenshot } from '../support/index.js';

describe('a WebGPU that draws nothing', () => {
  it('gives way to WebGL', async () => {
    needs('WebGPU');
    const { createRenderPipeline } = GPUDevice.prototype;
    GPUDevice.prototype.createRenderPipeline = function (options) {
      return createRenderPipeline.call(this, { ...options, multisample: { count: 3 } });
    };
    const view = mount('<scene-view><shape-mesh color="red"></shape-mesh></scene-view>');
    const errors = record(view, 'error');
    await view.settled();
    expect((await screenshot(view)).at()).to.satisfy(isRed);
    expect([view.activeBackend, errors.length]).to.eql(['webgl', 0]);
  });
});
