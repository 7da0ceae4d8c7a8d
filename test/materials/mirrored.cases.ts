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
        <scene-light type="directional" position="0 3 3" intensity="3"></scene-light>`,
        'environment="none"',
      );
      const shot = await picture(view);
      const differing = Object.keys(MATERIALS).filter((_, index) => {
        const inRow = (y) => Math.abs(y + 0.5 - (16 + index * 16)) < 7;
        const differs = (pixel, x, y) =>
          inRow(y) && shot.at(95 - x, y).some((value, i) => Math.abs(value - pixel[i]) > 12);
        return shot.count(differs) > 20;
      });
      expect(shot.count((pixel) => pixel[2] > 60)).to.be.above(1000);
      expect(differing).to.eql([]);
    });
  }
});
