export type Scalar = 'f32' | 'i32' | 'u32' | 'f16';

interface Sized {
  /** As WGSL spells it. */
  readonly name: string;
  /** In bytes, without the elements of an array whose length the buffer decides. */
  readonly size: number;
  readonly align: number;
}

export interface ScalarLayout extends Sized {
  readonly kind: 'scalar';
  readonly scalar: Scalar;
}

/** A matrix is a list of its columns. */
export interface ListLayout extends Sized {
  readonly kind: 'vector' | 'matrix' | 'array';
  readonly item: Layout;
  /** 0 when the buffer's size decides. */
  readonly count: number;
  readonly stride: number;
}

export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly layout: Layout;
}

export interface StructLayout extends Sized {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** Where the numbers of a WGSL type lie in memory. */
export type Layout = ScalarLayout | ListLayout | StructLayout;

const SUFFIXES: Record<string, Scalar> = { f: 'f32', i: 'i32', u: 'u32', h: 'f16' };

export function roundUp(size: number, step: number): number {
  return Math.ceil(size / step) * step;
}

function vectorOf(item: Layout, count: number): ListLayout {
  const [size, align] = [item.size * count, item.size * (count === 2 ? 2 : 4)];
  return { kind: 'vector', name: `vec${count}<${item.name}>`, size, align, item, count, stride: item.size };
}

export function arrayOf(item: Layout, count: number): ListLayout {
  const stride = roundUp(item.size, item.align);
  const name = `array<${item.name}${count ? `, ${count}` : ''}>`;
  return { kind: 'array', name, size: stride * count, align: item.align, item, count, stride };
}

/** A scalar, atomic, vector or matrix by its name, and the type in its angle brackets if it has one. */
export function numericLayout(name: string, format = ''): Layout {
  if (name === 'atomic') return numericLayout(format);
  const scalar = Object.values(SUFFIXES).find((known) => known === name);
  if (scalar) {
    const size = scalar === 'f16' ? 2 : 4;
    return { kind: 'scalar', name, size, align: size, scalar };
  }
  const [, columns, rows, suffix] = /^(?:vec|mat(\d)x)(\d)([fiuh]?)$/.exec(name) ?? [];
  if (!rows) throw new Error(`the type ${name} is not supported in a buffer`);
  const item = numericLayout(SUFFIXES[suffix] ?? format);
  const vector = vectorOf(item, Number(rows));
  if (!columns) return vector;
  return { ...arrayOf(vector, Number(columns)), kind: 'matrix', name: `mat${columns}x${rows}<${item.name}>` };
}

export function structOf(
  name: string,
  members: { name: string; layout: Layout; align?: number; size?: number }[],
): StructLayout {
  let end = 0;
  let widest = 1;
  const fields = members.map(({ name, layout, align = layout.align, size = layout.size }) => {
    const offset = roundUp(end, align);
    end = offset + size;
    widest = Math.max(widest, align);
    return { name, offset, layout };
  });
  return { kind: 'struct', name, size: roundUp(end, widest), align: widest, fields };
}

/** The array whose length the buffer decides: the type itself, or a struct's last field. */
export function openArrayOf(layout: Layout): { offset: number; array: ListLayout } | undefined {
  const { offset, layout: last } = (layout.kind === 'struct' && layout.fields.at(-1)) || {
    offset: 0,
    layout,
  };
  return last.kind === 'array' && last.count === 0 ? { offset, array: last } : undefined;
}

/** The bytes that a type takes with this many elements in its open array, if it has one. */
export function byteLengthOf(layout: Layout, length: number): number {
  const open = openArrayOf(layout);
  return open ? open.offset + open.array.stride * length : layout.size;
}

/** The least that WebGPU binds for a type. */
export function minBindingSize(layout: Layout): number {
  return roundUp(byteLengthOf(layout, 1), layout.align);
}

/** How many elements a buffer of this size holds; 1 when it is no array. */
export function lengthOf(layout: Layout, byteLength: number): number {
  const open = openArrayOf(layout);
  if (open) return Math.floor((byteLength - open.offset) / open.array.stride);
  return layout.kind === 'array' ? layout.count : 1;
}

/** How many numbers a type holds with this many elements in its open array. */
export function scalarCount(layout: Layout, length = 0): number {
  if (layout.kind === 'scalar') return 1;
  if (layout.kind !== 'struct') return (layout.count || length) * scalarCount(layout.item);
  return layout.fields.reduce((sum, field) => sum + scalarCount(field.layout, length), 0);
}

/** The one type of all its numbers, or undefined when they are mixed. */
export function soleScalar(layout: Layout): Scalar | undefined {
  if (layout.kind === 'scalar') return layout.scalar;
  if (layout.kind !== 'struct') return soleScalar(layout.item);
  const scalars = new Set(layout.fields.map((field) => soleScalar(field.layout)));
  return scalars.size === 1 ? [...scalars][0] : undefined;
}

/** Visits each number's place, in order, past all padding. */
export function eachScalar(
  layout: Layout,
  offset: number,
  length: number,
  visit: (offset: number, scalar: Scalar) => void,
): void {
  if (layout.kind === 'scalar') visit(offset, layout.scalar);
  else if (layout.kind === 'struct') {
    for (const field of layout.fields) eachScalar(field.layout, offset + field.offset, length, visit);
  } else {
    const count = layout.count || length;
    for (let i = 0; i < count; i++) eachScalar(layout.item, offset + i * layout.stride, 0, visit);
  }
}

/** Equal for types that put the same numbers in the same places, whatever their names. */
export function signatureOf(layout: Layout): string {
  if (layout.kind === 'scalar') return layout.scalar;
  if (layout.kind !== 'struct') return `${layout.count}*${layout.stride}(${signatureOf(layout.item)})`;
  return `{${layout.fields.map((field) => `${field.offset}:${signatureOf(field.layout)}`).join()}}${layout.size}`;
}
