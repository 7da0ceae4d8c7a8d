import { encodeNumber, HEADER, join, Reader, SECTION, sized } from './wasm-format.mjs';

/** The counter of loop turns. Emscripten leaves the first kilobyte of memory unused. */
const FUEL_ADDRESS = 16;
/** The import that is called when the counter runs out, and returns its next value. Lua never calls it. */
const REFUEL_IMPORT = '_emscripten_get_now_is_monotonic';
/** All scripts share the C heap, so nothing may be stopped halfway through changing it. */
const UNMETERED = ['malloc', 'realloc', 'free'];
/** The custom section that marks the binary as ours. src/scripting/lua/wasm/meter.ts reads it. */
const METER_SECTION = 'diorama.meter';

const OP = { loop: 0x03, if: 0x04, end: 0x0b, branchTable: 0x0e, call: 0x10, prefix: 0xfc };
const I32 = { load: 0x28, store: 0x36, const: 0x41, lessOrEqual: 0x4c, subtract: 0x6b };
const NO_RESULT = 0x40;

/**
 * `if (fuel <= 0) fuel = refuel(); fuel -= 1;`
 * @param {number} refuel The index of the import.
 */
function meterCode(refuel) {
  const address = [I32.const, FUEL_ADDRESS];
  const load = [...address, I32.load, 2, 0];
  const store = [I32.store, 2, 0];
  return [
    [...load, I32.const, 0, I32.lessOrEqual, OP.if, NO_RESULT],
    [...address, OP.call, ...encodeNumber(refuel), ...store, OP.end],
    [...address, ...load, I32.const, 1, I32.subtract, ...store],
  ].flat();
}

/**
 * How many LEB128 operands follow an opcode.
 * @param {number} op
 * @param {Reader} reader
 */
function operandCount(op, reader) {
  if (op === OP.branchTable) return reader.number() + 1;
  // Saturating conversions, then the bulk memory and table instructions.
  if (op === OP.prefix) return [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1][reader.number()];
  if (op <= 0x01 || op === 0x05 || op === OP.end || op === 0x0f || op === 0x1a || op === 0x1b) return 0;
  if (op >= 0x45 && op <= 0xc4) return 0;
  if (op <= OP.if || op === 0x0c || op === 0x0d || (op >= 0x20 && op <= 0x26)) return 1;
  if (op >= 0x3f && op <= 0x42) return 1;
  if (op === 0x11 || (op >= 0x28 && op <= 0x3e)) return 2;
  throw new Error(`The Lua binary has an unknown instruction, 0x${op.toString(16)}.`);
}

/**
 * Where the body of each loop begins, and which functions are called.
 * @param {Uint8Array} body
 * @returns {{ loops: number[], calls: number[] }}
 */
function scan(body) {
  const reader = new Reader(body);
  const loops = [];
  const calls = [];
  reader.list(() => [reader.number(), reader.byte()]);
  while (!reader.done) {
    const op = reader.byte();
    if (op === OP.call) calls.push(reader.number());
    else if (op === 0x43 || op === 0x44) reader.at += op === 0x43 ? 4 : 8;
    else {
      let operands = operandCount(op, reader);
      while (operands-- > 0) reader.number();
    }
    if (op === OP.loop) loops.push(reader.at);
  }
  return { loops, calls };
}

/**
 * @param {Reader} code
 * @param {string[]} imports
 * @param {Map<string, number>} exports
 */
function meterFunctions(code, imports, exports) {
  const missing = [REFUEL_IMPORT, ...UNMETERED].find((name) => !imports.includes(name) && !exports.has(name));
  if (missing) throw new Error(`The Lua binary has changed, and no longer has ${missing}.`);
  const bodies = code.list(() => code.sized());
  const scans = bodies.map(scan);
  const spared = new Set(UNMETERED.map((name) => exports.get(name)));
  for (const index of spared)
    for (const callee of scans[index - imports.length]?.calls ?? []) spared.add(callee);
  const meter = meterCode(imports.indexOf(REFUEL_IMPORT));
  return bodies.map((body, i) => {
    const cuts = spared.has(i + imports.length) ? [] : scans[i].loops;
    const pieces = cuts.flatMap((cut, k) => [body.subarray(cuts[k - 1] ?? 0, cut), meter]);
    return sized([...pieces, body.subarray(cuts.at(-1) ?? 0)]);
  });
}

/**
 * Adds a counter to every loop of the Lua binary, so that the page gets to look at the clock
 * whatever Lua does. Lua's own count hook would miss finalizers and all loops written in C, such
 * as pattern matching, and it slows every instruction down.
 * @param {Uint8Array} binary
 */
export function meterLoops(binary) {
  if (HEADER.some((byte, i) => binary[i] !== byte))
    throw new Error('The Lua binary is not a WebAssembly file.');
  const reader = new Reader(binary, HEADER.length);
  const output = [HEADER];
  let imports = [];
  const exports = new Map();
  while (!reader.done) {
    const id = reader.byte();
    const section = new Reader(reader.sized());
    let content = [section.bytes];
    if (id === SECTION.import) {
      // Each is a function: a module, a name, the kind and a type.
      imports = section.list(() => [section.name(), section.name(), section.byte(), section.number()][1]);
    } else if (id === SECTION.export) {
      section.list(() => exports.set(section.name(), [section.byte(), section.number()][1]));
    } else if (id === SECTION.code) {
      const functions = meterFunctions(section, imports, exports);
      content = [encodeNumber(functions.length), ...functions];
    }
    output.push([id], sized(content));
  }
  const meter = JSON.stringify({ fuelAddress: FUEL_ADDRESS, refuelImport: REFUEL_IMPORT });
  output.push([SECTION.custom], sized([sized([Buffer.from(METER_SECTION)]), Buffer.from(meter)]));
  return join(output);
}
