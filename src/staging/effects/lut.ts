import { float, mix, texture3D } from 'three/tsl';
import { Data3DTexture, DataUtils, HalfFloatType, LinearFilter, MathUtils, type Node } from 'three/webgpu';
import { AssetCache, type EffectShader, fetchText, type LoadContext } from '../../base.js';
import { parseCube } from './cube-file.js';

/** Builds the effect of one table. */
export type Lut = (strength: Node<'float'>) => EffectShader;

const luts = new AssetCache<Lut>();

export function loadLut(url: string, context: LoadContext): Promise<Lut> {
  return luts.use(url, context, async (shared) => {
    const { size, colors } = parseCube(await fetchText(url, shared));
    const halves = new Uint16Array(size ** 3 * 4);
    colors.forEach((value, at) => {
      halves[at + Math.floor(at / 3)] = DataUtils.toHalfFloat(MathUtils.clamp(value, 0, 1));
    });
    const table = new Data3DTexture(halves, size, size, size);
    table.type = HalfFloatType;
    table.minFilter = table.magFilter = LinearFilter;
    table.needsUpdate = true;
    shared.defer(() => table.dispose());
    return (strength) =>
      ({ color }) => {
        // The table's ends are at the centres of its outer texels.
        const place = color.rgb
          .saturate()
          .mul(size - 1)
          .add(0.5)
          .div(size);
        return mix(color.rgb, texture3D(table, place, float(0)).rgb, strength);
      };
  });
}
