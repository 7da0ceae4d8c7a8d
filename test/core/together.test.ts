// Where features meet: what no folder's own tests would try.
import '../../src/index.js';
import { computeJob } from '../../src/index.js';
import { parseObj } from '../../src/obj/index.js';
import { glb, square } from '../gltf/models.js';
import {
  expect,
  expectClose,
  frames,
  mount,
  mountView,
  needs,
  once,
  record,
  serve,
} from '../support/index.js';

const TRIANGLE = 'o Sail\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const CARD = glb({ nodes: [{ name: 'Card', translation: [0, -3, 0], mesh: [square()] }] });

describe('a camera, straight after a change', () => {
  it('starts from the framing of content that was just added', async () => {
    const view = await mountView('<orbit-camera></orbit-camera>');
    view.insertAdjacentHTML('beforeend', '<shape-mesh position="3 0 0"></shape-mesh>');
    view.firstChild.zoomByFactor(2);
    expectClose(view.firstChild.center, [3, 0, 0]);
  });

  it('knows the view’s new size, and tells of a moved viewport', async () => {
    const view = await mountView('<orbit-camera viewport="0 0 0.5 1"></orbit-camera>');
    view.style.cssText = 'width: 40px; height: 200px';
    expect(view.project([0, 0, 0])).to.eql({ x: 10, y: 100, visible: true });
    await view.settled();
    const changes = record(view.firstChild, 'change');
    view.firstChild.viewport = '0.5 0 0.5 1';
    await view.settled();
    expect(changes).to.have.length(1);
  });
});

describe('a model', () => {
  it('is there before a script on one of its nodes starts', async () => {
    const files = await serve({ 'card.glb': { body: CARD, delay: 1500 } });
    const view = mount(`<scene-view paused><gltf-scene src="${files.url('card.glb')}"><scene-node name="Card">
      <entity-script><script type="text/lua">function on_start() print(entity:get('position').y) end</script>
      </entity-script></scene-node></gltf-scene></scene-view>`);
    const { message } = await once(view.querySelector('entity-script'), 'print');
    expect(Number(message)).to.equal(-3);
  });

  it('takes away what its hook put into a written node', async () => {
    const view = await mountView('<obj-mesh><scene-node name="Sail"><b></b></scene-node></obj-mesh>');
    const mesh = view.firstChild;
    mesh.hook = (node) => node.name === 'Sail' && node.element().append(document.createElement('i'));
    await mesh.open(new File([TRIANGLE], 'sail.obj'));
    await mesh.reload();
    expect(mesh.firstChild.innerHTML).to.equal('<b></b><i></i>');
    mesh.unload();
    expect(mesh.firstChild.innerHTML).to.equal('<b></b>');
  });

  it('comes back when it is set again after unload()', async () => {
    const mesh = (await mountView('<obj-mesh></obj-mesh>')).firstChild;
    const model = parseObj(TRIANGLE);
    for (let round = 0; round < 2; round++) {
      mesh.model = model;
      await mesh.loaded;
      expect(mesh.hooked).to.be.true;
      mesh.unload();
    }
  });
});

describe('an effect', () => {
  it('lets false turn off what its JSON turned on', () => {
    const effect = Object.assign(document.createElement('particle-effect'), {
      effect: { version: 1, inactive: true },
    });
    effect.inactive = false;
    expect(effect.inactive).to.be.false;
  });

  it('gives no children for a count of zero', async () => {
    const view = await mountView(`<particle-effect burst="4" lifetime="0.2">
      <particle-effect trigger="death" burst="0"></particle-effect><particle-effect trigger="death"></particle-effect></particle-effect>`);
    await view.step(0.1, 4);
    const [none, usual] = await Promise.all(
      [...view.firstChild.children].map((child) => child.readParticles()),
    );
    expect([none.count, usual.count]).to.eql([0, 4]);
  });
});

describe('compute', () => {
  it('names bindings that are not a list', () => {
    expect(() => computeJob().pass('', { bindings: 'values' })).to.throw('a list of names');
  });

  it('does not run inside a template that a framework filled', async () => {
    needs('WebGPU');
    const template = mount('<template></template>');
    const { content } = Object.assign(document.createElement('template'), {
      innerHTML: `<compute-worker><compute-buffer name="n" kind="staging" initial="0"></compute-buffer>
          <compute-pass code="@group(0) @binding(0) var<storage, read_write> n: array<u32>;
            @compute @workgroup_size(1) fn main() { n[0]++; }"></compute-pass></compute-worker>`,
    });
    template.append(content);
    const worker = template.firstChild;
    await worker.ready;
    await frames(5);
    await worker.execute();
    expect([...worker.read('n')]).to.eql([1]);
  });
});
