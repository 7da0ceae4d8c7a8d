import { MeshBVH } from 'three-mesh-bvh';
import type { BufferGeometry } from 'three/webgpu';
import { startWorker } from '../../utils/workers/start-worker.js';
import type { BvhJob } from './bvh-worker.js';

type Serialized = Parameters<typeof MeshBVH.deserialize>[0];

/** One build at a time, so that pointing at a large scene does not start a worker for each mesh. */
let queue: Promise<unknown> = Promise.resolve();

function jobFor(geometry: BufferGeometry): BvhJob {
  const position = geometry.getAttribute('position');
  const positions = new Float32Array(position.count * 3);
  for (let i = 0; i < position.count; i++) {
    positions[i * 3] = position.getX(i);
    positions[i * 3 + 1] = position.getY(i);
    positions[i * 3 + 2] = position.getZ(i);
  }
  return { positions, index: geometry.index?.array.slice() as BvhJob['index'], ...geometry.drawRange };
}

const makeWorker = (): Worker => new Worker(new URL('./bvh-worker.js', import.meta.url), { type: 'module' });

async function buildInWorker(geometry: BufferGeometry): Promise<MeshBVH> {
  const worker = await startWorker(makeWorker);
  if (!worker) throw new Error('The picking worker did not start.');
  try {
    const built = await new Promise<Serialized>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Serialized>): void => resolve(data);
      worker.onerror = (event): void => {
        event.preventDefault();
        reject(new Error('The picking worker failed.'));
      };
      const job = jobFor(geometry);
      worker.postMessage(job, job.index ? [job.positions.buffer, job.index.buffer] : [job.positions.buffer]);
    });
    return MeshBVH.deserialize(built, geometry, { setIndex: false });
  } finally {
    worker.terminate();
  }
}

/** Builds a geometry's BVH off the main thread. */
export function buildBvh(geometry: BufferGeometry): Promise<MeshBVH> {
  const built = queue.then(() => buildInWorker(geometry));
  queue = built.then(
    () => undefined,
    () => undefined,
  );
  return built;
}
