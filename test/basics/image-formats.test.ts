import '../../src/basics/scene-sprite.js';
import '../../src/basics/shape-mesh.js';
import '../../src/obj/obj-mesh.js';
import '../../src/view/scene-view.js';
import { CAMERA, pixelOf } from '../gltf/models.js';
import { square } from '../obj/samples.js';
import { expect, hueOf, mountView, picture, png, serve } from '../support/index.js';

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32" viewBox="0 0 2 2">
  <path d="M0 0h1v1H0z" fill="red"/><path d="M1 0h1v1H1z" fill="lime"/>
  <path d="M0 1h1v1H0z" fill="blue"/><path d="M1 1h1v1H1z" fill="black"/></svg>`;

/** A TGA's pixels are blue, green, red. Its header says whether the top or the bottom row comes first. */
const [TOP_ROW, BOTTOM_ROW] = [
  [0, 0, 255, 0, 255, 0],
  [255, 0, 0, 0, 0, 0],
];
const TGA_HEADER = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 24];

const IMAGES = {
  'plain.png': await png(
    [
      ['red', 'lime'],
      ['blue', 'black'],
    ],
    16,
  ),
  'drawing.svg': SVG,
  'top-first.tga': Uint8Array.of(...TGA_HEADER, 32, ...TOP_ROW, ...BOTTOM_ROW),
  'bottom-first.tga': Uint8Array.of(...TGA_HEADER, 0, ...BOTTOM_ROW, ...TOP_ROW),
};

/** Each shows an image on a square that is 4 units wide. */
const USES = {
  'a sprite': (url) => `<scene-sprite src="${url}" size="4"></scene-sprite>`,
  'a shape': (url) => `<shape-mesh texture="${url}" color="white" scale="4 4 1"></shape-mesh>`,
  'an OBJ model': (url) => `<obj-mesh src="${url.replace(/[^/]*$/, 'model.obj')}"></obj-mesh>`,
};

// Browsers differ in whether they flip a bitmap, depending on what it is made from.
describe('an image is the right way up', () => {
  for (const [name, image] of Object.entries(IMAGES)) {
    for (const [use, markupOf] of Object.entries(USES)) {
      // Only OBJ models read TGA.
      if (name.endsWith('.tga') && use !== 'an OBJ model') continue;
      it(`${name} on ${use}`, async () => {
        const files = await serve({
          [name]: image,
          'model.obj': `mtllib model.mtl\nusemtl M\n${square(0, 2)}`,
          'model.mtl': `newmtl M\nmap_Kd ${name}`,
        });
        const shot = await picture(await mountView(CAMERA + markupOf(files.url(name))));
        const quarters = [1, -1].flatMap((y) => [-1, 1].map((x) => hueOf(shot.at(...pixelOf(x, y)))));
        expect(quarters.join('')).to.equal('rgb?');
      });
    }
  }
});
