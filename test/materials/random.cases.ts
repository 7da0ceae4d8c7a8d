import { MathUtils } from 'three/webgpu';
import { CAMERA } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { expect, isDrawn, mountView, picture, png, serve } from '../support/index.js';
import { car, QUARTERS } from './support.js';

const files = await serve({
  'a.png': await png(QUARTERS, 8),
  'slow.png': { body: await png([['gold']]), delay: 20 },
});
const MODEL = `<gltf-scene src="${await urlOf(car())}"><scene-node name="Wheel"></scene-node></gltf-scene>`;
const VALUES = {
  name: ['Paint', '*', 'T*', 'Stripes'],
  color: ['tomato', '#3080c080', 'white'],
  opacity: ['1', '0.5'],
  texture: [files.url('a.png'), files.url('slow.png'), 'none'],
  'texture-repeat': ['2', '1 3'],
  side: ['back', 'both'],
  hidden: [''],
};

describe('random changes to <mesh-material>s', () => {
  it('end in the picture of the same markup loaded afresh', async () => {
    const quiet = (event) => event.preventDefault();
    document.addEventListener('warning', quiet);
    let state = 7;
    const oneOf = (items) => items[Math.floor(MathUtils.seededRandom((state += 0x6d2b79f5)) * items.length)];
    const view = await mountView(`${CAMERA}${MODEL}${MODEL.replace('src', 'position="0 2 0" src')}
      <shape-mesh position="0 -2 0" unlit color="teal"></shape-mesh>`);
    const all = (selector) => [...view.querySelectorAll(selector)];
    const insert = (tag) => {
      const parent = oneOf(all('gltf-scene, scene-node, shape-mesh'));
      parent.insertBefore(tag, oneOf([null, ...parent.children]));
    };
    const set = (tag, name = oneOf(Object.keys(VALUES))) => tag.setAttribute(name, oneOf(VALUES[name]));
    const changes = [
      ...[set, set, set, insert],
      (tag) => insert(tag.cloneNode()),
      (tag) => tag.removeAttribute(oneOf(['hidden', ...Object.keys(VALUES)])),
      (tag) => tag.remove(),
      () => (oneOf(all('gltf-scene')).variant = oneOf([null, 'Racing'])),
      () => (oneOf(all('scene-node')).color = oneOf([null, 'purple'])),
    ];
    for (let round = 0; round < 4; round++) {
      insert(Object.assign(document.createElement('mesh-material'), { color: 'orange' }));
      for (let i = 1; i <= 40; i++) {
        oneOf(changes)(oneOf(all('mesh-material')) ?? document.createElement('mesh-material'));
        await (i % 10 === 0 ? view.step(0) : undefined);
      }
      const [changed, fresh] = [await picture(view), await mountView(view.innerHTML)];
      expect(changed.count(isDrawn)).to.be.above(200);
      expect(changed.differences(await picture(fresh)), view.innerHTML).to.equal(0);
      fresh.remove();
    }
    document.removeEventListener('warning', quiet);
  });
});
