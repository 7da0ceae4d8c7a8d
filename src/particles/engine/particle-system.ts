import type { Gpu, Lease, ViewContext } from '../../base.js';
import { Drawing } from '../drawing/drawing.js';
import type { SceneDepth } from '../drawing/scene-depth.js';
import type { Trail } from '../drawing/trail.js';
import { DEFAULT_CAPACITY, type EffectSettings, usesSource } from '../effect-attributes.js';
import type { Samples } from '../modifiers/mesh-shapes.js';
import type { Effect, Emission } from '../types.js';
import { highest, lowest } from '../value-types.js';
import { batchBirth, BATCHES_PER_PASS, type PlacedBatch, setBatches } from './batches.js';
import { EmitterSpace } from './emitter-space.js';
import { features } from './features.js';
import { KeyedResource } from './keyed-resource.js';
import { layersPerPass, texelLimit } from './limits.js';
import { LiveWindow } from './live-window.js';
import { modifiersOf, namesIn } from './modifier-list.js';
import { leasePass, type Pass } from './pass.js';
import { type Batch, mixSeed, Spawner } from './spawner.js';
import { Store } from './store.js';
import type { SystemState, TriggerState } from './system-state.js';
import { STATE_LAYERS } from './texels.js';
import { updateShader } from './update-shader.js';

export { loadFeatures } from './features.js';

/** Steps of the golden ratio never land near the last one, so bursts in a row differ in tint. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** One effect on the GPU. `SystemState` describes its public fields. */
export class ParticleSystem implements SystemState {
  declare effect: Effect;
  declare settings: EffectSettings;
  declare gpu: Gpu;
  declare viewContext: ViewContext;
  readonly space = new EmitterSpace();
  readonly store: Store;
  readonly drawing: Drawing;
  window = new LiveWindow();
  trigger?: TriggerState;
  capacity = 0;
  seed = 0;
  time = 0;
  dt = 0;
  elapsed = 0;
  steps = 0;
  spawnOnly = false;
  expiring = 0;
  busy = false;
  /** Whether the last step spawned any particles. */
  spawned = false;

  readonly #updatePass = new KeyedResource<Lease<Pass>>();
  readonly #trail = new KeyedResource<Trail>();
  readonly #samples = new KeyedResource<Samples>();
  readonly #colliderDepth = new KeyedResource<Lease<SceneDepth>>();
  #spawner?: Spawner;
  #spawnCount = 0;
  #batchCount = 0;
  #childCount = 0;
  #compiled?: Pass;
  #texelLimit = 0;
  #refusedCapacity = 0;

  constructor(effect: Effect, nodeChanged: () => void) {
    this.store = new Store(effect.label, STATE_LAYERS);
    this.drawing = new Drawing(this, nodeChanged);
    this.configure(effect);
  }

  get trail(): Trail | undefined {
    return this.#trail.value;
  }

  get samples(): Samples | undefined {
    return this.#samples.value;
  }

  get colliderDepth(): SceneDepth | undefined {
    return this.#colliderDepth.value?.value;
  }

  get hasShape(): boolean {
    return !usesSource(this.settings) || Boolean(this.samples?.count);
  }

  configure(effect: Effect): void {
    const { settings, label } = effect;
    const old = this.settings as EffectSettings | undefined;
    this.effect = effect;
    this.settings = settings;
    this.store.rename(label);
    if (old && (old.space !== settings.space || old.trigger !== settings.trigger)) this.clear();
    if (old?.space !== settings.space || (old.inactive && !settings.inactive)) this.space.forgetMotion();
    if (old?.seed !== settings.seed) this.restart();

    const modifiers = modifiersOf(effect);
    const { trigger } = settings;
    const triggered = trigger !== 'none';
    const name = `particle update: ${namesIn(modifiers, 'update')}, trigger ${trigger}`;
    const birthOf = triggered ? features.trigger.parentBirth(trigger) : batchBirth;
    this.#updatePass.update(name, () =>
      leasePass(name, (start, end) => updateShader({ modifiers, birthOf, triggered }, start, end)),
    );
    this.#trail.update(settings.trail > 0, () => new features.trail.Trail(label));
    if (usesSource(settings)) features.meshShapes.updateSamples(effect, this.#samples);
    else this.#samples.clear();
    this.drawing.configure(modifiers);
  }

  /** Starts the effect on a GPU. It is called again with the replacement when that GPU is lost. */
  start(gpu: Gpu, parent?: ParticleSystem): void {
    const layers = layersPerPass(gpu);
    // Only the outermost effect warns, so that nested effects do not repeat it.
    if (layers === 0 && !parent)
      this.effect.warn('shows nothing: this GPU cannot draw into float textures (EXT_color_buffer_float).');
    this.#texelLimit = layers === 0 ? 0 : texelLimit(gpu);
    this.#compiled = undefined;
    this.clear();
    this.restart();
    if (this.gpu !== gpu) this.store.reset(layers || 1);
    this.gpu = gpu;
  }

  restart(): void {
    this.#spawner = undefined;
    this.#spawnCount = this.#batchCount = this.steps = this.elapsed = 0;
    this.space.forgetMotion();
  }

  clear(): void {
    this.window.linger = 0;
    this.window.dropTo(this.window.end);
    this.trigger = undefined;
    this.endStep();
  }

