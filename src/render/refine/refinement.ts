import type { Object3D } from 'three/webgpu';
import type { Painter, PaintRequest } from '../painter.js';
import type { Picture } from '../picture.js';
import type { Presenter } from '../presenter.js';
import { CASTERS } from '../scene/bounds-index.js';
import type { OcclusionMap } from '../shading/occlusion.js';
import { FrameMean } from './frame-mean.js';
import { withJitter } from './jitter.js';
import { addKeyLight, type LightSample, measureLight, sampleLight } from './light-samples.js';
import { OcclusionTracer } from './occlusion-tracer.js';

const DIRECTIONS = 128;
const DIRECTIONS_IN_A_ROUND = 8;
/** Fewer directions than this would show as separate shadows. */
const FEWEST_DIRECTIONS = 32;
const [FRAMES, FEWEST_FRAMES] = [16, 4];
/** A slow GPU stops tracing after this long, and takes fewer frames if they would take longer than that. */
const [TRACING_MS, FRAMES_MS] = [10_000, 4000];

/** What a step leaves: nothing to show yet, a better picture, or something to wait for. */
export type StepResult = 'working' | 'improved' | Promise<void>;

/** Makes one still picture better, in steps that each cost about as much as a frame. */
export class Refinement {
  /** Whoever runs the steps adds the time that they took the GPU. */
  spentMs = 0;

  readonly #painter: Painter;
  readonly #request: PaintRequest;
  readonly #mean: FrameMean;
  readonly #tracers: OcclusionTracer[] = [];
  readonly #occlusion: OcclusionMap[] = [];
  #progress = 0;

  constructor(painter: Painter, request: PaintRequest) {
    this.#painter = painter;
    this.#request = { ...request, occlusion: this.#occlusion };
    this.#mean = new FrameMean(request.gpu, request);
  }

  /** Run each step with the view prepared, and the renderer supervised. */
  *steps(): Generator<StepResult, void> {
    const { gpu, cameras } = this.#request;
    // This also brings the shadow maps up to date, which all later steps keep.
    this.#painter.paint(this.#request, this.#mean.plain);
    yield 'working';
    const frameMs = this.spentMs;
    const hasBlockers = this.#withPictures(
      ([first]) => !first.stage.graph.placements.bounds.total(CASTERS).isEmpty(),
    );
    if (gpu.limits.floatTargets && hasBlockers) {
      const samples = yield* this.#sampleLight();
      for (const index of cameras.keys()) yield* this.#trace(index, samples, TRACING_MS / cameras.length);
    }

    const frames = Math.max(FEWEST_FRAMES, Math.min(FRAMES, Math.floor(FRAMES_MS / frameMs)));
    const sized = this.#withPictures((pictures) =>
      pictures.map((picture) => [picture.camera, picture] as const),
    );
    for (let frame = 0; frame < frames; frame++) {
      withJitter(sized, frame, () =>
        this.#painter.paint({ ...this.#request, unchanged: true }, this.#mean.frame),
      );
      this.#mean.add();
      this.#progress = (frame + 1) / frames;
      yield 'improved';
    }
  }

  show(presenter: Presenter): void {
    this.#mean.show(presenter, this.#progress);
  }

  dispose(): void {
    for (const resource of [this.#mean, ...this.#tracers]) resource.dispose();
  }

  #withPictures<T>(draw: (pictures: Picture[]) => T): T {
    return this.#painter.withPictures({ ...this.#request, unchanged: true, temporary: true }, draw);
  }

  *#sampleLight(): Generator<StepResult, LightSample[]> {
    let cells!: Float32Array;
    const measured = this.#withPictures(([{ gpu, stage }]) => measureLight(gpu, stage.surroundings));
    yield measured.then((result) => void (cells = result));
    // Views share their key light, so it is read while it is aimed for this one.
    this.#withPictures(() => {
      const { unshadowedKeyLight } = this.#painter.lights;
      if (unshadowedKeyLight) addKeyLight(cells, unshadowedKeyLight);
    });
    return sampleLight(cells, DIRECTIONS);
  }

  *#trace(camera: number, samples: LightSample[], budgetMs: number): Generator<StepResult, void> {
    const step = <T>(draw: (picture: Picture) => T): T =>
      this.#withPictures((pictures) => draw(pictures[camera]));
    const tracer = step((picture) => new OcclusionTracer(picture));
    this.#tracers.push(tracer);
    const warm = new Set<Object3D>();
    while (step((picture) => warmUpSome(picture, tracer, warm))) yield 'working';

    const deadline = this.spentMs + budgetMs;
    for (const [index, sample] of samples.entries()) {
      if (index > 0 && index % FEWEST_DIRECTIONS === 0 && this.spentMs > deadline) break;
      const round = Math.floor(index / DIRECTIONS_IN_A_ROUND);
      if (index % DIRECTIONS_IN_A_ROUND === 0) {
        step((picture) => tracer.beginRound(picture, round));
        yield 'working';
      }
      step((picture) => tracer.trace(picture, round, sample));
      yield 'working';
    }
    this.#occlusion.push(step((picture) => tracer.finish(picture)));
  }
}

/** How long one step may spend on building shaders. */
const WARM_UP_MS = 8;

/** Building every material's shader at once would hold up a user who comes back just then. True if some are left. */
function warmUpSome(picture: Picture, tracer: OcclusionTracer, warm: Set<Object3D>): boolean {
  const [end, before] = [performance.now() + WARM_UP_MS, warm.size];
  let someLeft = false;
  tracer.warmUp(picture, (object) => {
    if (warm.has(object)) return false;
    someLeft ||= warm.size > before && performance.now() > end;
    if (!someLeft) warm.add(object);
    return !someLeft;
  });
  return someLeft;
}
