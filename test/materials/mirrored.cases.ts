import { Gltf, square } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { expect, picture, png } from '../support/index.js';
import { mountScene } from './support.js';

const TANGENT = [0, 1, 2, 3].flatMap(() => [1, 0, 0, 1]);
const map = { index: 0 };
const MATERIALS = {
  normal: { normalTexture: map },
  'back side': { normalTexture: map, doubleSided: true },
  coat: {
    color: [0, 0, 0],
    extensions: {
      KHR_materials_clearcoat: {
        clearcoatFactor: 1,
        clearcoatRoughnessFactor: 0.4,
        clearcoatNormalTexture: map,
      },
    },
  },
  anisotropy: {
    metalness: 1,
    extensions: { KHR_materials_anisotropy: { anisotropyStrength: 1, anisotropyTexture: map } },
  },
  bump: { extensions: { EXT_materials_bump: { bumpFactor: 4, bumpTexture: map } } },
};

describe('a mirrored node', () => {
  for (const tangents of [true, false]) {
    it(`is lit as the mirror image of the plain one, ${tangents ? 'with' : 'without'} tangents`, async () => {
      // A ramp, since a bump map is sampled to one side of each pixel.
      const ramp = Array.from({ length: 16 }, (_, y) =>
        Array.from({ length: 16 }, (_, x) => `rgb(${60 + 6 * x + 3 * y} ${220 - 3 * y} 220)`),
      );
      const texture = { bytes: new Uint8Array(await (await png(ramp)).arrayBuffer()), mimeType: 'image/png' };
      const nodes = Object.entries(MATERIALS).flatMap(([name, material], index) => {
        const mesh = [{ ...square({ texture, roughness: 0.4, ...material }), ...(tangents && { TANGENT }) }];
        const rotation = name === 'back side' ? [1, 0, 0, 0] : [0, 0, 0, 1];
        return [1, -1].map((side) => ({
          mesh,
          rotation,
          translation: [side, 2 - index, 0],
          scale: [side, 1, 1],
        }));
      });
      const { view } = await mountScene(
        `<gltf-scene src="${await urlOf(new Gltf({ nodes }).glb())}"></gltf-scene>
        <scene-light type="directional" position="1 2 3" intensity="3"></scene-light>`,
        'environment="none"',
      );
      const plain = await picture(view);
      view.querySelector('scene-light').position = [-1, 2, 3];
      const mirrored = await picture(view);
      const differing = Object.keys(MATERIALS).filter((_, index) => {
        const isInside = (x, y) => Math.abs(x + 0.5 - 64) < 6 && Math.abs(y + 0.5 - (16 + index * 16)) < 6;
        expect(plain.count((pixel, x, y) => isInside(x, y) && pixel[2] > 20)).to.be.above(5);
        return (
          plain.count((pixel, x, y) => isInside(x, y) && Math.abs(mirrored.at(95 - x, y)[2] - pixel[2]) > 3) >
          0
        );
      });
      expect(differing).to.eql([]);
    });
  }
});
