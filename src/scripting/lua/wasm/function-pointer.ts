import { join } from './bytes.js';

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, export: 7 };
const [FUNCTION_TYPE, I32, LETTER_F] = [0x60, 0x7f, 0x66];

/** A section of a module. Those here are under 128 bytes, so the length takes one byte. */
function section(id: number, content: number[]): number[] {
  return [id, content.length, ...content];
}

/**
 * Puts a JavaScript function of 32-bit integers into a module's table, and returns its C pointer.
 * A table holds only WebAssembly functions, so it goes through a module that imports and exports it.
 */
export function functionPointer(
  table: WebAssembly.Table,
  { parameters, results }: { parameters: number; results: 0 | 1 },
  implementation: (...args: number[]) => number | void,
): number {
  const integers = (count: number): number[] => [count, ...Array<number>(count).fill(I32)];
  const binary = join([
    HEADER,
    section(SECTION.type, [1, FUNCTION_TYPE, ...integers(parameters), ...integers(results)]),
    section(SECTION.import, [1, 1, LETTER_F, 1, LETTER_F, 0, 0]),
    section(SECTION.export, [1, 1, LETTER_F, 0, 0]),
  ]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { f: { f: implementation } });
  // WebKit leaves an entry that `grow` was given a value for uncallable, so it is set in a second step.
  const pointer = table.grow(1);
  table.set(pointer, exports.f);
  return pointer;
}
