import { resourceCounts } from './resource-counts.js';
import '../../src/index.js';
import { cdp, collectGarbage, expect, mountView, needs, picture, sleep } from '../support/index.js';
import { CAMERA, COMPUTE, everyTag } from './every-tag.js';

/** A kind stays for this many cycles. They share its files and shaders, which are freed before its next turn. */
const CYCLES_IN_A_TURN = 8;
/** How often each kind is also removed before it can be drawn. */
const EARLY_REMOVALS = 200;
/** Everything must be freed within a second of removal. */
const FREED_MS = 1000;
/** A software GPU pays for each pixel of each cycle. */
const VIEW_SIZE = 'style="width: 24px; height: 24px"';
/** Views of one size share their render targets, so a host of the same size would keep the others' alive. */
const HOST_SIZE = 'style="width: 26px; height: 26px"';
const LEAST_PIXELS = 20;
const KINDS = everyTag('/demo/assets');

async function quietCounts(view) {
  await sleep(FREED_MS);
  await view.settled();
  await collectGarbage();
  return resourceCounts(cdp);
}

/** Adds markup and removes it again, and remembers each element without keeping it alive. */
class Cycles {
  #made = [];

  constructor(parent) {
    this.parent = parent;
  }

  /** `meanwhile` gets the view that shows the markup. Unless it gives a promise, the removal is in the same task. */
  async run(markup, meanwhile) {
    const holder = this.parent.appendChild(document.createElement('div'));
    holder.innerHTML = markup;
    const result = await meanwhile(holder.querySelector('scene-view') ?? this.parent);
    this.#made.push(...[...holder.querySelectorAll('*')].map((element) => new WeakRef(element)));
    holder.remove();
    return result;
  }

  async survivors() {
    await collectGarbage();
    return [...new Set(this.#made.map((ref) => ref.deref()?.localName))].filter(Boolean);
  }
}

/** Fails unless the view draws a frame, and its picture is no longer the `empty` one. */
async function expectDrawn(view, empty, label) {
  const { frames } = view.stats;
  await view.step(0.1);
  expect(view.stats.frames, `${label}: frames`).to.be.above(frames);
  expect((await picture(view)).differences(empty), `${label}: changed pixels`).to.be.above(LEAST_PIXELS);
}

/** `scenes` holds markup by name. With `views`, each gets a view of its own, which has the attributes of that name. */
async function expectNoLeak(count, scenes, views = undefined) {
  needs('DevTools');
  const host = await mountView(`${CAMERA}<shape-mesh scale="0.1"></shape-mesh>`, HOST_SIZE);
  const cycles = new Cycles(views ? host.parentNode : host);
  const wrap = (name, content) =>
    views ? `<scene-view ${views[name]} ${VIEW_SIZE}>${content}</scene-view>` : content;
  const kinds = [];
  for (const [name, content] of Object.entries(scenes))
    kinds.push({ name, markup: wrap(name, content), empty: await cycles.run(wrap(name, ''), picture) });
  const draw = ({ name, markup, empty }, when) =>
    cycles.run(markup, (view) => expectDrawn(view, empty, `${name} in ${when}`));

  // The first use makes what the page then shares for good, such as shaders and look-up tables.
  for (const kind of kinds) await draw(kind, 'its first use');
  const before = await quietCounts(host);
  expect(before.buffers).to.be.above(0);

  expect(count, 'cycles for each kind to have a turn').to.be.at.least(kinds.length * CYCLES_IN_A_TURN);
  for (let i = 0; i < count; i++)
    await draw(kinds[Math.floor(i / CYCLES_IN_A_TURN) % kinds.length], `cycle ${i}`);

  // Every tenth has begun to load when it goes.
  for (let i = 0; i < EARLY_REMOVALS; i++)
    for (const { markup } of kinds) await cycles.run(markup, () => (i % 10 === 1 ? sleep(0) : undefined));

  const after = await quietCounts(host);
  expect({ ...after, listeners: 0 }).to.eql({ ...before, listeners: 0 });
  // The browser's count takes in the test runner's own listeners, which come and go. A leak leaves one for each cycle.
  expect(after.listeners - before.listeners, 'more listeners').to.be.below(CYCLES_IN_A_TURN / 2);
  expect(await cycles.survivors(), 'tags that were not collected').to.eql([]);
}

describe(`nothing is left behind by ${EARLY_REMOVALS} early removals of each kind, and`, function () {
  this.timeout(180_000);

  it('200 drawn cycles of the tags in turn', () => expectNoLeak(200, KINDS));

  it('16 drawn cycles of compute', () => {
    needs('WebGPU');
    return expectNoLeak(16, { compute: COMPUTE });
  });

  it('24 drawn cycles of whole views', () =>
    expectNoLeak(
      24,
      { plain: KINDS.obj + KINDS.grid, effects: KINDS.shapes + KINDS.particles },
      { plain: '', effects: 'shadows bloom ambient-occlusion background="environment"' },
    ));
});
