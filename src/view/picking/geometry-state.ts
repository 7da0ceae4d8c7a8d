import type { BufferAttribute, BufferGeometry, InterleavedBufferAttribute } from 'three/webgpu';

type Attribute = BufferAttribute | InterleavedBufferAttribute | null | undefined;

function stateOf(attribute: Attribute): unknown[] {
  return [attribute, attribute && ('data' in attribute ? attribute.data : attribute).version];
}

/** All that decides where a geometry's triangles are. A structure built over them is stale once this differs. */
export function geometryState({ attributes, morphAttributes, index, drawRange }: BufferGeometry): unknown[] {
  const { position, skinIndex, skinWeight } = attributes;
  const used = [position, index, skinIndex, skinWeight, ...(morphAttributes.position ?? [])];
  return [drawRange.start, drawRange.count, ...used.flatMap(stateOf)];
}

export function isSameState(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}
