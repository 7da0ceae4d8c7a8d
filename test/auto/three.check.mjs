import { expect } from 'chai';
import { BACKENDS } from '../../scripts/lib/browsers.mjs';
import { countHue, pixelsOf, settle } from '../package/support/pages.mjs';
import { closePages, show } from './support.mjs';

const VIEW = `<scene-view paused background="black" environment="none">
  <orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera></scene-view>`;

describe('three.js and tsl.js in the standalone folder', () => {
  afterEach(closePages);

  it('export what three/webgpu and three/tsl do', async () => {
    const { page } = await show('');
    const namesIn = (file) => page.evaluate(async (url) => Object.keys(await import(url)), `/kit/${file}`);
    expect(await namesIn('three.js')).to.have.members(Object.keys(await import('three/webgpu')));
    // three's built module also exports internal classes for its renderer, which its types leave out.
    expect(await namesIn('tsl.js')).to.have.members(Object.keys(await import('three/src/Three.TSL.js')));
  });

  it('bring the shader of every material and light', async () => {
    const { page } = await show(VIEW);
    await settle(page);
    const without = await page.$eval('scene-view', async ({ renderer }) => {
      const THREE = await import('/kit/three.js');
      const standard = new THREE.WebGPURenderer().library;
      const known = (name) => THREE[name.replace(/Material$/, 'NodeMaterial')];
      const materials = Object.keys(THREE).filter((name) => /.(?<!Node)Material$/.test(name) && known(name));
      const lights = Object.keys(THREE).filter((name) => THREE[name]?.prototype instanceof THREE.Light);
      return {
        tried: materials.length + lights.length,
        materials: materials.filter((name) =>
          [renderer.library, standard].some((library) => library.getMaterialNodeClass(name) !== known(name)),
        ),
        lights: lights.filter((name) => THREE[name].prototype._lightNode !== THREE[`${name}Node`]),
      };
    });
    expect(without).to.eql({ tried: 22, materials: [], lights: [] });
  });

  for (const backend of BACKENDS) {
    it(`make objects that a view draws on ${backend}`, async () => {
      const { page } = await show(VIEW, { backend });
      await settle(page);
      await page.$eval('scene-view', async (view) => {
        const [THREE, { vec3 }] = await Promise.all([import('/kit/three.js'), import('/kit/tsl.js')]);
        const materials = [
          new THREE.MeshPhongMaterial({ color: 'red' }),
          new THREE.MeshBasicNodeMaterial({ colorNode: vec3(0, 1, 0) }),
        ];
        const meshes = materials.map((material, x) =>
          new THREE.Mesh(new THREE.BoxGeometry(), material).translateX(x * 2 - 1),
        );
        view.scene.add(...meshes, new THREE.PointLight('white', 30).translateZ(3));
        view.invalidate();
        await view.settled();
      });
      const pixels = await pixelsOf(page.locator('scene-view'));
      for (const hue of ['red', 'green']) expect(countHue(pixels, hue), hue).to.be.above(1000);
    });
  }

  it('are not needed with diorama.js, which knows the materials of another copy of three', async () => {
    const { page } = await show(VIEW, { entry: 'diorama.js' });
    await settle(page);
    const unknown = await page.$eval('scene-view', ({ renderer }) =>
      ['MeshToonMaterial', 'LineDashedMaterial'].filter(
        (type) => !renderer.library.getMaterialNodeClass(type),
      ),
    );
    expect(unknown, 'unknown materials').to.eql([]);
  });
});
