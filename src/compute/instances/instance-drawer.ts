import { Box3, Matrix4, type Object3D, Vector3 } from 'three/webgpu';
import { isShadowRoot } from '../../utils/dom.js';
import type { ElementNode, Frame, FrameTask, Gpu, ViewContext } from '../../base.js';
import { messageOf } from '../../utils/errors.js';
import type { ComputeInstances } from '../compute-instances.js';
import type { ComputeWorker } from '../compute-worker.js';
import { type Activity, activityListeners } from '../driver/activity.js';
import type { WorkerDriver } from '../driver/worker-driver.js';
import type { JobBuffer } from '../engine/job-buffer.js';
import { BufferMirror } from './buffer-mirror.js';
import { boundsOf, findFields, type InstanceFields } from './fields.js';
import { InstanceMesh } from './instance-mesh.js';
import { frontToZ, patternsIn } from './patterns.js';

/** What only the element itself can do. */
interface Host {
  viewContext(): ViewContext | undefined;
  everyFrame(task: FrameTask): () => void;
  setState(name: string, on: boolean): void;
}

/** What the meshes were built for. */
interface Source {
  readonly buffer: JobBuffer;
  readonly mirror: BufferMirror;
  readonly fields: InstanceFields;
  /** Where the copies were when the buffer was last filled from the CPU. */
  start?: { writes: number; box: Box3 };
}

/** The worker with this id, or else the nearest one, looking outward through shadow roots. */
function findWorker(element: Element, id: string | undefined): ComputeWorker | undefined {
  const root = element.getRootNode() as Document | ShadowRoot;
  let found = id ? root.getElementById?.(id) : element.closest('compute-worker');
  for (let around: ParentNode | null = element; !id && !found && around; around = around.parentNode)
    found = around.querySelector('compute-worker');
  if (found && (found.localName === 'compute-worker' || 'execute' in found)) return found as ComputeWorker;
  return isShadowRoot(root) ? findWorker(root.host, id) : undefined;
}

/** All that a `<compute-instances>` does: before each draw, brings its meshes up to date. */
export class InstanceDrawer {
  readonly #element: ComputeInstances;
  readonly #node: ElementNode;
  readonly #patterns: Object3D;
  readonly #host: Host;
  readonly #stop: () => void;
  #source?: Source;
  #meshes: InstanceMesh[] = [];
  #copied?: { driver: WorkerDriver; version: number };
  #complaint?: string;
  #awaited?: ComputeWorker;

  constructor(element: ComputeInstances, node: ElementNode, patterns: Object3D, host: Host) {
    this.#element = element;
    this.#node = node;
    this.#patterns = patterns;
    this.#host = host;
    this.#stop = host.everyFrame((frame) => this.#beforeDraw(frame));
    activityListeners.add(this.#onActivity);
  }

  dispose(): void {
    this.#stop();
    activityListeners.delete(this.#onActivity);
    this.#clear();
  }

  get #worker(): ComputeWorker | undefined {
    return findWorker(this.#element, this.#element.worker?.trim().replace(/^#/, ''));
  }

  /** Copies at once, because the worker may run after this element's own task in the same frame. */
  readonly #onActivity = (what: Activity): void => {
    if (this.#complaint && what === 'buffers') return;
    const driver = this.#worker?.driver;
    if (driver === this.#copied?.driver && driver?.version === this.#copied?.version) return;
    const source = this.#source;
    if (driver?.job.canRun && source && driver.job.buffers.all.includes(source.buffer))
      this.#copy(driver, source);
    this.#host.viewContext()?.invalidate();
  };

  #beforeDraw({ gpu }: Frame): void {
    this.#host.setState('unsupported', !gpu.device);
    try {
      this.#follow(gpu);
      this.#complaint = undefined;
    } catch (thrown) {
      this.#clear();
      const complaint = `draws nothing: ${messageOf(thrown)}.`;
      if (complaint !== this.#complaint) this.#element.warn((this.#complaint = complaint));
    }
  }

  #follow(gpu: Gpu): void {
    const { buffer: name, worker: id } = this.#element;
    if (!gpu.device) throw new Error('it needs a WebGPU view, and this one runs on WebGL');
    const worker = this.#worker;
    if (!worker) throw new Error(`there is no <compute-worker>${id ? ` with id="${id}"` : ''}`);
    if (!name) throw new Error('it needs the name of a buffer in "buffer"');
    const { driver } = worker;
    if (driver?.job.canRun && driver.job.device === gpu.device) {
      this.#awaited = undefined;
      this.#copy(driver, this.#sourceFor(driver.job.buffers.filled(name.trim()), gpu, gpu.device));
    } else {
      // While the worker compiles or has a fault, which it reports itself, the last picture stays.
      if (this.#source?.mirror.device !== gpu.device || driver !== this.#copied?.driver) this.#clear();
      if (this.#awaited !== worker && 'ready' in worker)
        this.#host.viewContext()?.track(worker.ready, 'download');
      this.#awaited = worker;
    }
    if (this.#source) this.#followPatterns(this.#source);
  }

  #sourceFor(buffer: JobBuffer, { renderer }: Gpu, device: GPUDevice): Source {
    const fields = findFields(buffer.layout, buffer.plan.name, this.#element);
    const old = this.#source;
    const fits = old?.mirror.device === device && old.mirror.size === buffer.gpu.size;
    if (fits && JSON.stringify(old.fields) === JSON.stringify(fields)) {
      if (old.buffer !== buffer) this.#copied = undefined;
      return (this.#source = old.buffer === buffer ? old : { buffer, fields, mirror: old.mirror });
    }
    this.#clear();
    return (this.#source = { buffer, fields, mirror: new BufferMirror(renderer, device, buffer.gpu.size) });
  }

  #copy(driver: WorkerDriver, { mirror, buffer }: Source): void {
    if (this.#copied?.driver === driver && this.#copied.version === driver.version) return;
    if (driver.job.device !== mirror.device || buffer.gpu.size !== mirror.size) return;
    mirror.copyFrom(buffer.gpu);
    this.#copied = { driver, version: driver.version };
  }

  #followPatterns(source: Source): void {
    const { mirror, fields, buffer } = source;
    const patterns = patternsIn(
      this.#patterns,
      fields.direction ? frontToZ(this.#element.forward) : new Matrix4(),
    );
    const spare = [...this.#meshes];
    const positions = this.#positionsOf(source);
    let changed = false;
    this.#meshes = patterns.map((pattern) => {
      const index = spare.findIndex((mesh) => mesh.shows(pattern));
      const mesh = index < 0 ? new InstanceMesh(pattern, mirror, fields) : spare.splice(index, 1)[0];
      if (index < 0) this.#node.add(mesh);
      changed = mesh.follow(pattern, buffer.length, positions) || index < 0 || changed;
      return mesh;
    });
    for (const mesh of spare) mesh.dispose();
    if (changed || spare.length > 0) this.#host.viewContext()?.touch(this.#node);
  }

  #positionsOf(source: Source): Box3 {
    const { extent } = this.#element;
    if (extent) return new Box3().setFromCenterAndSize(new Vector3(), new Vector3(...extent));
    const { known, length, writes } = source.buffer;
    if (source.start?.writes !== writes)
      source.start = { writes, box: boundsOf(known, source.fields, length) };
    return source.start.box;
  }

  #clear(): void {
    if (this.#meshes.length > 0) this.#host.viewContext()?.touch(this.#node);
    for (const mesh of this.#meshes.splice(0)) mesh.dispose();
    this.#source?.mirror.dispose();
    this.#source = this.#copied = undefined;
  }
}
