import { Fn, glslFn, wgslFn } from 'three/tsl';
import {
  BoxGeometry,
  BufferAttribute,
  Mesh,
  MeshBasicMaterial,
  MeshBasicNodeMaterial,
  PlaneGeometry,
  SkinnedMesh,
} from 'three/webgpu';
import '../../src/index.js';
import { SharedMesh } from '../../src/core/shared-mesh.js';
import { CAMERA, pixelOf } from '../gltf/models.js';
import {
  backend,
  expect,
  frames,
  isDrawn,
  isGreen,
  isRed,
  mountView,
  picture,
  Picture,
  rejection,
  screenshot,
  takeLogs,
  until,
} from '../support/index.js';

const SCENE = `${CAMERA}<shape-mesh color="lime" position="-2 0 0"></shape-mesh>
  <scene-group></scene-group><shape-mesh color="lime" position="2 0 0"></shape-mesh>`;

const box = (material = new MeshBasicMaterial({ color: 'red' }), Kind = Mesh) =>
  Object.assign(new Kind(new BoxGeometry(), material), { name: 'Odd', castShadow: true });

function refusedMaterial() {
  const code =
    backend === 'webgpu'
      ? wgslFn('fn odd() -> vec4f { return nonsense; }')
      : glslFn('vec4 odd() { return nonsense; }');
  return Object.assign(new MeshBasicNodeMaterial(), { colorNode: code() });
}

function fail() {
  throw new Error('it broke');
}

async function viewWith(object, attributes) {
  const view = await mountView(SCENE, attributes);
  view.querySelector('scene-group').object3D.add(object);
  view.invalidate();
  return view;
}

function expectTheRest(shot) {
  for (const x of [-2, 2]) expect(shot.at(...pixelOf(x)), `the box at ${x}`).to.satisfy(isGreen);
  expect(shot.at(), 'the middle').not.to.satisfy(isRed);
}

describe('an object that cannot be drawn', () => {
  const CASES = {
    'throws before it is drawn': [() => Object.assign(box(), { onBeforeRender: fail }), 'it broke'],
    'throws when it is measured': [() => box(undefined, SkinnedMesh), ''],
    'has a shader that cannot be built': [
      () => box(Object.assign(new MeshBasicNodeMaterial(), { colorNode: Fn(fail)() })),
      'it broke',
    ],
    'has a shader that the GPU refuses': [() => box(refusedMaterial()), 'nonsense'],
    'is in a batch that the GPU refuses': [() => box(refusedMaterial(), SharedMesh), 'nonsense'],
  };
  for (const [what, [create, cause]] of Object.entries(CASES)) {
    it(`is left out with one warning when it ${what}`, async () => {
      const view = await viewWith(create(), 'shadows');
      await view.settled();
      expectTheRest(await screenshot(view));
      await view.step(0.1);
      expectTheRest(await picture(view));
      const logs = takeLogs();
      expect(logs, logs.join('\n')).to.have.length(1);
      expect(logs[0]).to.contain('<scene-group> cannot draw "Odd", and leaves it out: ').and.contain(cause);
    });
  }

  it('is found by the loop alone, and the view then rests', async () => {
    const view = await viewWith(box(refusedMaterial()));
    await until(() => takeLogs().length > 0);
    await frames(5);
    const drawn = view.stats.frames;
    expectTheRest(await screenshot(view));
    await frames(5);
    expect(view.stats.frames).to.equal(drawn);
  });

  it('does not spoil the snapshot that first draws it', async () => {
    const view = await viewWith(box(refusedMaterial()));
    expectTheRest(await Picture.from(await view.toBlob()));
    expect(takeLogs()).to.have.length(1);
  });

  it('is drawn once the page has mended it', async () => {
    const object = box(refusedMaterial());
    const view = await viewWith(object);
    await view.settled();
    expect(takeLogs()).to.have.length(1);
    Object.assign(object.material, { colorNode: null, needsUpdate: true }).color.set('red');
    view.invalidate();
    expect((await picture(view)).at()).to.satisfy(isRed);
  });
});

describe('meshes that differ only in the type of their positions', () => {
  it('are both drawn', async () => {
    const view = await viewWith(new Mesh(new PlaneGeometry(1, 1), new MeshBasicMaterial({ color: 'red' })));
    const whole = new PlaneGeometry(2, 2).translate(0, 2, 0);
    whole.setAttribute('position', new BufferAttribute(Int32Array.from(whole.attributes.position.array), 3));
    view.querySelector('scene-group').object3D.add(new Mesh(whole, new MeshBasicMaterial({ color: 'red' })));
    const shot = await picture(view);
    for (const y of [0, 2]) expect(shot.at(...pixelOf(0, y)), `at ${y}`).to.satisfy(isRed);
  });
});

describe('a GPU that has no memory for a large picture', () => {
  const LARGEST = 150;
  const [prototype, method] =
    backend === 'webgpu'
      ? [GPUDevice.prototype, 'createTexture']
      : [WebGL2RenderingContext.prototype, 'texStorage2D'];
  const original = prototype[method];
  beforeEach(() => {
    prototype[method] = function (...args) {
      if (args[0].size?.width > LARGEST) args[0] = { ...args[0], mipLevelCount: 99 };
      if (args[3] > LARGEST) args[3] = -1;
      return original.apply(this, args);
    };
  });
  afterEach(() => (prototype[method] = original));

  it('draws the view with fewer pixels, and says so', async () => {
    const view = await mountView(SCENE, 'style="width: 400px"');
    expect(view.shadowRoot.querySelector('canvas').width).to.equal(100);
    expect((await screenshot(view)).count(isGreen)).to.be.above(300);
    expect(takeLogs()).to.eql([
      '<scene-view> draws fewer pixels, because the GPU has no room for 400 x 96 pixels.',
    ]);
  });

  it('rejects toBlob(), and the view goes on', async () => {
    const view = await mountView(SCENE);
    const { message } = await rejection(view.toBlob({ width: 400 }));
    expect(message).to.equal('toBlob() cannot draw 400 x 400 pixels: the GPU has no room for them.');
    expect((await picture(view)).count(isDrawn)).to.be.above(300);
  });
});
