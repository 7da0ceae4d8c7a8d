import { float, Fn, Loop, screenCoordinate, vec2, vec3, vec4 } from 'three/tsl';
import type { Material, Node, QuadMesh } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { askEnvironment } from '../../utils/three-internals.js';
import type { SharedGpu } from '../gpu/shared-gpu.js';
import type { Surroundings } from '../lighting/surroundings.js';
import { brightest } from '../shading/tone-mapping.js';
import { createTarget } from '../targets.js';

/** The sphere is split by equal angles: around Y from +Z toward +X, and from the top down. */
export const [COLUMNS, ROWS] = [192, 96];
/** Each cell is the mean of this many looks in each direction, so that no small sun falls between them. */
const LOOKS = 5;

const quads = new WeakMap<Surroundings, QuadMesh>();

function quadFor(surroundings: Surroundings): QuadMesh {
  const known = quads.get(surroundings);
  if (known) return known;
  const fragment = Fn(() => {
    const sum = vec3(0).toVar();
    Loop(LOOKS ** 2, ({ i }) => {
      const within = vec2(float(i).mod(LOOKS), float(i).div(LOOKS).floor()).add(0.5).div(LOOKS);
      const { x: around, y: down } = screenCoordinate.xy
        .floor()
        .add(within)
        .mul(Math.PI / ROWS)
        .toVar();
      const direction = vec3(around.sin().mul(down.sin()), down.cos(), around.cos().mul(down.sin()));
      sum.addAssign(askEnvironment(surroundings.light as Node<'vec3'>, direction, float(0)).div(LOOKS ** 2));
    });
    // Not every GPU reads floats back, so the three channels share an exponent in the fourth byte.
    const exponent = brightest(sum).max(1e-9).log2().ceil().toVar();
    return vec4(sum.div(exponent.exp2()), exponent.add(128).div(255));
  });
  const quad = screenPass('environment cells', fragment(), 'replace');
  surroundings.sky.material.addEventListener('dispose', () => {
    (quad.material as Material).dispose();
    quad.dispose();
  });
  quads.set(surroundings, quad);
  return quad;
}

/** The red, green and blue light of each cell. It draws at once, with the surroundings as they are now adjusted. */
export async function measureLight(
  gpu: SharedGpu,
  surroundings: Surroundings | undefined,
): Promise<Float32Array> {
  const cells = new Float32Array(COLUMNS * ROWS * 3);
  if (!surroundings) return cells;
  const target = createTarget(
    gpu,
    'environment cells',
    { width: COLUMNS, height: ROWS },
    { format: 'bytes' },
  );
  try {
    gpu.renderer.setRenderTarget(target);
    quadFor(surroundings).render(gpu.renderer);
    const bytes = await gpu.renderer.readRenderTargetPixelsAsync(target, 0, 0, COLUMNS, ROWS);
    return cells.map((_, at) => {
      const cell = Math.floor(at / 3);
      const row = Math.floor(cell / COLUMNS);
      // WebGL reads its rows from the bottom up.
      const from = ((gpu.backend === 'webgl' ? ROWS - 1 - row : row) * COLUMNS + (cell % COLUMNS)) * 4;
      return (bytes[from + (at % 3)] / 255) * 2 ** (bytes[from + 3] - 128);
    });
  } finally {
    target.dispose();
  }
}
