import { expect } from 'chai';
import { CAMERA, COMPUTE, everyTag } from '../faults/every-tag.js';
import { inkOf, pixelsOf, settle } from '../package/support/pages.mjs';
import { closePages, expectSamePicture, fileOf, show, TAGS } from './support.mjs';

const KINDS = {
  ...everyTag('.'),
  compute: COMPUTE,
  'particles from a mesh': `<shape-mesh id="ring" shape="torus" hidden></shape-mesh>
    <particle-effect seed="1" burst="300" shape="mesh" source="ring" speed="0" size="0.2" color="lime"></particle-effect>`,
  'a shape on a cell': '<grid-view cells="3 3"><shape-mesh cell="0 2" color="red"></shape-mesh></grid-view>',
  'a script in a group in a shape': `<shape-mesh><scene-group><shape-mesh shape="sphere"></shape-mesh>
    <entity-script code="function on_start() entity:set('position', '1 0 0') end"></entity-script></scene-group></shape-mesh>`,
};

const tagsIn = (markup) =>
  TAGS.map(({ name }) => name).filter((name) => new RegExp(`<${name}[ >]`).test(markup));

async function pictureOf(page) {
  await settle(page, 3);
  return pixelsOf(page.locator('scene-view'));
}

describe('a page with auto.js draws what it draws with diorama.js', () => {
  afterEach(closePages);

  it('is tried with every tag', () => {
    expect(tagsIn(`<scene-view>${CAMERA}${Object.values(KINDS).join('')}`)).to.have.length(TAGS.length);
  });

  for (const [kind, content] of Object.entries(KINDS)) {
    it(`${kind}, whichever tag comes last`, async () => {
      const backend = kind === 'compute' ? 'webgpu' : 'webgl';
      const camera = kind.endsWith('camera') ? '' : CAMERA;
      const markup = `<scene-view paused style="width: 160px">${camera}${content}</scene-view>`;
      const expected = await pictureOf((await show(markup, { entry: 'diorama.js', backend })).page);
      expect(inkOf(expected)).to.be.above(0.01);

      for (const file of new Set(tagsIn(content).map(fileOf))) {
        const { page, release } = await show(markup, { backend, held: [file] });
        // The other tags have had their turn by the first frame.
        await page.waitForFunction(() => document.querySelector('scene-view').stats?.frames > 0);
        release();
        expectSamePicture(await pictureOf(page), expected, `with ${file} last`);
        await page.close();
      }
    });
  }
});
