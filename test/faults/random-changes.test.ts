import { addScriptFunction } from '../../src/index.js';
import { MathUtils } from 'three/webgpu';
import { expect, isDrawn, mountView, picture, serve, sleep } from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="7" yaw="20" pitch="30"></orbit-camera>';
const CHANGES = 300;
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
  'particle-effect',
  'particle-force',
  'particle-collider',
  'entity-script',
  'entity-script',
];
/** These do something only inside an effect, so that is where they mostly go. */
const EFFECT_PARTS = 'particle-force, particle-collider';

/** Each script says on which element it runs. */
const lua = (word) => `function on_update() report('${word}', entity) end`;
const heard = [];
addScriptFunction('report', (word, entity) => void heard.push([word, entity]));

const FILES = {
  'slow.obj': { body: TRIANGLE, delay: 40 },
  'slow.lua': { body: lua('file'), delay: 40 },
  'module.js': {
    body: "export function on_update() { this.report('module', this.entity); }",
    type: 'text/javascript',
  },
};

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
    'particle-effect': {
      ...place,
      color,
      seed: () => oneOf(['1', '2']),
      burst: () => oneOf(['5', '20']),
      rate: () => oneOf(['0', '30']),
      shape: () => oneOf(['sphere', 'box', 'cone']),
      speed: () => between(0, 2),
      size: () => between(0.2, 0.4),
      space: () => oneOf(['world', 'local']),
    },
    'particle-force': {
      type: () => oneOf(['field', 'radial']),
      strength: () => between(-9, 9),
      position: place.position,
      hidden: place.hidden,
    },
    'particle-collider': { bounce: () => between(0, 1), position: place.position, hidden: place.hidden },
    'entity-script': {
      // Markup cannot say which of `src` and `code` was set last, so the text is in a child and only `src` changes.
      src: () => source(files.url('slow.lua'), files.url('module.js'), ''),
      manual: () => oneOf(['false', 'false', 'true']),
    },
  };
}

async function changeAtRandom(seed, views, files) {
  let state = seed;
  const random = () => MathUtils.seededRandom((state += 0x6d2b79f5));
  const oneOf = (items) => items[Math.floor(random() * items.length)];
  const words = vocabulary(random, oneOf, files);
  const all = () => views.flatMap((view) => [...view.querySelectorAll('[data-random]')]);
  const insert = (element) => {
    const others = all().filter((other) => !element.contains(other));
    const effects = others.filter((other) => other.localName === 'particle-effect');
    const inEffect = element.matches(EFFECT_PARTS) && effects.length > 0 && random() < 0.8;
    const parent = oneOf(inEffect ? effects : [...views, ...views, ...others]);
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
    if (element.localName === 'entity-script') {
      element.innerHTML = `<script type="text/lua">${lua(oneOf(['one', 'two']))}</script>`;
      // A busy machine must not stop a script in only one of the two views.
      element.timeLimit = 10;
    }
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
    // Time passes, so that later changes meet living particles and running scripts.
    if (i % 50 === 49) await views[i % 100 === 49 ? 0 : 1].step(0.1);
    else if (random() < 0.3) await sleep(random() * 10);
  }
}

/** Starts the view's effects again and runs it for a moment. Gives its picture, and what its scripts and effects did. */
async function replay(view) {
  await view.settled();
  const effects = [...view.querySelectorAll('particle-effect')];
  for (const effect of effects) {
    effect.clear();
    effect.reset();
  }
  const elements = [view, ...view.querySelectorAll('*')];
  heard.length = 0;
  await view.step(0.1, 3);
  const reports = heard.map(
    ([word, entity]) => `${word} on <${entity.localName}> ${elements.indexOf(entity)}`,
  );
  const particles = [];
  for (const effect of effects) particles.push((await effect.readParticles()).count);
  // Scripts update in the order in which their tags were made, which markup does not keep.
  return { shot: await picture(view), reports: reports.sort(), particles };
}

describe('random changes to a scene', () => {
  const quiet = (event) => event.preventDefault();
  before(() => document.addEventListener('warning', quiet));
  after(() => document.removeEventListener('warning', quiet));

  // Each of these ends with living particles and running scripts, which not every seed does.
  for (const seed of [4, 5, 6]) {
    it(`end in the picture, particles and scripts of the same markup loaded afresh (seed ${seed})`, async () => {
      const files = await serve(FILES);
      const views = [await mountView(CAMERA), await mountView(CAMERA)];
      await changeAtRandom(seed, views, files);
      const totals = { pixels: 0, particles: 0, reports: 0 };
      for (const view of views) {
        const markup = view.innerHTML;
        const changed = await replay(view);
        const fresh = await replay(await mountView(markup));
        expect(changed.reports, `the scripts of ${markup}`).to.eql(fresh.reports);
        expect(changed.particles, `the particles of ${markup}`).to.eql(fresh.particles);
        expect(changed.shot.differences(fresh.shot), `the picture of ${markup}`).to.equal(0);
        totals.pixels += changed.shot.count(isDrawn);
        totals.particles += changed.particles.reduce((sum, count) => sum + count, 0);
        totals.reports += changed.reports.length;
      }

      expect(totals.pixels, 'drawn pixels').to.be.above(200);
      expect(totals.particles, 'living particles').to.be.above(0);
      expect(totals.reports, 'script updates').to.be.above(0);
    });
  }
});
