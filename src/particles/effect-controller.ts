import { type Gpu, SceneController, type ViewChildElement, type ViewContext } from '../base.js';
import { messageOf } from '../utils/errors.js';
import { isEffect } from './effect-attributes.js';
import type { ParticleSystem } from './engine/particle-system.js';
import type { Effect, Emission, ParticleSnapshot } from './types.js';
import { highest } from './value-types.js';

/** The controller of a file that the effect does not start without. */
type Download = { readonly loading: boolean };

const PREWARM_STEP = 1 / 30;
/** A prewarm that would need more steps than this takes longer steps instead. */
const MAX_PREWARM_STEPS = 90;

let engine: typeof import('./engine/particle-system.js') | undefined;

async function loadEngine(): Promise<void> {
  engine = await import('./engine/particle-system.js');
}

/** Loads the engine on first use, and runs an effect's `ParticleSystem` with those of the effects inside it. */
export class EffectController extends SceneController {
  /** The controllers of the effects inside this one. */
  children: readonly EffectController[] = [];
  /** Whether the effect has particles, or will have. */
  busy = false;

  readonly #downloads: readonly Download[];
  /** Undefined until the engine has loaded. */
  #system?: ParticleSystem;
  /** Settles when the code that the effect needs has loaded. It never rejects. */
  #loading?: Promise<void>;
  #emissions: (Emission & { readonly staleAt: number })[] = [];
  #startedOn?: Gpu;

  constructor(host: ViewChildElement, downloads: readonly Download[]) {
    super(host);
    this.#downloads = downloads;
    // A nested effect is stepped by the effect around it, right after that one's own particles.
    this.everyFrame('simulate', ({ gpu, delta }) => {
      return !isEffect(this.sceneParent) && this.#step(this.viewContext as ViewContext, gpu, delta);
    });
  }

  /** Applies a new description. If that needs more code, the effect runs as it was until the code has loaded. */
  configure(effect: Effect): void {
    const missing = engine ? engine.loadFeatures(effect) : loadEngine();
    const loading: Promise<void> | undefined = missing?.then(
      () => {
        if (this.#loading === loading) this.configure(effect);
      },
      (error: unknown) => {
        if (this.#loading === loading) this.#loading = undefined;
        effect.warn(`could not load its code: ${messageOf(error)}`);
      },
    );
    this.#loading = loading;
    if (loading) return this.waitFor(loading);
    if (this.#system) this.#system.configure(effect);
    else if (engine) this.#system = new engine.ParticleSystem(effect, () => this.invalidate());
    this.invalidate();
  }

  /**
   * Queues particles for the next step. No frames run in a hidden tab, so emissions that have waited longer
   * than `maxWait` seconds are dropped, instead of all appearing at once when the tab is shown.
   */
  emit(emission: Emission, maxWait: number): void {
    const now = performance.now() / 1000;
    while (this.#startedOn && this.#emissions[0]?.staleAt < now) this.#emissions.shift();
    this.#emissions.push({ ...emission, staleAt: now + Math.max(1, maxWait) });
  }

  /** Reads the living particles back, after spawning what `emit()` has asked for. Time does not advance. */
  async readParticles(): Promise<ParticleSnapshot> {
    const { readParticles } = await import('./engine/read-particles.js');
    while (this.#loading) await this.#loading;
    const { viewContext } = this;
    this.node.updateWorldMatrix(true, true);
    if (viewContext?.gpu && this.#emissions.length > 0 && !this.#waiting())
      this.#step(viewContext, viewContext.gpu, 0);
    return readParticles(this.#system, viewContext?.gpu);
  }

  reset(): void {
    this.#system?.restart();
    for (const child of this.children) child.reset();
  }

  clear(): void {
    this.#emissions = [];
    this.#system?.clear();
    for (const child of this.children) child.clear();
  }

  /** Removes the particles, and starts again at the next step as a new effect would, with its prewarm. */
  startOver(): void {
    this.#startedOn = undefined;
    this.#system?.clear();
    for (const child of this.children) child.startOver();
  }

  override hostReleased(): void {
    this.#system?.dispose();
    this.#system = this.#loading = this.#startedOn = undefined;
    this.#emissions = [];
    this.children = [];
    this.busy = false;
  }

  /** Returns whether another step is needed. The effect does not start until all that it needs has loaded. */
  #step(viewContext: ViewContext, gpu: Gpu, dt: number, parent?: ParticleSystem): boolean {
    this.#applyPendingUpdate();
    if (this.#startedOn !== gpu) {
      if (!this.#system || this.#waiting(!parent)) return false;
      this.#startedOn = gpu;
      this.#system.start(gpu, parent);
      this.#prewarm(viewContext, gpu, this.#system, parent);
    }
    const system = this.#system;
    if (!system) return false;
    const emissions = system.hasShape ? this.#emissions.splice(0) : [];
    let busy = system.step(viewContext, dt, emissions, parent);
    this.busy ||= busy || system.spawned;
    for (const child of this.children) busy = child.#step(viewContext, gpu, dt, system) || busy;
    system.endStep();
    // The event is fired after the frame, so that a listener can start the effect again.
    if (this.busy && !busy) queueMicrotask(() => this.host.dispatchEvent(new Event('finish')));
    return (this.busy = busy);
  }

  #applyPendingUpdate(): void {
    if (this.host.isUpdatePending) this.flushUpdate();
  }

  /** Whether code or a file is still loading. */
  #waiting(withChildren = true): boolean {
    this.#applyPendingUpdate();
    if (this.#loading || this.#downloads.some(({ loading }) => loading)) return true;
    return withChildren && this.children.some((child) => child.#waiting());
  }

  #prewarm(viewContext: ViewContext, gpu: Gpu, { settings }: ParticleSystem, parent?: ParticleSystem): void {
    const seconds = settings.prewarm === true ? highest(settings.lifetime) : settings.prewarm || 0;
    const steps =
      settings.trigger === 'none' ? Math.min(MAX_PREWARM_STEPS, Math.ceil(seconds / PREWARM_STEP)) : 0;
    const emissions = this.#emissions.splice(0);
    for (let i = 0; i < steps; i++) this.#step(viewContext, gpu, seconds / steps, parent);
    this.#emissions = emissions;
  }
}
