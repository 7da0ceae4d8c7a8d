import { flatNumbers, type NumberArray } from '../../utils/number-arrays.js';

type ArrayName = 'positions' | 'rotations' | 'scales' | 'colors';

/** The arrays as the page gave them. */
export type CopyArrays = Readonly<Record<ArrayName, NumberArray | null>>;

/** The arrays that fit together. */
export interface CopyData extends Partial<Record<ArrayName, ArrayLike<number>>> {
  readonly count: number;
  readonly positions: ArrayLike<number>;
  /** Why some are left out, as the ends of warnings. */
  readonly problems: string[];
}

export function checkArrays(arrays: CopyArrays): CopyData {
  const positions = flatNumbers(arrays.positions ?? []);
  if (positions.length % 3 !== 0) {
    const problem = `draws nothing: positions has ${positions.length} numbers, and needs 3 for each copy.`;
    return { count: 0, positions: [], problems: [problem] };
  }
  const count = positions.length / 3;
  const problems: string[] = [];
  const fitting = (name: ArrayName, sizes: number[]): ArrayLike<number> | undefined => {
    const given = arrays[name];
    // The positions may be the last to arrive.
    if (!given || count === 0) return undefined;
    const numbers = flatNumbers(given);
    if (sizes.includes(numbers.length / count)) return numbers;
    const needed = sizes.map((size) => size * count).join(' or ');
    problems.push(
      `ignores ${name}, which has ${numbers.length} numbers. It needs ${needed}: ${sizes.join(' or ')} for each position.`,
    );
    return undefined;
  };
  const [rotations, scales, colors] = [
    fitting('rotations', [3]),
    fitting('scales', [1, 3]),
    fitting('colors', [3]),
  ];
  return { count, positions, rotations, scales, colors, problems };
}
