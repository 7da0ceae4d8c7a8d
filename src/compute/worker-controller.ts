import { FailureEvent, SceneController, type ViewContext } from '../base.js';
import { toError } from '../utils/errors.js';
import type { WorkerDriver } from './driver/worker-driver.js';
import { PLAN_CHANGED } from './plan-controller.js';
import type { WorkerElement } from './types.js';

/**
 * The controller of a `<compute-worker>`. It loads the driver on first use, passes the element's
 * lifecycle on to it, and shows the job's status on the element and in its view.
 */
export class WorkerController extends SceneController<WorkerElement> {
  /** Undefined until its code has loaded, and again after the host is released. */
  driver?: WorkerDriver;
  #loading?: Promise<WorkerDriver>;

  constructor(host: WorkerElement) {
    super(host);
    host.addEventListener(PLAN_CHANGED, () => this.driver?.planChanged());
  }

  /**
   * Runs an action at once if the driver has loaded. Otherwise the actions run when it has, in the
   * order of the calls. Ignoring the result causes no unhandled rejection.
   */
  withDriver(action: (driver: WorkerDriver) => void | Promise<void>): Promise<void> {
    const run = (driver: WorkerDriver): void | Promise<void> => {
      driver.flush();
      return action(driver);
    };
    const result = this.driver
      ? Promise.resolve(run(this.driver))
      : (this.#loading ??= this.#load()).then(run);
    result.catch(() => undefined);
    return result;
  }

  override hostConnected(): void {
    this.#refresh();
  }

  override hostDisconnected(): void {
    this.#refresh();
  }

  override hostUpdate(): void {
    this.waitFor(this.withDriver(() => this.#refresh()));
  }

  override hostViewChanged(previous: ViewContext | undefined): void {
    previous?.reportLoad(this.host, undefined);
    this.#refresh();
  }

  override hostReleased(): void {
    if (!this.driver) return;
    this.driver.dispose();
    this.driver = this.#loading = undefined;
    this.setState('loading', false);
    this.setState('error', false);
  }

  #load(): Promise<WorkerDriver> {
    return import('./driver/worker-driver.js').then(
      ({ WorkerDriver }) => {
        const driver = (this.driver = new WorkerDriver(this.host, () => this.#statusChanged()));
        driver.planChanged();
        return driver;
      },
      (thrown) => {
        this.#loading = undefined;
        this.host.dispatchEvent(new FailureEvent(toError(thrown)));
        throw thrown;
      },
    );
  }

  /** Follows a change of the host's attributes, or of its place in the page. */
  #refresh(): void {
    if (this.driver?.planIsStale) this.driver.planChanged();
    this.#statusChanged();
  }

  #statusChanged(): void {
    const { driver, host, viewContext } = this;
    if (!driver) return;
    const { canRun, failure, ready, unsupported } = driver.job;
    const loading = !canRun && !failure;
    const error = host.isConnected ? failure : undefined;
    this.setState('loading', loading);
    this.setState('error', error !== undefined);
    this.setState('unsupported', unsupported);
    // The view works without the worker, so it does not show an error that no author could fix.
    viewContext?.reportLoad(host, unsupported ? undefined : error);
    if (loading) viewContext?.track(ready, 'download');
    driver.schedule(viewContext);
  }
}
