import '../../src/index.js';
import { MathUtils } from 'three/webgpu';
import { expect, isDrawn, mountView, picture, serve, sleep } from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="7" yaw="20" pitch="30"></orbit-camera>';
const CHANGES = 250;
const TRIANGLE = 'o Sail\nv -1 0 0\nv 1 0 0\nv 0 1.5 0\nf 1 2 3\n';
const NONSENSE = ['', 'NaN', '1 2', '-1', '<b>', '1e999', 'red..blue', 'false'];
const TAGS = [
  'shape-mesh',
  'shape-mesh',
  'scene-group',
  'div',
  'obj-mesh',
  'gltf-scene',
  'scene-sprite',
  'grid-view',
  'scene-node',
];

/** For each tag, its attributes and ways to make a valid value. */
function vocabulary(random, oneOf, files) {
  // Never a round number, so that two surfaces do not lie in one plane and depend on drawing order.
  const between = (low, high) => (low + random() * (high - low)).toFixed(3);
  const color = () => oneOf(['tomato', '#3080c0', 'gold', 'hsl(140 60% 40%)']);
  const place = {
    position: () => `${between(-1.5, 1.5)} ${between(-1, 1)} ${between(-1.5, 1.5)}`,
    rotation: () => `${between(0, 90)} ${between(0, 90)} 0`,
    scale: () => between(0.5, 1.2),
    hidden: () => '',
    layers: () => oneOf(['0', '0 1', '2']),
  };
  const source = (...good) => oneOf([...good, ...good, files.url('gone')]);
  return {
    div: {},
    'scene-group': place,
    'shape-mesh': {
      ...place,
      color,
      shape: () => oneOf(['box', 'cone', 'torus']),
      opacity: () => oneOf(['1', '0.5']),
    },
    'obj-mesh': {
      src: () => source(files.url('slow.obj'), '/demo/assets/cow.obj'),
      ...place,
      color,
      fit: () => between(1, 2),
    },
    'gltf-scene': { src: () => source('/demo/assets/card-table.glb'), ...place, fit: () => between(1, 2) },
    'scene-sprite': { src: () => source('/demo/assets/cow-hide.png'), size: () => '1 0.5', ...place, color },
    'grid-view': { cells: () => oneOf(['2 2', '3 1']), ...place, color },
    'scene-node': { name: () => oneOf(['Head', 'Sail', 'Pile']), color, position: place.position },
  };
}

async function changeAtRandom(seed, views, files) {
  let state = seed;
  const random = () => MathUtils.seededRandom((state += 0x6d2b79f5));
  const oneOf = (items) => items[Math.floor(random() * items.length)];
  const words = vocabulary(random, oneOf, files);
  const all = () => views.flatMap((view) => [...view.querySelectorAll('[data-random]')]);
  const insert = (element) => {
    const parent = oneOf([...views, ...views, ...all().filter((other) => !element.contains(other))]);
    parent.insertBefore(element, oneOf([null, ...parent.querySelectorAll(':scope > [data-random]')]));
  };
  const set = (element, name, value) =>
    random() < 0.5 || name === 'hidden' ? element.setAttribute(name, value) : (element[name] = value);
  const withAttribute = (change) => (element) => {
    const valid = words[element.localName];
    const name = oneOf(Object.keys(valid));
    if (name) change(element, name, valid[name]);
  };
  const add = () => {
    const element = document.createElement(oneOf(TAGS));
    element.dataset.random = '';
    for (const [name, value] of Object.entries(words[element.localName]))
      if (name !== 'hidden' && name !== 'layers') set(element, name, value());
    insert(element);
  };
  const changes = [
    add,
    add,
    insert,
    (element) => element.remove(),
    (element) => {
      const clone = element.cloneNode(element.querySelectorAll('*').length < 4);
      if (words[clone.localName].position) clone.position = words[clone.localName].position();
      insert(clone);
    },
    withAttribute((element, name, value) => set(element, name, value())),
    withAttribute((element, name, value) => set(element, name, value())),
    withAttribute((element, name) => name !== 'position' && set(element, name, oneOf(NONSENSE))),
    withAttribute((element, name) => name !== 'position' && element.removeAttribute(name)),
  ];
  for (let i = 0; i < CHANGES; i++) {
    const element = oneOf(all());
    (element ? oneOf(changes) : add)(element);
    if (i % 50 === 49) await views[0].settled();
    else if (random() < 0.3) await sleep(random() * 10);
  }
}

describe('random changes to a scene', () => {
  const quiet = (event) => event.preventDefault();
  before(() => document.addEventListener('warning', quiet));
  after(() => document.removeEventListener('warning', quiet));

  for (const seed of [1, 2, 3]) {
    it(`end in the picture of the same markup loaded afresh (seed ${seed})`, async () => {
      const files = await serve({ 'slow.obj': { body: TRIANGLE, delay: 40 } });
      const views = [await mountView(CAMERA), await mountView(CAMERA)];
      await changeAtRandom(seed, views, files);
      let drawn = 0;
      for (const view of views) {
        const changed = await picture(view);
        const fresh = await picture(await mountView(view.innerHTML));
        expect(changed.differences(fresh), view.innerHTML).to.equal(0);
        drawn += changed.count(isDrawn);
      }
      expect(drawn).to.be.above(200);
    });
  }
});
