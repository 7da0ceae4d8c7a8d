import { Box3, Matrix4, type Object3D, Vector3 } from 'three/webgpu';
import { isShadowRoot } from '../../utils/dom.js';
import { type Gpu, meshesOf, type SceneElement, type Vec3, type ViewContext } from '../../base.js';
import { messageOf } from '../../utils/errors.js';
import { templatesIn } from '../../utils/template-meshes.js';
import type { ComputeWorker } from '../compute-worker.js';
import type { WorkerDriver } from '../driver/worker-driver.js';
import type { JobChange } from '../engine/job.js';
import type { JobBuffer } from '../engine/job-buffer.js';
import { BufferMirror } from './buffer-mirror.js';
import { boundsOf, type FieldNames, findFields, type InstanceFields } from './fields.js';
import { frontToZ } from './front-to-z.js';
import { InstanceMesh } from './instance-mesh.js';

/** A `<compute-instances>`, with the attributes that the drawer reads. */
export interface InstancesElement extends SceneElement, FieldNames {
  readonly worker: string | null;
  readonly buffer: string | null;
  readonly forward: Vec3;
  readonly extent: Vec3 | null;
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

/** Keeps the meshes of a `<compute-instances>` up to date with its templates and its worker's buffer. */
export class InstanceDrawer {
  readonly #element: InstancesElement;
  readonly #node: Object3D;
  readonly #templates: Object3D;
  #source?: Source;
  #meshes: InstanceMesh[] = [];
  /** Whether meshes were added, removed or resized during the current `update`. */
  #meshesChanged = false;
  #copied?: { driver: WorkerDriver; version: number };
  /** The warning that explains why nothing is drawn, so that it is not repeated in every frame. */
  #warning?: string;
  #awaited?: ComputeWorker;

  constructor(element: InstancesElement, node: Object3D, templates: Object3D) {
    this.#element = element;
    this.#node = node;
    this.#templates = templates;
  }

  /** Call it before each draw. Returns whether meshes were added, removed or resized. */
  update(gpu: Gpu, viewContext: ViewContext | undefined): boolean {
    this.#meshesChanged = false;
    try {
      this.#followWorker(gpu, viewContext);
      this.#warning = undefined;
    } catch (thrown) {
      this.#clear();
      const warning = `draws nothing: ${messageOf(thrown)}.`;
      if (warning !== this.#warning) this.#element.warn((this.#warning = warning));
    }
    return this.#meshesChanged;
  }

  /**
   * Call it when any worker has changed. Returns whether a new frame is needed. It copies the buffer at
   * once, because the worker may run after `update` in the same frame.
   */
  workerChanged(change: JobChange): boolean {
    if (this.#warning && change === 'buffers') return false;
    const driver = this.#worker?.driver;
    if (driver === this.#copied?.driver && driver?.version === this.#copied?.version) return false;
    const source = this.#source;
    if (driver?.job.canRun && source && driver.job.buffers.all.includes(source.buffer))
      this.#copy(driver, source);
    return true;
  }

  dispose(): void {
    this.#clear();
  }

  get #worker(): ComputeWorker | undefined {
    return findWorker(this.#element, this.#element.worker?.trim().replace(/^#/, ''));
  }

  #followWorker(gpu: Gpu, viewContext: ViewContext | undefined): void {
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
      // While the worker compiles or has an error, which it reports itself, the last picture stays.
      if (this.#source?.mirror.device !== gpu.device || driver !== this.#copied?.driver) this.#clear();
      if (this.#awaited !== worker && 'ready' in worker) viewContext?.track(worker.ready, 'download');
      this.#awaited = worker;
    }
    if (this.#source) this.#followTemplates(this.#source);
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

  #followTemplates(source: Source): void {
    const { mirror, fields, buffer } = source;
    const templates = templatesIn(
      this.#templates,
      fields.direction ? frontToZ(this.#element.forward) : new Matrix4(),
      meshesOf,
    );
    const spare = [...this.#meshes];
    const positions = this.#positionsOf(source);
    let changed = false;
    this.#meshes = templates.map((template) => {
      const index = spare.findIndex((mesh) => mesh.shows(template));
      const mesh = index < 0 ? new InstanceMesh(template, mirror, fields) : spare.splice(index, 1)[0];
      if (index < 0) this.#node.add(mesh);
      changed = mesh.follow(template, buffer.length, positions) || index < 0 || changed;
      return mesh;
    });
    for (const mesh of spare) mesh.dispose();
    if (changed || spare.length > 0) this.#meshesChanged = true;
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
    if (this.#meshes.length > 0) this.#meshesChanged = true;
    for (const mesh of this.#meshes.splice(0)) mesh.dispose();
    this.#source?.mirror.dispose();
    this.#source = this.#copied = undefined;
  }
}
