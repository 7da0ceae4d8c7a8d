import type { PropertyValues } from 'lit';
import { type Texture, Vector3 } from 'three/webgpu';
import {
  AssetCache,
  AssetController,
  define,
  type LoadContext,
  loadNamedFile,
  loadTexture,
  type ViewContext,
} from '../base.js';
import { parseUrl, resolveUrl } from '../utils/urls.js';
import { copyValue, sameValue } from '../utils/values.js';
import { messageOf } from '../utils/errors.js';
import { readEmission, readModifiers } from './arguments.js';
import { EffectAttributes, type EffectSettings, usesSource } from './effect-attributes.js';
import { type Definition, type EffectJson, overlay, readEffect } from './effect-json.js';
import { ownerOf } from './modifier-controller.js';
import { EffectParts, valuesOf } from './effect-parts.js';
import { EffectRunner } from './effect-controller.js';
import { MeshLink } from './mesh-controller.js';
import { PRESETS } from './presets.js';
import type { Collider, Effect, EmitOptions, Force, ParticleModifier, ParticleSnapshot } from './types.js';
import { highest } from './value-types.js';

const files = new AssetCache<Definition>();

/**
 * Particles that are simulated and drawn on the GPU. Put `<particle-force>`, `<particle-collider>`
 * and other effects inside it. Changing a number compiles nothing, and keeps the living particles.
 *
 * @summary A GPU particle system.
 * @tag particle-effect
 * @fires {Event} finish - Its last particle and those of the effects inside it have died, and no more are due.
 */