  /** Returns whether it has particles or will have. Step the effects inside it next, then `endStep`. */
  step(
    viewContext: ViewContext,
    dt: number,
    emissions: readonly Emission[],
    parent?: ParticleSystem,
  ): boolean {
    if (this.#texelLimit === 0) return false;
    const { settings, effect } = this;
    this.viewContext = viewContext;
    this.dt = dt;
    this.time += dt;
    this.elapsed += dt;
    this.#childCount = 0;
    this.spawned = false;
    this.capacity = this.#allowedCapacity();
    this.space.update(effect.node, settings.space === 'local', dt);
    const childIndex = parent ? parent.#childCount++ : 0;
    if (this.steps === 0) this.seed = this.#pickSeed(parent, childIndex);
    if (dt > 0) this.steps++;
    const collides = effect.colliders.some(({ shape }) => shape === 'depth');
    this.#colliderDepth.update(collides && viewContext, () =>
      features.depth.leaseDepth(viewContext, 'colliders'),
    );

    this.busy =
      settings.trigger === 'none' ? this.#spawn(emissions) : features.trigger.followParent(this, parent);
    this.trail?.record(this);
    this.drawing.grown(this.store.count);
    return (this.busy ||= this.window.expiredBy(this.time) < this.window.end);
  }

  /** Drops the dead particles. Call it after the effects inside this one have spawned from them. */
  endStep(): void {
    this.window.dropTo(this.window.expiredBy(this.time));
    if (this.window.size > 0) return;
    this.store.clear();
    this.trail?.store.clear();
  }

  /** Steps the window's particles. An empty effect also runs once, so that its shader compiles early. */
  runPass(stride: number, spawnOnly: boolean, adding = false): void {
    const { window, store } = this;
    const pass = (this.#updatePass.value as Lease<Pass>).value;
    if (pass === this.#compiled && !adding && (spawnOnly || window.size === 0)) return;
    this.#compiled = pass;
    this.spawnOnly = spawnOnly;
    this.expiring = window.expiredBy(this.time) - window.first;
    this.colliderDepth?.captureFirstCamera(this);
    pass.write(this, store, { first: window.first, groups: window.size, stride });
  }

  dispose(): void {
    for (const resource of [this.#updatePass, this.#trail, this.#samples, this.#colliderDepth])
      resource.clear();
    this.drawing.dispose();
    this.store.dispose();
  }

  #spawn(emissions: readonly Emission[]): boolean {
    const { settings, dt } = this;
    if (!this.hasShape) {
      this.runPass(1, dt === 0);
      return false;
    }
    const spawner =
      dt > 0 ? (this.#spawner ??= new Spawner(this.seed)) : (this.#spawner ?? new Spawner(this.seed));
    const emitted = emissions.map((emission) => ({ ...emission, age: dt, spacing: 0 }));
    const batches = [...emitted, ...spawner.advance(settings, dt)].filter(({ count }) => count > 0);
    this.spawned = batches.length > 0;
    let done = 0;
    do {
      const placed = batches.slice(done, done + BATCHES_PER_PASS).map((batch) => this.#place(batch));
      const [size, { window }] = [this.window.size, this];
      window.dropTo(window.end - this.capacity);
      setBatches(
        placed.map((batch) => ({ ...batch, start: batch.start - window.first })),
        this.space,
      );
      this.runPass(1, dt === 0 || done > 0, placed.length > 0 || size > window.size);
    } while ((done += BATCHES_PER_PASS) < batches.length);
    return spawner.pending(settings);
  }

  /** Gives a batch its serial numbers. If it exceeds the capacity, only its youngest particles are born. */
  #place(batch: Batch): PlacedBatch {
    const { window, settings, time } = this;
    const count = Math.min(batch.count, this.capacity);
    const age = Math.max(0, batch.age - (batch.count - count) * batch.spacing) || 0;
    const [start, key] = [window.end, this.#spawnCount];
    const soonest = time - age + lowest(settings.lifetime);
    const latest = time - age + (count - 1) * batch.spacing + highest(settings.lifetime);
    window.add({ end: start + count, soonest, latest });
    this.#spawnCount += count;
    const tintPick = (this.seed / 2 ** 32 + this.#batchCount++ * GOLDEN_STEP) % 1;
    return { ...batch, count, age, start, key, tintPick };
  }

  #allowedCapacity(): number {
    const { capacity, trail } = this.settings;
    const limit = Math.floor(this.#texelLimit / (trail > 0 ? features.trail.SAMPLES : 1));
    if (capacity <= limit) return capacity;
    if (capacity !== this.#refusedCapacity && capacity !== DEFAULT_CAPACITY) {
      const most = `This GPU's limit is ${limit} particles${trail > 0 ? ' with trails' : ''}.`;
      this.effect.warn(`cannot use capacity="${capacity}", and uses the default. ${most}`);
    }
    this.#refusedCapacity = capacity;
    return Math.min(DEFAULT_CAPACITY, limit);
  }

  /** Without a seed, copies of an effect in different places differ, and a page still repeats exactly. */
  #pickSeed(parent: ParticleSystem | undefined, childIndex: number): number {
    const { seed } = this.settings;
    if (seed !== null) return mixSeed(seed | 0, seed / 2 ** 32);
    if (parent) return mixSeed(parent.seed, childIndex);
    const place = this.effect.node.matrixWorld.elements.slice(12, 15);
    return place.reduce((mixed, coordinate) => mixSeed(mixed, Math.round(coordinate * 1000)), 1);
  }
}
