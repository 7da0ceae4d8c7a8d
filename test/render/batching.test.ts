import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { BoxGeometry, DataTexture, MeshStandardMaterial } from 'three/webgpu';
import { SharedMesh } from '../../src/core/shared-mesh.js';
import { expect, isBlue, isDrawn, isGreen, isRed, mountView, picture } from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="12" yaw="20" pitch="35"></orbit-camera>';
const FRONT = '<orbit-camera center="0 0 0" distance="5"></orbit-camera>';

function boxes(count, more = () => '') {
  const side = Math.ceil(Math.sqrt(count));
  const place = (n) => ((n + 0.5) / side - 0.5) * 7;
  return Array.from(
    { length: count },
    (_, i) => `<shape-mesh color="hsl(${i * 37} 80% 50%)" scale="${4 / side}" ${more(i)}
      position="${place(i % side)} ${(i % 3) * 0.4} ${place(Math.floor(i / side))}"></shape-mesh>`,
  ).join('');
}

/** Changing a mesh's material gives it one of its own, and so a draw call of its own. */
function unbatch(view) {
  for (const element of view.querySelectorAll('shape-mesh, scene-group'))
    element.object3D.traverse(({ material }) => material && (material.name = 'own'));
  view.invalidate();
}

describe('batching', () => {
  it('draws 2,000 differently coloured boxes in one call, and each stays its own', async () => {
    const view = await mountView(CAMERA + boxes(2000));
    expect([view.stats.drawCalls, view.stats.triangles]).to.eql([1, 24_000]);
    const box = view.children[1000];
    Object.assign(box, { position: [0, 3, 0], scale: 2, color: 'lime' });
    const { x, y } = view.project([0, 3, 0]);
    expect((await picture(view)).at(x, y), '(await picture(view)).at(x, y)').to.satisfy(isGreen);
    expect(view.pick(x, y).element, 'the picked element').to.equal(box);
    box.hidden = true;
    view.children[5].remove();
    await view.settled();
    expect([view.stats.drawCalls, view.stats.triangles]).to.eql([1, 23_976]);
  });

  it('gives the same picture as separate meshes, with shadows, glass, mirrored and skewed parts', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh scale="9 0.1 9" position="0 -1 0"></shape-mesh>
      ${boxes(16, (i) => `rotation="${i * 20} ${i * 50} 0" ${i % 2 ? 'opacity="0.6"' : ''}`)}
      <scene-group scale="-1 2 1" position="0 3 0"><shape-mesh color="gold" rotation="0 0 30"></shape-mesh></scene-group>`,
      'shadows',
    );
    const batched = await picture(view);
    const { drawCalls } = view.stats;
    unbatch(view);
    expect((await picture(view)).differences(batched)).to.be.below(8);
    expect(batched.count(isDrawn), 'drawn pixels').to.be.above(3000);
    expect(drawCalls, 'batched draw calls').to.be.at.most(6);
    expect(view.stats.drawCalls, 'drawCalls').to.be.at.least(36);
  });

  it('turns the tangents of a normal map with each instance', async () => {
    const turned = (i) =>
      `<scene-group position="${i * 3 - 3} 0 0" rotation="${i * 70} ${i * 100} ${i * 40}"></scene-group>`;
    const view = await mountView(CAMERA + [0, 1, 2].map(turned).join(''));
    const geometry = new BoxGeometry(2, 2, 2);
    geometry.computeTangents();
    const normalMap = Object.assign(new DataTexture(Uint8Array.of(240, 128, 170, 255)), {
      needsUpdate: true,
    });
    const look = new MeshStandardMaterial({ normalMap });
    for (const group of view.querySelectorAll('scene-group'))
      group.object3D.add(new SharedMesh(geometry, look));
    view.invalidate();
    const batched = await picture(view);
    expect(view.stats.drawCalls, 'drawCalls').to.eql(1);
    expect(batched.count(isDrawn), 'drawn pixels').to.be.above(1000);
    unbatch(view);
    expect([(await picture(view)).differences(batched), view.stats.drawCalls]).to.eql([0, 3]);
  });

  it('sorts transparent parts for each camera', async () => {
    const pane = (color, z) =>
      `<shape-mesh unlit opacity="0.8" color="${color}" position="0 0 ${z}" scale="1 1 0.1"></shape-mesh>`;
    const view = await mountView(`
      <orbit-camera center="0 0 0" distance="5" viewport="0 0 0.5 1"></orbit-camera>
      <orbit-camera center="0 0 0" distance="5" viewport="0.5 0 0.5 1" yaw="180"></orbit-camera>
      ${pane('red', 1)}${pane('blue', -1)}${pane('lime', 0)}`);
    const shot = await picture(view);
    expect(shot.at(24, 48), 'the pixel at 24, 48').to.satisfy(isRed);
    expect(shot.at(72, 48), 'the pixel at 72, 48').to.satisfy(isBlue);
    expect(view.stats.drawCalls, 'drawCalls').to.eql(2);
  });

  it('puts the later of two transparent parts at one depth on top, also after a reorder', async () => {
    const pane = (color) => `<shape-mesh unlit opacity="0.9" color="${color}"></shape-mesh>`;
    const view = await mountView(FRONT + pane('red') + pane('blue'));
    expect((await picture(view)).at()).to.satisfy(isBlue);
    view.append(view.children[1]);
    expect((await picture(view)).at()).to.satisfy(isRed);
  });

  it('follows an object3D that the page moves, and looks at no other element', async () => {
    const view = await mountView(`${FRONT}<shape-mesh unlit color="red"></shape-mesh>
      <shape-mesh unlit color="blue" position="0 1.5 0"></shape-mesh>`);
    const taken = view.children[1].object3D;
    let visits = 0;
    const untouched = taken.parent.children.at(-1);
    untouched.updateMatrixWorld = () => visits++;
    taken.position.x = 1.5;
    view.invalidate();
    const shot = await picture(view);
    expect(shot.find(isRed).x, 'the middle of the red pixels').to.be.above(75);
    expect(shot.count(isBlue), 'blue pixels').to.be.above(200);
    expect(untouched.element, 'untouched.element').to.equal(view.lastChild);
    expect(visits, 'visits').to.eql(0);
    expect(view.stats.drawCalls, 'drawCalls').to.eql(1);
  });

  it('keeps a restyled material to its own element', async () => {
    const view = await mountView(`${FRONT}<shape-mesh unlit color="red" position="-1 0 0"></shape-mesh>
      <shape-mesh unlit color="red" position="1 0 0"></shape-mesh>`);
    view.lastChild.object3D.children[0].material.color.set('lime');
    view.invalidate();
    const shot = await picture(view);
    expect(shot.at(24, 48), 'the pixel at 24, 48').to.satisfy(isRed);
    expect(shot.at(72, 48), 'the pixel at 72, 48').to.satisfy(isGreen);
  });

  it('draws as exactly far from the origin as at it', async () => {
    const scene = (
      x,
    ) => `<orbit-camera center="${x} 0 ${x}" distance="0.5" yaw="30" pitch="20"></orbit-camera>
      <shape-mesh unlit scale="0.1" position="${x + 0.07} 0 ${x}"></shape-mesh>
      <shape-mesh unlit scale="0.1" position="${x - 0.07} 0 ${x}"></shape-mesh>`;
    const near = await picture(await mountView(scene(0)));
    expect(near.count(isDrawn)).to.be.above(900);
    expect((await picture(await mountView(scene(5_400_000)))).differences(near, 70)).to.equal(0);
  });
});