export class ParticleEffect extends EffectAttributes {
  readonly #warn = (message: string): void => this.warn(message);
  readonly #parts = new EffectParts(this);
  readonly #runner = new EffectRunner({
    viewContext: () => this.viewContext,
    flush: () => void (this.isUpdatePending && this.flushUpdate()),
    downloading: () => Boolean(this.sourceController.loading || this.#image.pending),
    changed: () => this.invalidate(),
    finished: () => this.dispatchEvent(new Event('finish')),
  });
  readonly #image = new AssetController<Texture>(this, {
    show: (map) => {
      this.#map = map;
      this.requestUpdate();
    },
  });
  readonly #links = {
    source: new MeshLink('source', { element: this, changed: () => this.requestUpdate() }),
    mesh: new MeshLink('mesh', { element: this, changed: () => this.requestUpdate() }),
  };

  #assigned?: EffectJson;
  #fetched?: EffectJson;
  /** The preset with the JSON over it. */
  #definition: Definition = {};
  #made?: Definition;
  #modifiers: readonly ParticleModifier[] = [];
  #textureUrl: string | null = null;
  #map?: Texture;
  #settings?: EffectSettings;
  #triggerCheck?: ReturnType<typeof setTimeout>;

  constructor() {
    super();
    // An effect inside another is stepped by it, right after its particles.
    this.everyFrame('simulate', ({ gpu, delta }) => {
      return !this.#outer && this.#runner.step(this.viewContext as ViewContext, gpu, delta);
    });
  }

  /** The effect as JSON, in place of `src`. Many tags can share one. Attributes override it. */
  get effect(): EffectJson | null {
    return copyValue(this.#assigned ?? this.#fetched ?? null);
  }

  set effect(json: EffectJson | string | null | undefined) {
    const previous = this.#assigned;
    this.#assigned = undefined;
    try {
      if (json) this.#assigned = readEffect(typeof json === 'string' ? JSON.parse(json) : json);
    } catch (error) {
      this.warn(`cannot use its effect property: ${messageOf(error)}.`);
    }
    if (!sameValue(previous, this.#assigned)) this.#redefine();
  }

  /** Functions that add TSL to the effect's shaders. Effects with the same functions share shaders. */
  get modifiers(): ParticleModifier[] {
    return [...this.#modifiers];
  }

  set modifiers(list: readonly ParticleModifier[] | null | undefined) {
    this.#modifiers = readModifiers(list, this.#warn);
    this.requestUpdate();
  }

  /** Spawns particles in the next frame, beside those of `rate` and `burst`. Every call counts. */
  emit(count = 1, options: EmitOptions = {}): void {
    if (this.trigger !== 'none')
      return this.warn('cannot emit(): with a trigger, it spawns from its parent.');
    const emission = readEmission(count, options, this.#warn);
    // The place of this moment, so that a page can move the effect and emit again in one frame.
    const inWorld =
      this.viewContext && (this.isSet('space') ? this.space : this.#settings?.space) !== 'local';
    const here = inWorld ? this.node.getWorldPosition(new Vector3()).toArray() : undefined;
    const patience = this.view?.paused ? Infinity : highest(this.lifetime);
    this.#runner.emit({ ...emission, position: emission.position ?? here }, patience);
    this.invalidate();
  }

  /** Restarts the spawner, and those of the effects inside it. The living particles go on. */
  reset(): void {
    this.#runner.reset();
    this.invalidate();
  }

  /** Removes the living particles, and those of the effects inside it. The spawner goes on. */
  clear(): void {
    this.#runner.clear();
    this.invalidate();
  }

  /** Reads this effect's living particles back from the GPU, without those of the effects inside it. */
  async readParticles(): Promise<ParticleSnapshot> {
    const { readParticles } = await import('./extras/read-particles.js');
    while (this.#runner.loading) await this.#runner.loading;
    const { viewContext } = this;
    this.node.updateWorldMatrix(true, true);
    if (viewContext?.gpu) this.#runner.emitNow(viewContext, viewContext.gpu);
    return readParticles(this.#runner.system, viewContext?.gpu);
  }

  /** The whole effect as data, with its preset written out and the tags inside it. Modifiers are left out. */
  toJSON(): EffectJson {
    this.#parts.make(this.#definition);
    const values = Object.entries(valuesOf(this, 'children'));
    const given = values.filter(([name]) => name !== 'preset' && this.#isGiven(name));
    return { version: 1, ...Object.fromEntries(given), ...this.#parts.toJSON() } as EffectJson;
  }

  /** @internal */
  notePart(part: HTMLElement, present = true): void {
    this.#parts.note(part, present);
    this.requestUpdate();
  }

  protected override defaultValue(property: string): unknown {
    return this.#definition[property];
  }

  protected override load(url: string, context: LoadContext): Promise<Definition> {
    return files.use(url, context, async (shared) =>
      (await import('./extras/load-effect.js')).loadEffect(url, shared),
    );
  }

  protected override show(json: Record<string, unknown> | undefined): void {
    this.#fetched = json as EffectJson | undefined;
    this.#redefine();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'preset') this.#redefine();
    if (property === 'src' && this.src) this.effect = null;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    this.#makeParts();
    const settings = this.#resolveSettings();
    const children = this.#parts.list('children');
    const previous = this.#settings;
    this.#settings = settings;
    const passedOn = ['space', 'debug', 'inactive'] as const;
    if (passedOn.some((name) => settings[name] !== previous?.[name])) {
      for (const child of children) child.requestUpdate();
    }
    if (settings.trigger !== 'none' && settings.trigger !== previous?.trigger) this.#checkTriggerSoon();
    this.#loadTexture(settings.texture);
    this.#links.source.follow(usesSource(settings) ? settings.source : null);
    this.#links.mesh.follow(settings.mesh);
    this.#runner.children = children.map((child) => child.#runner);
    this.#runner.configure(this.#describe(settings));
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    ownerOf(previous)?.notePart(this, false);
    this.#outer?.notePart(this);
    // Its ids may now belong to another tree.
    this.#unlink();
    if (this.sceneParent && this.trigger !== 'none') this.#checkTriggerSoon();
    this.requestUpdate();
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    if (this.#runner.loading) this.viewContext?.track(this.#runner.loading);
  }

  protected override release(): void {
    super.release();
    this.#runner.release();
    this.#loadTexture(null);
    this.#unlink();
    this.#settings = undefined;
  }

  get #outer(): ParticleEffect | undefined {
    return this.sceneParent instanceof ParticleEffect ? this.sceneParent : undefined;
  }

  #unlink(): void {
    for (const link of Object.values(this.#links)) link.follow(null);
  }

  #isGiven(property: string): boolean {
    return this.isSet(property) || property in this.#definition;
  }

  #redefine(): void {
    const json = (this.#assigned ?? this.#fetched ?? {}) as Definition;
    const preset = (this.isSet('preset') ? this.preset : json.preset) as EffectSettings['preset'] | undefined;
    const base = preset && preset !== 'none' ? readEffect({ version: 1, ...PRESETS[preset] }) : {};
    const definition = { ...overlay(base, json), ...(preset && { preset }) };
    if (!sameValue(definition, this.#definition)) this.#definition = definition;
    this.requestUpdate();
  }

  #makeParts(): void {
    const [definition, made] = [this.#definition, this.#made];
    if (definition === made) return;
    this.#made = definition;
    // Another preset is another effect. An edit keeps the particles, and shows again one that is over.
    const replaced = definition.preset !== made?.preset;
    if (made && replaced) this.#runner.replace();
    else if (!this.#runner.busy) this.#runner.reset();
    this.#parts.make(definition);
  }

  #resolveSettings(): EffectSettings {
    const settings = valuesOf(this, 'children') as unknown as EffectSettings;
    const outer = this.#outer && this.#outer.#settings;
    if (!this.#isGiven('emitFrom') && settings.shape === 'mesh') settings.emitFrom = 'surface';
    if (!outer) return settings;
    if (!this.#isGiven('space')) settings.space = outer.space;
    if (!this.#isGiven('debug')) settings.debug = outer.debug;
    // The living parents of a triggered effect go on, so their children do too.
    if (settings.trigger === 'none') settings.inactive ||= outer.inactive;
    // A trigger has a default count, which an explicit zero must not get.
    else if (this.#isGiven('rate') || this.#isGiven('burst'))
      settings.inactive ||= highest(settings.rate) + highest(settings.burst) === 0;
    return settings;
  }

  #describe(settings: EffectSettings): Effect {
    const parts = (list: 'forces' | 'colliders'): unknown[] =>
      this.#parts.list(list).map((part) => ({ ...valuesOf(part, list), node: part.placement }));
    return {
      label: this.#label,
      node: this.node,
      settings,
      inheritsTint: !this.#isGiven('tint'),
      forces: parts('forces') as Force[],
      colliders: parts('colliders') as Collider[],
      modifiers: this.#modifiers,
      map: this.#map,
      meshes: (name, meshesOf) => this.#links[name].meshes(meshesOf),
      warn: this.#warn,
    };
  }

  get #label(): string {
    const names = [this.id && `#${this.id}`, this.preset !== 'none' && this.preset, this.src];
    const outer = this.#outer ? `${this.#outer.#label} > ` : '';
    return [`${outer}particle-effect`, ...names].filter(Boolean).join(' ').slice(0, 200);
  }

  /** The URLs of its own JSON and of that of the effects around it, any of which may have named its texture. */
  get #files(): string[] {
    const own = this.src ? parseUrl(this.src, this.baseURI)?.href : undefined;
    return [...(own ? [own] : []), ...(this.#outer ? this.#outer.#files : [])];
  }

  #loadTexture(texture: string | null): void {
    if (texture === this.#textureUrl) return;
    this.#textureUrl = texture;
    if (!texture) return this.#image.clear();
    const load = async (context: LoadContext): Promise<Texture> => {
      const url = resolveUrl(texture, this.baseURI);
      return loadNamedFile(url, this.#files, (at) => loadTexture(at, context));
    };
    this.#image.load({ name: texture, load });
  }

  #checkTriggerSoon(): void {
    clearTimeout(this.#triggerCheck);
    this.#triggerCheck = setTimeout(() => {
      if (!this.sceneParent || this.#outer || this.trigger === 'none') return;
      this.warn(
        `spawns nothing here. With trigger="${this.trigger}" it belongs directly inside a <particle-effect>.`,
      );
    });
  }
}

define('particle-effect', ParticleEffect);

declare global {
  interface HTMLElementTagNameMap {
    'particle-effect': ParticleEffect;
  }
}
