import { Box3, Vector3 } from 'three/webgpu';
import type { Contents } from '../data/encode.js';
import { type Layout, openArrayOf, type Scalar } from '../data/layout.js';
import { Memory } from '../data/views.js';
import { listOf } from '../engine/errors.js';

/** Where a vector of the first element lies in a buffer, in bytes. */
export interface VectorPlace {
  readonly offset: number;
  /** Two or three; a fourth number is not read. */
  readonly count: number;
  readonly scalar: Scalar;
}

/** How to read instances out of a buffer. */
export interface InstanceFields {
  readonly stride: number;
  readonly position: VectorPlace;
  readonly direction?: VectorPlace;
  readonly color?: VectorPlace;
}

export interface FieldNames {
  readonly positionField: string;
  readonly directionField: string | null;
  readonly colorField: string | null;
}

function vectorAt(offset: number, layout: Layout, what: string, least: number): VectorPlace {
  const scalar = layout.kind === 'vector' && layout.item.kind === 'scalar' ? layout.item.scalar : undefined;
  if (layout.kind === 'vector' && scalar && scalar !== 'f16' && layout.count >= least)
    return { offset, count: Math.min(3, layout.count), scalar };
  throw new Error(`${what} is ${layout.name}, and must be a vector of ${least} to 4 f32, i32 or u32`);
}

/** Finds the named fields in a buffer's type, or throws why they cannot be used. */
export function findFields(layout: Layout, buffer: string, names: FieldNames): InstanceFields {
  const { offset, array } = openArrayOf(layout) ?? { offset: 0, array: layout };
  if (array.kind !== 'array') throw new Error(`buffer "${buffer}" is ${layout.name}, and must be an array`);
  const { item, stride } = array;
  const find = (attribute: string, name: string, least = 2): VectorPlace => {
    const fields = item.kind === 'struct' ? item.fields : [];
    const field = fields.find((candidate) => candidate.name === name.trim());
    if (field) return vectorAt(offset + field.offset, field.layout, `${attribute}="${name}"`, least);
    const known = listOf(fields.map((candidate) => candidate.name)) || 'none';
    throw new Error(`${attribute}="${name}" is no field of ${item.name} (its fields are ${known})`);
  };
  const { positionField, directionField, colorField } = names;
  return {
    stride,
    position:
      item.kind === 'struct'
        ? find('position-field', positionField)
        : vectorAt(offset, item, `each element of "${buffer}"`, 2),
    direction: directionField ? find('direction-field', directionField) : undefined,
    color: colorField ? find('color-field', colorField, 3) : undefined,
  };
}

/** The box around the positions that the CPU knows of. */
export function boundsOf({ bytes }: Contents, { position, stride }: InstanceFields, length: number): Box3 {
  const memory = new Memory(bytes);
  const box = new Box3();
  const point = new Vector3();
  for (let i = 0; i < length; i++) {
    const at = position.offset + i * stride;
    for (let axis = 0; axis < position.count; axis++)
      point.setComponent(axis, memory.get(at + axis * 4, position.scalar) || 0);
    if (Number.isFinite(point.lengthSq())) box.expandByPoint(point);
    // All that follow are zeros too.
    if (at >= bytes.byteLength) break;
  }
  return box;
}
