import { SceneController, type ViewChildElement } from '../base.js';
import { messageOf } from '../utils/errors.js';
import { isShown } from '../utils/objects.js';
import { type MaterialShader, sceneTimes, Shader } from './shaders.js';

let tsl: typeof import('three/tsl') | undefined;

/** Loads the shading language for a tag's `shader`, and keeps its time running. */
export class ShaderController extends SceneController {
  readonly #ready: () => void;
  #run: MaterialShader | null = null;
  #stopTasks: (() => void)[] = [];
  #reported?: Shader;

  constructor(host: ViewChildElement, ready: () => void) {
    super(host);
    this.#ready = ready;
  }

  get run(): MaterialShader | null {
    return this.#run;
  }

  /** Undefined without a function, and while the code for it loads. */
  get shader(): Shader | undefined {
    return this.#run && tsl ? Shader.of(this.#run, tsl) : undefined;
  }

  set(run: MaterialShader | null): void {
    this.#run = run;
    for (const stop of this.#stopTasks.splice(0)) stop();
    if (!run) return;
    if (!tsl) this.waitFor(this.#loadTsl());
    this.#stopTasks = [
      this.everyFrame('animate', () => Boolean(this.shader?.usesTime) && isShown(this.node)),
      this.everyFrame('overlay', ({ time }) => {
        const scene = this.viewContext?.scene;
        if (scene) sceneTimes.set(scene, time);
      }),
    ];
  }

  /** Warns once if the function has thrown. */
  report(): void {
    const { shader } = this;
    if (shader?.failure === undefined || shader === this.#reported) return;
    this.#reported = shader;
    this.host.warn(`leaves out its shader, which threw: ${shader.failure}`);
  }

  async #loadTsl(): Promise<void> {
    try {
      tsl = await import('three/tsl');
      this.#ready();
    } catch (error) {
      this.host.warn(`could not load the code for its shader: ${messageOf(error)}`);
    }
  }
}
