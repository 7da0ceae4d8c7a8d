import { MeshBVH } from 'three-mesh-bvh';
import { BufferAttribute, BufferGeometry } from 'three';
import { listenInWorker } from '../../utils/workers/ready.js';

export interface BvhJob {
  positions: Float32Array;
  index: Uint16Array | Uint32Array | undefined;
  start: number;
  count: number;
}

listenInWorker(({ data }: MessageEvent<BvhJob>): void => {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(data.positions, 3));
  if (data.index) geometry.setIndex(new BufferAttribute(data.index, 1));
  geometry.setDrawRange(data.start, data.count);
  // Indirect, so that the index that is being drawn keeps its order.
  const built = MeshBVH.serialize(new MeshBVH(geometry, { indirect: true }), { cloneBuffers: false });
  postMessage({ ...built, index: null }, { transfer: built.roots });
});
