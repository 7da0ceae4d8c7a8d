import { expect, isDrawn, mount, mountView, needs, once, picture, until } from '../support/index.js';
import { CAMERA, COMPUTE, everyTag } from './every-tag.js';
import { removeNewerApis } from './remove-newer-apis.js';

const kinds = everyTag('/demo/assets');

describe('without the APIs that a supported browser lacks', () => {
  let removed: string[];

  before(async () => {
    removed = await removeNewerApis();
    await import('../../src/index.js');
  });

  it('the page really is without them', () => {
    expect(removed.length).to.be.above(1000);
    const holders = [
      ['states', ElementInternals.prototype],
      ['role', document.body],
      ['any', AbortSignal],
      ['canParse', URL],
      ['groupBy', Object],
      ['map', [].values()],
      ['requestIdleCallback', window],
      [Symbol.asyncIterator, ReadableStream.prototype],
    ];
    const left = holders.filter(([key, holder]) => key in holder).map(([key]) => key);
    expect(left, 'APIs that are left').to.eql([]);
  });

  for (const [kind, markup] of Object.entries(kinds)) {
    it(`${kind} draws`, async () => {
      const view = await mountView((markup.includes('-camera') ? '' : CAMERA) + markup);
      await view.step(0.1, 3);
      expect((await picture(view)).count(isDrawn)).to.be.above(100);
    });
  }

  it('shadows, bloom and statistics draw', async () => {
    const view = await mountView(CAMERA + kinds.grid + kinds.obj, 'shadows bloom show-stats');
    expect((await picture(view)).count(isDrawn)).to.be.above(100);
  });

  it('compute draws', async () => {
    needs('WebGPU');
    const view = await mountView(CAMERA + COMPUTE);
    await view.step(0.1, 3);
    expect((await picture(view)).count(isDrawn)).to.be.above(100);
  });

  it('compute says that it needs WebGPU', async () => {
    needs('a browser without WebGPU');
    const worker = mount(COMPUTE.replace(/<compute-instances.*/s, ''));
    worker.addEventListener('error', (event) => event.preventDefault());
    expect((await once(worker, 'error')).message).to.include('WebGPU');
    expect(worker.hasAttribute('state-unsupported')).to.be.true;
  });

  it('a label shows in front of the camera, and hides behind it', async () => {
    const view = await mountView(CAMERA + kinds.label);
    const label = view.querySelector('scene-label');
    const shows = () => label.offsetWidth > 0 && getComputedStyle(label).visibility === 'visible';
    expect(shows(), 'in front').to.be.true;
    label.position = '0 20 40';
    await view.settled();
    expect(shows(), 'behind').to.be.false;
    label.position = '0 0 0';
    await view.settled();
    expect(shows(), 'in front again').to.be.true;
  });

  it('a <grid-view> on its own has a size and a picture', async () => {
    const grid = mount(kinds.grid);
    await until(() => grid.view);
    expect([grid.offsetWidth, grid.offsetHeight]).to.eql([300, 150]);
    expect((await picture(grid.view)).count(isDrawn)).to.be.above(1000);
  });

  it('a view has its role and name', async () => {
    const view = await mountView(CAMERA + kinds.shapes, 'alt="Two shapes"');
    expect(view.shadowRoot.querySelector('[role="application"][aria-label="Two shapes"]')).to.exist;
  });
});
