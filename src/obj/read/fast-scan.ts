// Reads the plainly written `v`, `vt`, `vn`, `f`, `l` and `p` lines that make up nearly all of a file,
// without making a string. It gives up on anything unusual, and the statement reader takes that line.
import { FACE, type Kind, LINE, NONE, POINT, type RawObj } from './raw-obj.js';

// Declared here and not imported: engines fold a module's own constants into the hot loops.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const UPPER_M = 77;
const E = 101;
const F = 102;
const L = 108;
const N = 110;
const P = 112;
const T = 116;
const V = 118;

const GAVE_UP = -1;
/** Nine digits always fit an int32. */
const INDEX_DIGITS = 9;
/** Together these keep a number below the largest float32. */
const MOST_DIGITS = 24;
const MOST_POWER = 14;
const POWERS = Float64Array.from({ length: 64 }, (_, power) => Number(`1e${power}`));

/** Up to this length, the positions grow fourfold and so are copied less often. */
const EAGER_LENGTH = 1 << 23;

const values = new Float64Array(8);
let valueCount = 0;

/** Reads the rest of a line into `values`. */
function scanNumbers(bytes: Uint8Array, at: number): number {
  let count = 0;
  let c = bytes[at];
  while (c === SPACE || c === TAB) {
    do c = bytes[++at];
    while (c === SPACE || c === TAB);
    if (c === LF || c === CR) break;

    const sign = c === MINUS ? -1 : 1;
    if (c === MINUS) c = bytes[++at];
    let digits = -at;
    let value = 0;
    let power = 0;
    for (; c >= ZERO && c <= NINE; c = bytes[++at]) value = value * 10 + (c - ZERO);
    if (c === DOT) {
      const dot = at;
      for (c = bytes[++at]; c >= ZERO && c <= NINE; c = bytes[++at]) value = value * 10 + (c - ZERO);
      power = dot + 1 - at;
      digits--;
    }
    digits += at;
    if (c === E || c === UPPER_E) {
      c = bytes[++at];
      const down = c === MINUS;
      if (down || c === PLUS) c = bytes[++at];
      const first = at;
      let exponent = 0;
      for (; c >= ZERO && c <= NINE; c = bytes[++at]) exponent = exponent * 10 + (c - ZERO);
      power = down ? power - exponent : power + exponent;
      if (at === first || power > MOST_POWER || power <= -POWERS.length) return GAVE_UP;
    }
    if (digits === 0 || digits > MOST_DIGITS || count === values.length) return GAVE_UP;
    values[count++] = sign * (power > 0 ? value * POWERS[power] : value / POWERS[0 - power]);
  }
  valueCount = count;
  return c === LF || c === CR ? at : GAVE_UP;
}

function scanVertex(bytes: Uint8Array, at: number, raw: RawObj): number {
  const { positions, uvs, normals } = raw;
  const isUv = bytes[at] === T;
  const isNormal = bytes[at] === N;
  const end = scanNumbers(bytes, at + (isUv || isNormal ? 1 : 0));
  const count = valueCount;
  if (end === GAVE_UP) return GAVE_UP;
  if (isUv || isNormal) {
    const pool = isUv ? uvs : normals;
    const size = isUv ? 2 : 3;
    if (count < size || count > 3) return GAVE_UP;
    const data = pool.reserve(size, positions.length);
    const to = pool.length;
    for (let i = 0; i < size; i++) data[to + i] = values[i];
    pool.length = to + size;
  } else {
    if (count < 3 || count === 5 || count > 7) return GAVE_UP;
    const to = positions.length;
    if (count > 5) raw.setColor(to / 3, values[3], values[4], values[5]);
    const data = positions.reserve(3, Math.min(to * 4, EAGER_LENGTH));
    for (let axis = 0; axis < 3; axis++) data[to + axis] = values[axis];
    positions.length = to + 3;
  }
  return end;
}

function scanElement(
  bytes: Uint8Array,
  at: number,
  raw: RawObj,
  kind: Kind,
  line: number,
  most: number,
): number {
  const { corners, variants } = raw;
  let { data } = corners;
  let size = 0;
  let c = bytes[at];
  while (c === SPACE || c === TAB) {
    do c = bytes[++at];
    while (c === SPACE || c === TAB);
    if (c === LF || c === CR) break;

    let position = 0;
    let uv = NONE;
    let normal = NONE;
    for (let slot = 0; ; slot++) {
      const relative = c === MINUS;
      if (relative) c = bytes[++at];
      const first = at;
      let index = 0;
      for (; c >= ZERO && c <= NINE; c = bytes[++at]) index = (index * 10 + (c - ZERO)) | 0;
      if (at > first || relative || slot === 0) {
        if (index === 0 || at - first > INDEX_DIGITS) return GAVE_UP;
        index = relative ? raw.count(slot) - index : index - 1;
        if (index < 0) return GAVE_UP;
        if (slot === 0) position = index;
        else if (slot === 1) uv = index;
        else normal = index;
      }
      if (c !== SLASH || slot === 2) break;
      c = bytes[++at];
    }
    const to = corners.length + size++;
    // A closed mesh of triangles has six corners for each vertex.
    if (to >= data.length) data = corners.reserve(size, raw.positions.length * 2);
    data[to] = variants.idOf(position, uv, normal);
  }
  if ((c !== LF && c !== CR) || size < kind || (kind === FACE && size > most)) return GAVE_UP;
  raw.addElement(kind, size, line);
  return at;
}

/** Reads one line of a block into `raw`. Returns where the line ends, or -1 with nothing read. */
export function scanLine(
  bytes: Uint8Array,
  at: number,
  raw: RawObj,
  line: number,
  maxCorners: number,
): number {
  let c = bytes[at];
  while (c === SPACE || c === TAB) c = bytes[++at];
  if (c === V) return scanVertex(bytes, at + 1, raw);
  if (c === F || c === L || c === P)
    return scanElement(bytes, at + 1, raw, c === F ? FACE : c === L ? LINE : POINT, line, maxCorners);
  // "#MRGB" is no comment, but ZBrush's vertex colours.
  if (c === HASH && bytes[at + 1] !== UPPER_M) while (c !== LF && c !== CR) c = bytes[++at];
  return c === LF || c === CR ? at : GAVE_UP;
}
