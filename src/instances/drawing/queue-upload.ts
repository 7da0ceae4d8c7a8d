import type { BufferAttribute } from 'three/webgpu';

/** Queues an upload of some items. It takes in the range that is still queued, as it is while the mesh is hidden. */
export function queueUpload(attribute: BufferAttribute, first: number, end: number): void {
  let [from, to] = [first * attribute.itemSize, end * attribute.itemSize];
  for (const { start, count } of attribute.updateRanges)
    [from, to] = [Math.min(from, start), Math.max(to, start + count)];
  attribute.clearUpdateRanges();
  attribute.addUpdateRange(from, to - from);
  attribute.needsUpdate = true;
}
