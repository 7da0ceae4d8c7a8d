import { quote } from '../../utils/errors.js';

type Rgb = readonly [number, number, number];

/** A colour for each point of a grid of colours from 0 to 1, with red changing fastest. */
export interface ColorCube {
  readonly size: number;
  readonly colors: Float32Array;
}

interface Table {
  size: number;
  min: Rgb;
  max: Rgb;
}

/** The format's own limits. */
const MAX_SIZE = { '1D': 65536, '3D': 256 } as const;
/** The grid into which curves, or a table for other inputs than 0 to 1, are sampled. */
const RESAMPLED_SIZE = 64;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const CHANNELS = [0, 1, 2] as const;

const emptyTable = (): Table => ({ size: 0, min: [0, 0, 0], max: [1, 1, 1] });

function numbersOf(words: string[], count: number): number[] {
  const values = words.map((word) => (NUMBER.test(word) ? Math.fround(Number(word)) : NaN));
  if (values.length !== count || !values.every(Number.isFinite))
    throw new Error(`needs ${count === 1 ? 'a number' : `${count} numbers`}`);
  return values;
}

function readKeyword(keyword: string, words: string[], tables: Record<'1D' | '3D', Table>): void {
  const [, kind, field] = /^LUT_(1D|3D)_(SIZE|INPUT_RANGE)$/.exec(keyword) ?? [];
  const table = tables[kind as '1D' | '3D'];
  if (field === 'SIZE') {
    const [[size], most] = [numbersOf(words, 1), MAX_SIZE[kind as '1D' | '3D']];
    if (!Number.isInteger(size) || size < 2 || size > most) throw new Error(`needs a size from 2 to ${most}`);
    table.size = size;
  } else if (field) {
    const [min, max] = numbersOf(words, 2);
    Object.assign(table, { min: [min, min, min], max: [max, max, max] });
  } else if (keyword === 'DOMAIN_MIN' || keyword === 'DOMAIN_MAX') {
    const end = keyword === 'DOMAIN_MIN' ? 'min' : 'max';
    for (const one of Object.values(tables)) one[end] = numbersOf(words, 3) as unknown as Rgb;
  }
}

/** The two entries around a value, and how far it is from the first to the second. */
function cellOf({ size, min, max }: Table, value: number, channel: number): [number, number] {
  const share = (value - min[channel]) / (max[channel] - min[channel]);
  const place = Math.min(1, Math.max(0, share)) * (size - 1);
  const index = Math.min(size - 2, Math.floor(place));
  return [index, place - index];
}

function throughCurves(table: Table, values: number[], color: number[]): number[] {
  return CHANNELS.map((channel) => {
    const [index, share] = cellOf(table, color[channel], channel);
    return values[index * 3 + channel] * (1 - share) + values[index * 3 + 3 + channel] * share;
  });
}

function throughCube(table: Table, values: number[], color: number[]): number[] {
  const cells = CHANNELS.map((channel) => cellOf(table, color[channel], channel));
  const result = [0, 0, 0];
  for (let corner = 0; corner < 8; corner++) {
    let [at, weight] = [0, 1];
    cells.forEach(([index, share], axis) => {
      const far = (corner >> axis) & 1;
      at += (index + far) * table.size ** axis;
      weight *= far ? share : 1 - share;
    });
    for (const channel of CHANNELS) result[channel] += values[at * 3 + channel] * weight;
  }
  return result;
}

function resample(curves: Table, cube: Table, values: number[]): ColorCube {
  const size = RESAMPLED_SIZE;
  const cubeValues = values.slice(curves.size * 3);
  const colors = new Float32Array(size ** 3 * 3);
  for (let at = 0; at < size ** 3; at++) {
    let color = CHANNELS.map((axis) => (Math.floor(at / size ** axis) % size) / (size - 1));
    if (curves.size) color = throughCurves(curves, values, color);
    colors.set(cube.size ? throughCube(cube, cubeValues, color) : color, at * 3);
  }
  return { size, colors };
}

/** Reads a .cube file: a 3D table, a 1D one, or a 1D one that feeds a 3D one. Other keywords are skipped. */
export function parseCube(text: string): ColorCube {
  const tables = { '1D': emptyTable(), '3D': emptyTable() };
  const { '1D': curves, '3D': cube } = tables;
  const values: number[] = [];
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const words = line.replace(/#[^]*/, '').split(/\s+/).filter(Boolean);
    if (words.length === 0) return;
    try {
      if (/^(?!nan$|inf$)[a-z]/i.test(words[0])) readKeyword(words[0].toUpperCase(), words.slice(1), tables);
      else values.push(...numbersOf(words, 3));
    } catch (cause) {
      throw new Error(`line ${index + 1}, ${quote(line.trim())}, ${(cause as Error).message}`, { cause });
    }
  });

  const expected = curves.size + cube.size ** 3;
  if (expected === 0) throw new Error('it is not a .cube file, because it has no LUT_3D_SIZE or LUT_1D_SIZE');
  if (values.length !== expected * 3)
    throw new Error(`its size calls for ${expected} colours, and it has ${values.length / 3}`);
  if ([curves, cube].some(({ min, max }) => CHANNELS.some((channel) => min[channel] >= max[channel])))
    throw new Error('the least value of its input range is not below the greatest');
  const isPlain =
    !curves.size && CHANNELS.every((channel) => cube.min[channel] === 0 && cube.max[channel] === 1);
  return isPlain ? { size: cube.size, colors: Float32Array.from(values) } : resample(curves, cube, values);
}
