import { MathUtils, type Object3D } from 'three/webgpu';
import type { Painter, PaintRequest } from '../painter.js';
import type { Picture } from '../picture.js';
import type { Presenter } from '../presenter.js';
import { CASTERS } from '../scene/bounds-index.js';
import type { OcclusionMap } from '../shading/occlusion.js';
import { FrameMean } from './frame-mean.js';
import { withJitter } from './jitter.js';
import { measureLight } from './light-cells.js';
import { type LightSample, sampleLight } from './light-samples.js';
import { isSoft, OcclusionTracer } from './occlusion-tracer.js';

/** Fewer directions than the least would show as separate shadows. */
const DIRECTIONS = { least: 48, most: 128 };
const FRAMES = { least: 4, most: 16 };
/** How many directions are traced from the same point of each pixel. */
const IN_A_ROUND = { soft: 12, sharp: 2 };
/** A slow GPU takes as many directions, and then frames, as it could draw pictures in these times. */
const [TRACING_MS, FRAMES_MS] = [20_000, 4000];
/** How long one step may keep the page busy with building shaders or splitting the light. */
const STEP_MS = 8;

/** The latest samples of each view, which hold until its light changes. */
const remembered = new WeakMap<Painter, { state: unknown[]; samples: LightSample[] }>();

/** What a step leaves: nothing to show yet, the same with a time to take, a better picture, or something to wait for. */
export type StepResult = 'working' | 'timed' | 'improved' | Promise<void>;

/** Makes one still picture better, in steps that each cost about as much as a frame. */
export class Refinement {
  /** Whoever runs the steps adds the time that they took the GPU. */
  spentMs = 0;

  readonly #painter: Painter;
  readonly #request: PaintRequest;
  readonly #mean: FrameMean;
  readonly #tracers: OcclusionTracer[] = [];
  readonly #occlusion: OcclusionMap[] = [];

  constructor(painter: Painter, request: PaintRequest) {
    this.#painter = painter;
    this.#request = { ...request, occlusion: this.#occlusion };
    this.#mean = new FrameMean(request.gpu, request);
  }

  /** Run each step with the view prepared, and the renderer supervised. */
  *steps(): Generator<StepResult, void> {
    const { cameras } = this.#request;
    // This also brings the shadow maps up to date, which all later steps keep.
    this.#painter.paint(this.#request, this.#mean.plain);
    yield 'timed';
    // The first may have built shaders, so a second one is timed.
    const before = this.spentMs;
    this.#painter.paint({ ...this.#request, unchanged: true }, this.#mean.plain);
    yield 'timed';
    const affordable = (ms: number, { least, most }: typeof FRAMES): number =>
      MathUtils.clamp(Math.floor(ms / (this.spentMs - before)), least, most);
    const [directions, frames] = [affordable(TRACING_MS, DIRECTIONS), affordable(FRAMES_MS, FRAMES)];
    const hasBlockers = this.#withPictures(
      ([first]) => !first.stage.graph.placements.bounds.total(CASTERS).isEmpty(),
    );
    if (hasBlockers) {
      const samples = yield* this.#sampleLight(directions);
      for (const index of cameras.keys()) yield* this.#trace(index, samples);
    }

    const sized = this.#withPictures((pictures) =>
      pictures.map((picture) => [picture.camera, picture] as const),
    );
    for (let frame = 0; frame < frames; frame++) {
      withJitter(sized, frame, () =>
        this.#painter.paint({ ...this.#request, unchanged: true }, this.#mean.frame),
      );
      this.#mean.add(frames);
      yield 'improved';
    }
  }

  show(presenter: Presenter): void {
    this.#mean.show(presenter);
  }

  dispose(): void {
    for (const resource of [this.#mean, ...this.#tracers]) resource.dispose();
  }

  #withPictures<T>(draw: (pictures: Picture[]) => T): T {
    return this.#painter.withPictures({ ...this.#request, unchanged: true, temporary: true }, draw);
  }

  *#sampleLight(count: number): Generator<StepResult, LightSample[]> {
    const { gpu, settings } = this.#request;
    // Views share their key light, so it is read while it is aimed for this one.
    const keyLight = this.#withPictures(() => {
      const light = this.#painter.lights.unshadowedKeyLight;
      return light && { toward: light.position.clone(), irradiance: light.intensity * light.color.g };
    });
    const surroundings = settings.environment?.(gpu);
    const { environmentRotation, environmentIntensity } = settings;
    const state = [
      surroundings?.light.id,
      environmentRotation,
      environmentIntensity,
      keyLight?.irradiance,
      count,
    ];
    const known = remembered.get(this.#painter);
    if (known?.state.every((value, at) => value === state[at])) return known.samples;

    let cells!: Float32Array;
    yield this.#withPictures(() => measureLight(gpu, surroundings)).then((result) => void (cells = result));
    const splitting = sampleLight(cells, keyLight, count);
    let [end, result] = [performance.now() + STEP_MS, splitting.next()];
    for (; !result.done; result = splitting.next()) {
      if (performance.now() < end) continue;
      yield 'timed';
      end = performance.now() + STEP_MS;
    }
    remembered.set(this.#painter, { state, samples: result.value });
    return result.value;
  }

  *#trace(camera: number, samples: LightSample[]): Generator<StepResult, void> {
    const step = <T>(draw: (picture: Picture) => T): T =>
      this.#withPictures((pictures) => draw(pictures[camera]));
    const tracer = step((picture) => new OcclusionTracer(picture));
    this.#tracers.push(tracer);
    const warm = new Set<Object3D>();
    while (step((picture) => warmUpSome(picture, tracer, warm))) yield 'timed';

    function* traceAll(list: LightSample[], perRound: number): Generator<StepResult, void> {
      const rounds = Math.ceil(list.length / perRound);
      for (let round = 0; round < rounds; round++) {
        step((picture) => tracer.beginRound(picture, round));
        yield 'working';
        // Each round takes directions from all over the sphere.
        for (let index = round; index < list.length; index += rounds) {
          step((picture) => tracer.trace(picture, round, index, list[index]));
          yield 'working';
        }
      }
    }
    yield* traceAll(samples.filter(isSoft), IN_A_ROUND.soft);
    step((picture) => tracer.smooth(picture));
    yield 'working';
    yield* traceAll(
      samples.filter((sample) => !isSoft(sample)),
      IN_A_ROUND.sharp,
    );
    this.#occlusion.push(step((picture) => tracer.finish(picture)));
  }
}

/** Building every material's shader at once would hold up a user who comes back just then. True if some are left. */
function warmUpSome(picture: Picture, tracer: OcclusionTracer, warm: Set<Object3D>): boolean {
  const [end, before] = [performance.now() + STEP_MS, warm.size];
  let someLeft = false;
  tracer.warmUp(picture, (object) => {
    if (warm.has(object)) return false;
    someLeft ||= warm.size > before && performance.now() > end;
    if (!someLeft) warm.add(object);
    return !someLeft;
  });
  return someLeft;
}
