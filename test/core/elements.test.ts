import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { Vector3 } from 'three/webgpu';
import { attribute, number, SceneElement } from '../../src/base.js';
import {
  expect,
  expectClose,
  isDrawn,
  isRed,
  mount,
  mountView,
  picture,
  record,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="4"></orbit-camera>';
const RED = '<shape-mesh unlit color="red"></shape-mesh>';
const worldPosition = (element) => element.object3D.getWorldPosition(new Vector3()).toArray();

/** A view that never draws, for what needs no picture. */
const quietView = (content) => mount(`<scene-view hidden>${content}</scene-view>`);

describe('attributes and properties', () => {
  it('takes text or typed values, reads back typed, and reflects at once', () => {
    const mesh = quietView('<shape-mesh position="1, 2, 3" shape=" CONE "></shape-mesh>').firstChild;
    expect([mesh.position, mesh.shape]).to.eql([[1, 2, 3], 'cone']);
    Object.assign(mesh, { position: new Vector3(4, 5, 6), rotation: '0 0.5turn 0', scale: 2, unlit: true });
    expect(mesh.matches('[position="4 5 6"][unlit]')).to.be.true;
    const clone = mesh.cloneNode();
    expect([clone.position, clone.rotation, clone.scale]).to.eql([[4, 5, 6], [0, 180, 0], [2, 2, 2]]); // prettier-ignore
    mesh.position.fill(0);
    expect(mesh.position).to.eql([4, 5, 6]);
  });

  it('returns to the default on null, undefined and removal', () => {
    const mesh = quietView('<shape-mesh></shape-mesh>').firstChild;
    for (const clear of [
      () => (mesh.roughness = null),
      () => (mesh.roughness = undefined),
      () => mesh.removeAttribute('roughness'),
    ]) {
      mesh.roughness = 0.9;
      clear();
      expect(mesh.roughness, 'roughness').to.eql(0.5);
      expect(mesh.hasAttribute('roughness'), 'has the attribute').to.be.false;
    }
  });

  it('reads the text false as false', () => {
    const mesh = quietView('<shape-mesh unlit="false" wireframe="wireframe"></shape-mesh>').firstChild;
    expect(mesh.unlit, 'unlit').to.be.false;
    expect(mesh.wireframe, 'wireframe').to.be.true;
  });

  it('gives the default and one warning for a bad value', async () => {
    const warnings = record(document, 'warning');
    const mesh = quietView('<shape-mesh opacity="0.2"></shape-mesh>').firstChild;
    mesh.setAttribute('opacity', '<b>2');
    mesh.setAttribute('opacity', '<b>2');
    await sleep(0);
    const message =
      '<shape-mesh> cannot use opacity="<b>2", and uses the default. It accepts a number from 0 to 1.';
    expect(mesh.opacity).to.equal(1);
    expect(warnings.map((event) => event.message)).to.eql([message]);
    expect(warnings[0].composed, 'composed').to.be.true;
    expect(takeLogs()).to.eql([message]);
  });

  it('logs nothing for a cancelled warning, and holds one until the element is in a page', async () => {
    const mesh = Object.assign(document.createElement('shape-mesh'), { position: [1, NaN, 3] });
    await sleep(0);
    const view = quietView('');
    const warnings = record(view, 'warning');
    view.addEventListener('warning', (event) => event.preventDefault());
    view.append(mesh);
    await sleep(0);
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.include('position').and.include('NaN');
  });

  it('takes an empty value for no mistake when its attribute is removed right after, as Vue does', async () => {
    const view = quietView('<shape-mesh color="red"></shape-mesh>');
    const mesh = view.firstChild;
    mesh.color = '';
    mesh.removeAttribute('color');
    view.maxPixelRatio = 0;
    view.removeAttribute('max-pixel-ratio');
    await sleep(0);
    expect([mesh.color, view.maxPixelRatio, takeLogs()]).to.eql(['white', 2, []]);
    view.maxPixelRatio = 0;
    await sleep(0);
    expect(takeLogs()).to.have.length(1);
  });

  it('warns once of a tag outside any view', async () => {
    const warnings = record(mount('<div><shape-mesh></shape-mesh></div>'), 'warning');
    await until(() => warnings.length > 0);
    await sleep(30);
    expect(takeLogs()).to.eql(['<shape-mesh> shows nothing here. It belongs inside a <scene-view>.']);
  });

  it('serves an element of the page’s own, with properties set before it was defined', async () => {
    const view = await mountView('<own-lift></own-lift>');
    const lift = Object.assign(view.firstChild, { speed: '3' });
    customElements.define(
      'own-lift',
      class extends SceneElement {
        static attributes = { speed: attribute(number(), 1) };
        constructor() {
          super();
          this.everyFrame('animate', ({ delta }) => {
            this.node.position.y += this.speed * delta;
            this.invalidate();
          });
        }
      },
    );
    await view.step(0.25, 4);
    expect([lift.speed, lift.getAttribute('speed'), lift.object3D.position.y]).to.eql([3, '3', 3]);
  });
});

describe('finding the parent', () => {
  it('composes transforms through plain wrappers', () => {
    const view = quietView(`<scene-group position="1 0 0" rotation="0 0 90" scale="2">
      <div><span><shape-mesh position="1 0 0"></shape-mesh></span></div></scene-group>`);
    expectClose(worldPosition(view.querySelector('shape-mesh')), [1, 2, 0]);
  });

  for (const mode of ['open', 'closed']) {
    it(`reaches a view and a group through the slots of ${mode} shadow roots`, async () => {
      const host = mount(`<div>${RED}</div>`);
      const root = host.attachShadow({ mode });
      root.innerHTML = `<scene-view paused>${CAMERA}<scene-group position="0 0 1"><slot></slot></scene-group></scene-view>`;
      const view = root.firstChild;
      expect((await picture(view)).at()).to.satisfy(isRed);
      expectClose(worldPosition(host.firstChild), [0, 0, 1]);
      host.firstChild.slot = 'elsewhere';
      await until(() => takeLogs().length > 0);
      expect((await picture(view)).count(isDrawn)).to.equal(0);
    });
  }

  it('reaches a view from inside a component’s shadow root', async () => {
    const view = await mountView(`${CAMERA}<div></div>`);
    view.lastChild.attachShadow({ mode: 'closed' }).innerHTML = RED;
    expect((await picture(view)).at()).to.satisfy(isRed);
  });

  it('follows a parent that is defined after its children', async () => {
    const view = quietView('<late-group position="0 5 0"><shape-mesh></shape-mesh></late-group>');
    await sleep(10);
    customElements.define('late-group', class extends SceneElement {});
    await sleep(0);
    expectClose(worldPosition(view.querySelector('shape-mesh')), [0, 5, 0]);
  });

  it('leaves alone what a framework put inside a <template>', async () => {
    const view = await mountView(`${CAMERA}<template></template>`);
    view.lastChild.append(document.createElement('shape-mesh'));
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('inherits hidden and layers', async () => {
    const view = await mountView(`${CAMERA}<scene-group>${RED}</scene-group>`);
    const [camera, group] = view.children;
    const shows = async () => isRed((await picture(view)).at());
    group.hidden = true;
    expect(await shows()).to.be.false;
    Object.assign(group, { hidden: false, layers: 3 });
    expect(await shows()).to.be.false;
    camera.layers = '0 3';
    expect(await shows()).to.be.true;
    group.firstChild.layers = 4;
    expect(await shows()).to.be.false;
  });
});

describe('moving and removing', () => {
  it('moves to another view, keeping its node', async () => {
    const first = await mountView(`${CAMERA}<scene-group>${RED}</scene-group>`);
    const second = await mountView(CAMERA);
    const group = first.lastChild;
    const mesh = group.firstChild.object3D.children[0];
    second.append(group);
    expect((await picture(second)).at()).to.satisfy(isRed);
    expect((await picture(first)).count(isDrawn)).to.equal(0);
    expect(group.firstChild.view, 'its view').to.equal(second);
    expect(group.firstChild.object3D.children[0], 'its mesh').to.equal(mesh);
  });

  it('frees its geometry after removal, and shows again when it comes back', async () => {
    const view = await mountView(`${CAMERA}${RED}`);
    await sleep(700);
    const { geometries } = view.stats;
    const cone = Object.assign(document.createElement('shape-mesh'), {
      shape: 'cone',
      scale: 3,
      unlit: true,
    });
    view.append(cone);
    const withCone = await picture(view);
    expect(view.stats.geometries).to.equal(geometries + 1);
    cone.remove();
    await until(() => view.stats.geometries === geometries);
    view.append(cone);
    expect((await picture(view)).differences(withCone, 0)).to.equal(0);
  });
});
