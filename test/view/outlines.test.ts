import '../../src/index.js';
import { CAMERA, pixelOf, skinned } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { expect, expectClose, mountView, picture } from '../support/index.js';

const isLine = ([r, g, b, a]) => r < 10 && g > 245 && b < 10 && a > 245;
const box = (x, more = '') => `<shape-mesh unlit color="red" position="${x} 0 0" ${more}></shape-mesh>`;
const spanOf = ({ left, right, top, bottom }) => [left, right, top, bottom];

describe('outline', () => {
  it('draws a line of its width around one member of a batch, and around all in a group', async () => {
    const view = await mountView(
      `${CAMERA}${box(-2, 'outline="lime"')}<scene-group>${box(0)}${box(2)}</scene-group>`,
    );
    let shot = await picture(view);
    expect(spanOf(shot.find(isLine))).to.eql([5, 27, 37, 59]);
    expect(shot.at(...pixelOf(-2)), 'inside').to.eql([255, 0, 0, 255]);
    expect(shot.at(2, 2), 'the page').to.eql([0, 0, 0, 0]);

    view.outlineWidth = 6;
    view.querySelector('shape-mesh').outline = null;
    view.querySelector('scene-group').outline = 'lime';
    expect(spanOf((await picture(view)).find(isLine))).to.eql([34, 94, 34, 62]);
    view.querySelector('scene-group').lastChild.outline = 'none';
    shot = await picture(view, { width: 192 });
    expect(spanOf(shot.find(isLine)), 'at twice the size').to.eql([68, 124, 68, 124]);
    view.querySelector('shape-mesh').outline = 'rgb(0 0 255 / 0.4)';
    expectClose((await picture(view)).at(5, 48), [0, 0, 255, 102], 2, 'a see-through line');
  });

  it('goes around what can be seen, and follows a skin in each of two viewports', async () => {
    const cameras = ['0 0 1 0.5', '0 0.5 1 0.5'].map((viewport) =>
      CAMERA.replace('>', ` viewport="${viewport}">`),
    );
    const view = await mountView(`${cameras.join('')}<shape-mesh position="0 0 1" scale="1.5"></shape-mesh>
      <gltf-scene src="${await urlOf(skinned())}" animation="Right" autoplay outline="lime"></gltf-scene>`);
    expect((await picture(view)).count(isLine), 'while it is hidden').to.equal(0);
    await view.step(0.999);
    const shot = await picture(view);
    for (const middle of [24, 72]) {
      const { x, y } = shot.find((pixel, _, row) => isLine(pixel) && Math.abs(row - middle) < 24);
      expectClose([x, y], [64, middle], 1);
    }
  });
});
