/** How much a reader takes before it refuses. `Infinity` lifts a limit. */
export interface ObjLimits {
  /** The size of the file in bytes. 2 GiB by default. */
  maxBytes?: number;
  /** The bytes in one line, with the lines that continue it. 4 MiB by default. */
  maxLineLength?: number;
  /** The corners of one face. 10,000 by default. */
  maxFaceCorners?: number;
}

/** How the bytes of a file are read as text. */
export interface TextOptions {
  /**
   * The code page of the file, such as `windows-1251`, `gbk`, `big5`, `shift_jis` or `euc-kr`. By default UTF-8,
   * or Latin-1 where it is not that. A string, a byte-order mark and UTF-16 win over it.
   */
  encoding?: string;
}

export interface ObjReadOptions extends ObjLimits, TextOptions {}

const DEFAULTS = { maxBytes: 2 ** 31, maxLineLength: 2 ** 22, maxFaceCorners: 10_000 };

export function withDefaults(given: ObjLimits): Required<ObjLimits> {
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(limits) as (keyof ObjLimits)[]) {
    limits[name] = given[name] ?? limits[name];
    if (!(limits[name] > 0)) throw new RangeError(`${name} must be a number above 0, not ${limits[name]}`);
  }
  return limits;
}

export function overLimit(subject: string, limits: ObjLimits, name: keyof ObjLimits): RangeError {
  const unit = name === 'maxFaceCorners' ? 'corners' : 'bytes';
  return new RangeError(`${subject} has more than ${limits[name]} ${unit}, the limit set by ${name}`);
}
