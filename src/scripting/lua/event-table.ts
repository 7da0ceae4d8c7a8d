import { Vector3 } from 'three/webgpu';

const FIELDS = [
  'type',
  'target',
  'detail',
  'message',
  'distance',
  'cell',
  'material',
  'uv',
  'instance',
  'attribute',
  'cancelled',
  'button',
  'buttons',
  'pointerType',
  'key',
  'code',
  'repeat',
  'shiftKey',
  'ctrlKey',
  'altKey',
  'metaKey',
  'delta',
  'time',
  'progress',
];
const VECTORS = ['point', 'normal', 'position'];

/** The fields of an event that Lua may see. */
export function eventTable(event: Event): Record<string, unknown> {
  const table: Record<string, unknown> = {};
  for (const field of FIELDS) if (field in event) table[field] = Reflect.get(event, field);
  for (const field of VECTORS) {
    const value: unknown = Reflect.get(event, field);
    if (Array.isArray(value)) table[field] = new Vector3().fromArray(value);
  }
  return table;
}
