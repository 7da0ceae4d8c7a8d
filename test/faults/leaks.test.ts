import { resourceCounts } from './resource-counts.js';
import '../../src/index.js';
import { backend, cdp, collectGarbage, expect, mountView, sleep } from '../support/index.js';
import { CAMERA, COMPUTE, everyTag } from './every-tag.js';

const CYCLES = 200;
/** Drawing every cycle would take a software GPU minutes. The others are removed at once or while they load. */
const DRAWN_EVERY = 50;
/** Everything must be freed within a second of removal. */
const FREED_MS = 1000;
const KINDS = { ...everyTag('/demo/assets'), ...(backend === 'webgpu' && { compute: COMPUTE }) };

async function quietCounts(view) {
  await sleep(FREED_MS);
  await view.settled();
  await collectGarbage();
  return resourceCounts(cdp);
}

/** Returns weak references to every element that was made. */
async function cycle(parent, markups, count) {
  const made = [];
  for (let i = 0; i < count; i++) {
    for (const markup of markups) {
      const holder = parent.appendChild(document.createElement('div'));
      holder.innerHTML = markup;
      const view = holder.querySelector('scene-view') ?? parent;
      await (i % DRAWN_EVERY === 0 ? view.step(0.1) : i % 10 === 1 ? sleep(0) : undefined);
      made.push(...[...holder.querySelectorAll('*')].map((element) => new WeakRef(element)));
      holder.remove();
    }
  }
  return made;
}

async function expectNoLeak(view, parent, markups) {
  // The first use makes what the page then shares for good, such as shaders and look-up tables.
  await cycle(parent, markups, 1);
  const before = await quietCounts(view);
  const made = await cycle(parent, markups, CYCLES);
  const after = await quietCounts(view);
  expect(before.buffers).to.be.above(0);
  expect(after).to.eql(before);
  await collectGarbage();
  expect([...new Set(made.map((ref) => ref.deref()?.localName))].filter(Boolean)).to.eql([]);
}

describe(`${CYCLES} cycles of adding and removing`, function () {
  this.timeout(180_000);

  it('each kind of tag leave nothing behind', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh scale="0.1"></shape-mesh>`);
    await expectNoLeak(view, view, Object.values(KINDS));
  });

  it('whole views leave nothing behind', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh scale="0.1"></shape-mesh>`);
    await expectNoLeak(view, view.parentNode, [
      `<scene-view shadows bloom background="environment" style="width: 64px">${KINDS.shapes}${KINDS.particles}</scene-view>`,
      `<scene-view>${KINDS.obj}${KINDS.grid}</scene-view>`,
    ]);
  });
});
