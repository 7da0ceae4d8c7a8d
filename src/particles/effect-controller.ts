import { messageOf } from '../utils/errors.js';
import type { Gpu, ViewContext } from '../base.js';
import type { ParticleSystem } from './engine/particle-system.js';
import type { Effect, Emission } from './types.js';
import { highest } from './value-types.js';

export interface RunnerOwner {
  viewContext(): ViewContext | undefined;
  /** Applies the changes that are waiting. */
  flush(): void;
  /** Whether a file that the effect should not start without is on its way. */
  downloading(): boolean;
  /** Says that the effect's node has changed. */
  changed(): void;
  finished(): void;
}

const PREWARM_STEP = 1 / 30;
/** A long prewarm takes longer steps instead of more. */
const MAX_PREWARM_STEPS = 90;

let engine: typeof import('./engine/particle-system.js') | undefined;

async function loadEngine(): Promise<void> {
  engine = await import('./engine/particle-system.js');
}

/** Takes an effect from its description to a running system, and steps it with the effects inside it. */
export class EffectRunner {
  children: readonly EffectRunner[] = [];
  /** Undefined until its code has loaded. */
  system?: ParticleSystem;
  /** The code that is on its way. It never rejects. */
  loading?: Promise<void>;
  /** Whether it has particles, or will have. */
  busy = false;

  readonly #owner: RunnerOwner;
  #emissions: (Emission & { readonly staleAt: number })[] = [];
  #startedOn?: Gpu;

  constructor(owner: RunnerOwner) {
    this.#owner = owner;
  }

  /** A running effect goes on as it was until the code for the new description is here. */
  configure(effect: Effect): void {
    const missing = engine ? engine.loadFeatures(effect) : loadEngine();
    const loading: Promise<void> | undefined = missing?.then(
      () => {
        if (this.loading === loading) this.configure(effect);
      },
      (error: unknown) => {
        if (this.loading === loading) this.loading = undefined;
        effect.warn(`could not load its code: ${messageOf(error)}`);
      },
    );
    this.loading = loading;
    if (loading) return this.#owner.viewContext()?.track(loading);
    if (this.system) this.system.configure(effect);
    else if (engine) this.system = new engine.ParticleSystem(effect, () => this.#owner.changed());
    this.#owner.changed();
  }

  /** No frames run in a hidden tab. What has waited longer than it would have lived must not come as a flood. */
  emit(emission: Emission, lifetime: number): void {
    const now = performance.now() / 1000;
    while (this.#startedOn && this.#emissions[0]?.staleAt < now) this.#emissions.shift();
    this.#emissions.push({ ...emission, staleAt: now + Math.max(1, lifetime) });
  }

  /** Spawns what `emit()` asked for, without moving on in time. */
  emitNow(viewContext: ViewContext, gpu: Gpu): void {
    if (this.#emissions.length > 0 && !this.#waiting()) this.step(viewContext, gpu, 0);
  }

  reset(): void {
    this.system?.restart();
    for (const child of this.children) child.reset();
  }

  clear(): void {
    this.#emissions = [];
    this.system?.clear();
    for (const child of this.children) child.clear();
  }

  /** Begins afresh at the next step, if it has begun at all. */
  replace(): void {
    this.#startedOn = undefined;
    this.system?.clear();
    for (const child of this.children) child.replace();
  }

  release(): void {
    this.system?.dispose();
    this.system = this.loading = this.#startedOn = undefined;
    this.#emissions = [];
    this.children = [];
    this.busy = false;
  }

  /** Returns whether another step is needed. Time stands still until the effect can start whole. */
  step(viewContext: ViewContext, gpu: Gpu, dt: number, parent?: ParticleSystem): boolean {
    this.#owner.flush();
    if (this.#startedOn !== gpu) {
      if (!this.system || this.#waiting(!parent)) return false;
      this.#startedOn = gpu;
      this.system.start(gpu, parent);
      this.#prewarm(viewContext, gpu, this.system, parent);
    }
    const { system } = this;
    if (!system) return false;
    const emissions = system.hasShape ? this.#emissions.splice(0) : [];
    let busy = system.step(viewContext, dt, emissions, parent);
    this.busy ||= busy || system.spawned;
    for (const child of this.children) busy = child.step(viewContext, gpu, dt, system) || busy;
    system.endStep();
    // After the frame, so that a listener can start it again.
    if (this.busy && !busy) queueMicrotask(() => this.#owner.finished());
    return (this.busy = busy);
  }

  #waiting(withChildren = true): boolean {
    this.#owner.flush();
    if (this.loading || this.#owner.downloading()) return true;
    return withChildren && this.children.some((child) => child.#waiting());
  }

  #prewarm(viewContext: ViewContext, gpu: Gpu, { settings }: ParticleSystem, parent?: ParticleSystem): void {
    const seconds = settings.prewarm === true ? highest(settings.lifetime) : settings.prewarm || 0;
    const steps =
      settings.trigger === 'none' ? Math.min(MAX_PREWARM_STEPS, Math.ceil(seconds / PREWARM_STEP)) : 0;
    const emissions = this.#emissions.splice(0);
    for (let i = 0; i < steps; i++) this.step(viewContext, gpu, seconds / steps, parent);
    this.#emissions = emissions;
  }
}
