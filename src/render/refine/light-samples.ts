import { float, luminance, uv, vec3, vec4 } from 'three/tsl';
import { type DirectionalLight, type Material, type Node, type QuadMesh, Vector3 } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { askEnvironment } from '../../utils/three-internals.js';
import type { SharedGpu } from '../gpu/shared-gpu.js';
import type { Surroundings } from '../lighting/surroundings.js';
import { createTarget } from '../targets.js';

/** One direction from which light arrives. Each of its weights is 1 on average. */
export interface LightSample {
  readonly direction: Vector3;
  /** How much of the sphere it stands for. */
  readonly area: number;
  /** How much of the light it stands for. */
  readonly light: number;
}

/** The sphere is split into cells of equal area: rows of equal height, and columns of equal angle. */
const [COLUMNS, ROWS] = [128, 64];
const CELL_AREA = (4 * Math.PI) / (COLUMNS * ROWS);
/** Enough blur that a small sun falls into some cell. */
const CELL_ROUGHNESS = 0.2;
/** Not every GPU reads floats back, so a byte holds the logarithm, over this many stops around 1. */
const STOPS = 24;
/** The key light's radius in radians, which gives its shadows their soft edge. */
const KEY_RADIUS = 0.14;

const quads = new WeakMap<Surroundings, QuadMesh>();

function directionAt(across: number, down: number): Vector3 {
  const y = 1 - 2 * down;
  return new Vector3().setFromCylindricalCoords(Math.sqrt(1 - y * y), across * 2 * Math.PI, y);
}

function quadFor(surroundings: Surroundings): QuadMesh {
  const known = quads.get(surroundings);
  if (known) return known;
  const [angle, y] = [uv().x.mul(2 * Math.PI), uv().y.mul(2).oneMinus()];
  const radius = y.mul(y).oneMinus().sqrt();
  const direction = vec3(angle.sin().mul(radius), y, angle.cos().mul(radius));
  const light = askEnvironment(surroundings.light as Node<'vec3'>, direction, float(CELL_ROUGHNESS));
  const stored = luminance(light).max(1e-9).log2().div(STOPS).add(0.5);
  // The backends read rows back in opposite orders, so each pixel names its row.
  const quad = screenPass('environment cells', vec4(stored, uv().y, 0, 1), 'replace');
  surroundings.sky.material.addEventListener('dispose', () => {
    (quad.material as Material).dispose();
    quad.dispose();
  });
  quads.set(surroundings, quad);
  return quad;
}

/** The brightness of each cell. It draws at once, with the surroundings as they are now adjusted. */
export async function measureLight(
  gpu: SharedGpu,
  surroundings: Surroundings | undefined,
): Promise<Float32Array> {
  const cells = new Float32Array(COLUMNS * ROWS);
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
    for (let at = 0; at < cells.length; at++) {
      const row = Math.min(ROWS - 1, Math.floor((bytes[at * 4 + 1] / 255) * ROWS));
      cells[row * COLUMNS + (at % COLUMNS)] = 2 ** ((bytes[at * 4] / 255 - 0.5) * STOPS);
    }
    return cells;
  } finally {
    target.dispose();
  }
}

export function addKeyLight(cells: Float32Array, { position, color, intensity }: DirectionalLight): void {
  const centerOf = (at: number): Vector3 =>
    directionAt(((at % COLUMNS) + 0.5) / COLUMNS, (Math.floor(at / COLUMNS) + 0.5) / ROWS);
  const covered = [...cells.keys()].filter((at) => centerOf(at).angleTo(position) < KEY_RADIUS);
  const irradiance = (intensity * (color.r + color.g + color.b)) / 3;
  for (const at of covered) cells[at] += irradiance / (covered.length * CELL_AREA);
}

function halton(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + halton(Math.floor(index / base), base)) / base;
}

const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);

/** Where the running sum of some weights reaches a share of their total, as an index with a fraction. */
function placeOf(weights: ArrayLike<number> & Iterable<number>, share: number): number {
  let [left, index] = [share * sumOf(weights), 0];
  while (index < weights.length - 1 && left >= weights[index]) left -= weights[index++];
  return index + Math.min(0.999, left / weights[index]);
}

/** Half of the directions go by area and half by brightness. The first few of them are spread out too. */
export function sampleLight(cells: Float32Array, count: number): LightSample[] {
  const mean = sumOf(cells) / cells.length;
  const relative = cells.map((light) => (mean > 0 ? light / mean : 1));
  const chances = relative.map((light) => (1 + light) / 2);
  const rows = Array.from({ length: ROWS }, (_, row) => chances.subarray(row * COLUMNS, (row + 1) * COLUMNS));
  const rowChances = rows.map(sumOf);
  return Array.from({ length: count }, (_, index) => {
    const row = placeOf(rowChances, halton(index, 2) + 0.5 / count);
    const column = placeOf(rows[Math.floor(row)], halton(index + 1, 3));
    const at = Math.floor(row) * COLUMNS + Math.floor(column);
    const direction = directionAt(column / COLUMNS, row / ROWS);
    return { direction, area: 1 / chances[at], light: relative[at] / chances[at] };
  });
}

/** Offsets within a pixel, from -0.5 to 0.5, of which the first is the centre. */
export function pixelOffset(index: number): [number, number] {
  return [((halton(index, 2) + 0.5) % 1) - 0.5, ((halton(index, 3) + 0.5) % 1) - 0.5];
}
