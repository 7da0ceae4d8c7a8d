import { Group } from 'three/webgpu';
import { SceneController } from '../base.js';
import { messageOf } from '../utils/errors.js';
import { workerListeners } from './driver/worker-listeners.js';
import type { JobChange } from './engine/job.js';
import type { InstanceDrawer, InstancesElement } from './instances/instance-drawer.js';

/** The controller of a `<compute-instances>`. It loads the drawer on first use, and runs it before each draw. */
export class InstancesController extends SceneController<InstancesElement> {
  /** Holds the nodes of the child tags. They are templates for the copies, and are not drawn themselves. */
  readonly templates = Object.assign(new Group(), { visible: false });
  /** Resolves, once the drawer is running, with a function that stops and frees it. */
  #started?: Promise<() => void>;

  constructor(host: InstancesElement) {
    super(host);
    this.node.add(this.templates);
  }

  override hostUpdate(): void {
    this.#started ??= import('./instances/instance-drawer.js').then(({ InstanceDrawer }) =>
      this.#start(new InstanceDrawer(this.host, this.node, this.templates)),
    );
    this.#started.catch((error) => this.host.warn(`cannot draw: ${messageOf(error)}`));
    this.waitFor(this.#started);
  }

  override hostReleased(): void {
    this.#started?.then((stop) => stop()).catch(() => undefined);
    this.#started = undefined;
  }

  #start(drawer: InstanceDrawer): () => void {
    const stopFrames = this.everyFrame('overlay', ({ gpu }) => {
      this.setState('unsupported', !gpu.device);
      if (drawer.update(gpu, this.viewContext)) this.invalidate();
    });
    const onWorkerChange = (change: JobChange): void => {
      if (drawer.workerChanged(change)) this.viewContext?.invalidate();
    };
    workerListeners.add(onWorkerChange);
    return () => {
      stopFrames();
      workerListeners.delete(onWorkerChange);
      drawer.dispose();
      this.invalidate();
    };
  }
}
