import '../../src/basics/shape-mesh.js';
import '../../src/cameras/ortho-camera.js';
import '../../src/particles/particle-effect.js';
import '../../src/view/scene-view.js';
import { backend, expect, isRed, takeLogs } from '../support/index.js';
import { mountScene, tag } from './support.js';

const gl = WebGL2RenderingContext.prototype;
const { getExtension, getSupportedExtensions } = gl;
const HIDDEN = /color_buffer_(half_)?float/;
const contexts = new Set();
gl.getExtension = function (name) {
  contexts.add(this);
  return HIDDEN.test(name) ? null : getExtension.call(this, name);
};
gl.getSupportedExtensions = function () {
  return getSupportedExtensions.call(this).filter((name) => !HIDDEN.test(name));
};

describe('particles without float render targets', () => {
  it('warn once, and leave the rest of the scene as it is', async () => {
    const { view, effect, run, shot } = await mountScene(
      tag(
        'rate="50" prewarm soft sort trail="1"',
        `<particle-collider shape="depth"></particle-collider>${tag('trigger="death" mesh="box"')}`,
      ) + '<shape-mesh id="box" unlit color="red"></shape-mesh>',
      backend === 'webgl' ? '' : 'backend="webgl"',
    );
    expect(view.activeBackend).to.equal('webgl');
    effect.emit(10);
    expect(await run(0.1, 3)).to.eql([]);
    expect((await shot(0.1)).count(isRed)).to.equal(24 * 24);
    const logs = takeLogs().filter((line) => line.includes('particle-effect') || line.includes('THREE'));
    expect(logs).to.have.length(1);
    expect(logs[0]).to.include('EXT_color_buffer_float');
    expect([...contexts].map((context) => context.getError())).to.eql([...contexts].map(() => 0));
  });
});
