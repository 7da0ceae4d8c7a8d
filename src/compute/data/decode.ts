import type { ComputeValue, ReadForm } from '../plan.js';
import type { Contents } from './encode.js';
import { eachScalar, type Layout, lengthOf, scalarCount, soleScalar } from './layout.js';
import { arrayClassOf, Memory } from './views.js';

function allBytes({ bytes, byteLength }: Contents): ArrayBuffer {
  if (bytes.byteLength === byteLength) return bytes;
  const all = new Uint8Array(byteLength);
  all.set(new Uint8Array(bytes));
  return all.buffer;
}

function valueAt(memory: Memory, at: number, layout: Layout, length: number): ComputeValue {
  if (layout.kind === 'scalar') return memory.get(at, layout.scalar);
  if (layout.kind === 'struct') {
    const value: Record<string, ComputeValue> = {};
    for (const field of layout.fields)
      value[field.name] = valueAt(memory, at + field.offset, field.layout, length);
    return value;
  }
  const { kind, item, stride } = layout;
  const count = layout.count || length;
  if (kind === 'array' && item.kind === 'scalar') {
    return memory.view(item.scalar).subarray(at / stride, at / stride + count);
  }
  const items: ComputeValue[] = [];
  for (let i = 0; i < count; i++) items.push(valueAt(memory, at + i * stride, item, 0));
  return kind === 'matrix' ? (items as number[][]).flat() : items;
}

/** Doubles hold every f32, i32 and u32 exactly, so they serve for a mix. */
function flatten(memory: Memory, layout: Layout, length: number): ComputeValue {
  const scalar = soleScalar(layout);
  const count = scalarCount(layout, length);
  if (scalar && memory.view(scalar).length === count) return memory.view(scalar);
  const numbers = scalar ? new (arrayClassOf(scalar))(count) : new Float64Array(count);
  let index = 0;
  eachScalar(layout, 0, length, (offset, type) => (numbers[index++] = memory.get(offset, type)));
  return numbers;
}

/** A buffer's contents in the form asked for. Typed arrays share its memory where they can. */
export function decode(
  layout: Layout,
  contents: Contents,
  form: ReadForm = 'values',
): ComputeValue | ArrayBuffer {
  const memory = new Memory(allBytes(contents));
  const length = lengthOf(layout, contents.byteLength);
  if (form === 'bytes') return memory.bytes;
  return form === 'flat' ? flatten(memory, layout, length) : valueAt(memory, 0, layout, length);
}
