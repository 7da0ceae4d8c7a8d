// What a page does to a scene through three.js: reading it, ordering it and changing its geometry.
import '../../src/basics/scene-group.js';
import '../../src/basics/scene-label.js';
import '../../src/basics/scene-light.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { BoxGeometry, ClippingGroup, Group, Mesh, MeshBasicNodeMaterial, SphereGeometry } from 'three/webgpu';
import { setObjectOptions } from '../../src/base.js';
import { expect, frames, hueOf, mountView, picture, sleep, until } from '../support/index.js';
import { bend, skinnedTube } from '../support/skin.js';

const FRONT = '<orbit-camera center="0 0 0" distance="5"></orbit-camera>';
const box = (color, options = {}) =>
  new Mesh(new BoxGeometry(), new MeshBasicNodeMaterial({ color, ...options }));
const hueAtCenter = async (view) => hueOf((await picture(view)).at());

async function redraw(view) {
  view.invalidate();
  await view.settled();
  return view.stats;
}

describe('a scene that the page reaches through three.js', () => {
  it('stays one draw call when every material is read', async () => {
    const view = await mountView(
      FRONT +
        ['red', 'lime', 'blue']
          .map((color, i) => `<shape-mesh color="${color}" position="${i - 1} 0 0"></shape-mesh>`)
          .join(''),
    );
    const colors = [];
    view.scene.traverse(({ material }) => material && colors.push(material.color.getHexString()));
    expect(colors).to.eql(['ff0000', '00ff00', '0000ff']);
    expect((await redraw(view)).drawCalls).to.equal(1);
  });

  it('is framed without an element whose framed option is off, from the start or later', async () => {
    const view = await mountView('<orbit-camera></orbit-camera><shape-mesh></shape-mesh>');
    const camera = view.firstChild;
    const { distance } = camera;
    view.insertAdjacentHTML('beforeend', '<shape-mesh scale="10" position="0 -11 0"></shape-mesh>');
    const distanceWith = async (framed) => {
      setObjectOptions(view.lastChild.object3D, { framed });
      await redraw(view);
      return camera.distance;
    };
    expect(await distanceWith(false)).to.equal(distance);
    expect(await distanceWith(true)).to.be.above(distance * 5);
    expect(await distanceWith(false)).to.equal(distance);
  });

  describe('culling', () => {
    const balls = (...xs) =>
      xs
        .map((x) => `<shape-mesh shape="sphere" unlit color="red" position="${x} 0 0"></shape-mesh>`)
        .join('');

    it('leaves out the copies of a mesh that are out of sight', async () => {
      const view = await mountView(FRONT + balls(0));
      const { triangles } = view.stats;
      view.insertAdjacentHTML('afterbegin', balls(100, -100));
      expect(await redraw(view)).to.include({ drawCalls: 1, triangles });
      expect(await hueAtCenter(view)).to.equal('r');
      const camera = view.querySelector('orbit-camera');
      camera.center = [100, 0, 0];
      expect(await redraw(view)).to.include({ drawCalls: 1, triangles });
      expect(await hueAtCenter(view)).to.equal('r');
      camera.center = [50, 0, 0];
      expect(await redraw(view)).to.include({ drawCalls: 0, triangles: 0 });
    });

    it('keeps what another camera of the view sees', async () => {
      const view = await mountView(`${balls(0, 50, 100)}
        <orbit-camera center="0 0 0" distance="5" viewport="0 0 0.5 1"></orbit-camera>
        <orbit-camera center="100 0 0" distance="5" viewport="0.5 0 0.5 1"></orbit-camera>`);
      const shot = await picture(view);
      expect(hueOf(shot.at(24, 48)) + hueOf(shot.at(72, 48))).to.equal('rr');
    });

    it('keeps the shadow of a copy that is out of sight', async () => {
      const view = await mountView(
        `<orbit-camera center="0 0 0" distance="3" pitch="30"></orbit-camera><scene-light position="0 10 0"></scene-light>
        <shape-mesh scale="3 0.1 3"></shape-mesh><shape-mesh id="roof" position="0 6 0"></shape-mesh>`,
        'shadows environment="none"',
      );
      const [shaded] = (await picture(view)).at();
      view.querySelector('#roof').remove();
      expect((await picture(view)).at()[0]).to.be.above(shaded + 60);
    });
  });

  describe('renderOrder', () => {
    it('of an element puts its transparent meshes, and those inside it, over nearer ones', async () => {
      const view = await mountView(`${FRONT}
        <scene-group><shape-mesh unlit color="red" opacity="0.9"></shape-mesh></scene-group>
        <shape-mesh unlit color="blue" opacity="0.9" position="0 0 1"></shape-mesh>`);
      expect(await hueAtCenter(view)).to.equal('b');
      const { object3D } = view.querySelector('scene-group');
      object3D.renderOrder = 1;
      view.invalidate();
      expect(await hueAtCenter(view)).to.equal('r');
      object3D.renderOrder = 0;
      view.invalidate();
      expect(await hueAtCenter(view)).to.equal('b');
    });

    it('of an element orders the plain meshes in it, and decides a pick at equal distance', async () => {
      const view = await mountView(
        `${FRONT}<scene-group id="a"></scene-group><scene-group id="b"></scene-group>`,
      );
      const [a, b] = view.querySelectorAll('scene-group');
      a.object3D.add(box('red', { depthTest: false }));
      b.object3D.add(new Group().add(box('blue', { depthTest: false })));
      for (const [top, under, hue] of [
        [a, b, 'r'],
        [b, a, 'b'],
      ]) {
        [top.object3D.renderOrder, under.object3D.renderOrder] = [2, 1];
        view.invalidate();
        expect(await hueAtCenter(view)).to.equal(hue);
        expect(view.pick(48, 48).element.id).to.equal(top.id);
      }
    });
  });

  describe('picking', () => {
    const groups = {
      'an ordered group': () => Object.assign(new Group(), { renderOrder: 1 }),
      'a clipping group': () => new ClippingGroup(),
    };
    for (const [name, make] of Object.entries(groups)) {
      it(`misses the hidden and the unpickable children of ${name}`, async () => {
        const view = await mountView(`${FRONT}<scene-group></scene-group>`);
        const child = box('red');
        view.lastChild.object3D.add(make().add(child));
        expect(view.pick(48, 48)?.element).to.equal(view.lastChild);
        child.visible = false;
        expect(view.pick(48, 48)).to.equal(null);
        child.visible = true;
        setObjectOptions(child, { pickable: false });
        expect(view.pick(48, 48)).to.equal(null);
      });
    }

    it('follows a large geometry whose positions are replaced', async () => {
      const view = await mountView(`${FRONT}<scene-group></scene-group>`);
      const geometry = new SphereGeometry(0.3, 120, 100);
      view.lastChild.object3D.add(new Mesh(geometry, new MeshBasicNodeMaterial()));
      expect(view.pick(48, 48).point[2]).to.be.closeTo(0.3, 0.01);
      await view.settled();
      expect(view.pick(68, 48)).to.equal(null);
      geometry.setAttribute('position', new SphereGeometry(1.5, 120, 100).attributes.position);
      expect(view.pick(68, 48)?.element, 'at once').to.equal(view.lastChild);
      // By now it has held still, so that the next pick starts a new tree.
      await sleep(550);
      view.pick(68, 48);
      await view.settled();
      expect(view.pick(48, 48).point[2]).to.be.closeTo(1.5, 0.01);
    });
  });

  describe('labels behind a skin', () => {
    const occluded = (view) =>
      [...view.querySelectorAll('scene-label')].filter((label) => getComputedStyle(label).opacity !== '1')
        .length;

    async function mountSkin() {
      const view = await mountView(
        `${FRONT}<scene-group></scene-group>${'<scene-label position="0 1.8 -1">a</scene-label>'.repeat(32)}`,
      );
      const tube = skinnedTube();
      view.querySelector('scene-group').object3D.add(tube);
      await redraw(view);
      return { view, tube };
    }

    it('follow its pose', async () => {
      const { view, tube } = await mountSkin();
      expect(occluded(view)).to.equal(32);
      expect(view.pick(48, 48).point[2]).to.be.closeTo(0.5, 0.02);
      bend(tube, 2);
      await redraw(view);
      expect(occluded(view)).to.equal(0);
    });

    it('take turns at casting rays while it moves, and are all right once it rests', async () => {
      const { view, tube } = await mountSkin();
      const { viewContext } = view;
      const rays = [];
      const isOccluded = viewContext.isOccluded.bind(viewContext);
      viewContext.isOccluded = (...args) => (rays[rays.length - 1]++, isOccluded(...args));
      view.addEventListener('frame', () => {
        rays.push(0);
        if (rays.length < 6) view.invalidate();
        if (rays.length === 6) bend(tube, 2);
      });
      view.invalidate();
      await until(() => rays.length > 6);
      expect(rays.slice(1)).to.eql([1, 1, 1, 1, 1, 32]);
      expect(occluded(view)).to.equal(0);
      await sleep(200);
      await frames(2);
      expect(rays, 'no more frames').to.have.length(7);
    });
  });
});
