import { Vector3 } from 'three/webgpu';
import { COLUMNS, ROWS } from './light-cells.js';

/** A patch of the sphere, whose light is taken to come from one direction. */
export interface LightSample {
  readonly direction: Vector3;
  /** In steradians. */
  readonly area: number;
  /** The environment's light from the whole patch, as red, green and blue. */
  readonly light: Vector3;
  /** The key light's. */
  readonly key: number;
  /** About its radius, in radians. */
  readonly spread: number;
}

export interface KeyLightSample {
  readonly toward: Vector3;
  readonly irradiance: number;
}

/** The key light's radius in radians, which gives its shadows their soft edge. */
const KEY_RADIUS = 0.12;
/** Even a patch with no size, such as the sun, is worth splitting: more samples smooth its shadow's edge. */
const LEAST_SIZE = 0.03;
const CELL_ANGLE = Math.PI / ROWS;

interface Cell extends Omit<LightSample, 'spread'> {
  /** Its share of the sphere plus its share of the light. */
  weight: number;
}

interface Patch {
  readonly cells: Cell[];
  readonly center: Vector3;
  /** The direction in which its cells are most spread out. */
  readonly longest: Vector3;
  /** Less than 1 when it is one of several copies of a single cell. */
  readonly share: number;
  /** How much is lost by taking it as one direction. */
  readonly error: number;
}

const sumOf = (cells: Cell[], value: (cell: Cell) => number): number =>
  cells.reduce((sum, cell) => sum + value(cell), 0);
const brightnessOf = ({ light, key }: Cell): number => (light.x + light.y + light.z) / 3 + key;

function cellsOf(lights: Float32Array, keyLight: KeyLightSample | undefined): Cell[] {
  const toKey = keyLight?.toward.clone().normalize();
  const keyPerArea = (keyLight?.irradiance ?? 0) / (Math.PI * KEY_RADIUS ** 2);
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, at): Cell => {
    const [down, around] = [Math.floor(at / COLUMNS), at % COLUMNS].map(
      (index) => (index + 0.5) * CELL_ANGLE,
    );
    const direction = new Vector3().setFromSphericalCoords(1, down, around);
    const area = Math.sin(down) * CELL_ANGLE ** 2;
    const key = toKey && direction.dot(toKey) > Math.cos(KEY_RADIUS) ? keyPerArea * area : 0;
    return {
      direction,
      area,
      key,
      light: new Vector3().fromArray(lights, at * 3).multiplyScalar(area),
      weight: 0,
    };
  });
  const total = sumOf(cells, brightnessOf) || 1;
  for (const cell of cells) cell.weight = cell.area / (4 * Math.PI) + brightnessOf(cell) / total;
  return cells;
}

function patchOf(cells: Cell[], share = 1): Patch {
  const weight = sumOf(cells, (cell) => cell.weight);
  const center = new Vector3();
  for (const cell of cells) center.addScaledVector(cell.direction, cell.weight / weight);
  // A few rounds of the power method find the longest axis.
  const [longest, offset] = [new Vector3(0.53, 0.61, 0.59), new Vector3()];
  for (let round = 0; round < 3; round++) {
    const next = new Vector3();
    for (const cell of cells)
      next.addScaledVector(offset.subVectors(cell.direction, center), cell.weight * offset.dot(longest));
    longest.copy(next.normalize());
  }
  const size = Math.sqrt(Math.max(0, 1 - center.lengthSq()));
  return { cells, center, longest, share, error: weight * share * (size + LEAST_SIZE) };
}

function split({ cells, center, longest, share }: Patch): Patch[] {
  const middle = center.dot(longest);
  const halves: Cell[][] = [[], []];
  for (const cell of cells) halves[Number(cell.direction.dot(longest) > middle)].push(cell);
  if (halves.every((half) => half.length > 0)) return halves.map((half) => patchOf(half, share));
  return [patchOf(cells, share / 2), patchOf(cells, share / 2)];
}

/**
 * Splits the sphere into patches that are small where it is bright. Each carries all its light, so their
 * sum has no noise. Neighbours in the list are neighbours on the sphere. It pauses after each split.
 */
export function* sampleLight(
  lights: Float32Array,
  keyLight: KeyLightSample | undefined,
  count: number,
): Generator<void, LightSample[]> {
  const cells = cellsOf(lights, keyLight);
  yield;
  const patches = [patchOf(cells)];
  while (patches.length < count) {
    const worst = patches.reduce((found, { error }, at) => (error > patches[found].error ? at : found), 0);
    patches.splice(worst, 1, ...split(patches[worst]));
    yield;
  }
  return patches.map(({ cells, center, share }) => ({
    spread: Math.sqrt(2 * Math.max(0, 1 - center.lengthSq())),
    direction: center.normalize(),
    area: sumOf(cells, ({ area }) => area) * share,
    light: cells.reduce((sum, { light }) => sum.addScaledVector(light, share), new Vector3()),
    key: sumOf(cells, ({ key }) => key) * share,
  }));
}
