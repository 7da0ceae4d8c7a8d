import type { PropertyValues } from 'lit';
import { Vector3 } from 'three/webgpu';
import { AssetCache, define, type LoadContext, PlacementController } from '../base.js';
import { messageOf } from '../utils/errors.js';
import { parseUrl } from '../utils/urls.js';
import { copyValue, sameValue } from '../utils/values.js';
import { readEmission, readModifiers } from './arguments.js';
import { type ChildTags, childTagsToJson, GeneratedTags, valuesOf } from './child-tags.js';
import { EffectAttributes, type EffectSettings, usesSource } from './effect-attributes.js';
import { EffectController } from './effect-controller.js';
import { type Definition, type EffectJson, readEffect } from './effect-json.js';
import { MeshController } from './mesh-controller.js';
import type { ParticleCollider } from './particle-collider.js';
import type { ParticleForce } from './particle-force.js';
import { INHERITED_SETTINGS, resolveDefinition, resolveSettings } from './resolve-effect.js';
import { TextureController } from './texture-controller.js';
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
  readonly #generatedTags = new GeneratedTags<ParticleEffect>(this);
  readonly #texture = new TextureController(this);
  readonly #meshes = { source: new MeshController(this, 'source'), mesh: new MeshController(this, 'mesh') };
  readonly #controller = new EffectController(this, [this.sourceController, this.#texture]);
  readonly #placement = new PlacementController(this, () => this.#triggerProblem());

  /** The JSON of the `effect` property, and that of `src`. */
  #assigned?: EffectJson;
  #fetched?: EffectJson;
  /** The JSON merged over the preset. It gives the values of the attributes that are not set. */
  #definition: Definition = {};
  #appliedDefinition?: Definition;
  #modifiers: readonly ParticleModifier[] = [];
  #settings?: EffectSettings;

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
    // The position is read now, so that a page can move the effect and emit again within one frame.
    const inWorld =
      this.viewContext && (this.isSet('space') ? this.space : this.#settings?.space) !== 'local';
    const here = inWorld ? this.node.getWorldPosition(new Vector3()).toArray() : undefined;
    const maxWait = this.view?.paused ? Infinity : highest(this.lifetime);
    this.#controller.emit({ ...emission, position: emission.position ?? here }, maxWait);
    this.invalidate();
  }

  /** Restarts the spawner, and those of the effects inside it. The living particles go on. */
  reset(): void {
    this.#controller.reset();
    this.invalidate();
  }

  /** Removes the living particles, and those of the effects inside it. The spawner goes on. */
  clear(): void {
    this.#controller.clear();
    this.invalidate();
  }

  /** Reads this effect's living particles back from the GPU, without those of the effects inside it. */
  readParticles(): Promise<ParticleSnapshot> {
    return this.#controller.readParticles();
  }

  /** The whole effect as data, with its preset written out and the tags inside it. Modifiers are left out. */
  toJSON(): EffectJson {
    this.#generatedTags.update(this.#definition);
    const values = Object.entries(valuesOf(this, 'children'));
    const given = values.filter(([name]) => name !== 'preset' && this.#isGiven(name));
    return { version: 1, ...Object.fromEntries(given), ...childTagsToJson(this.#childTags()) } as EffectJson;
  }

  protected override defaultFor(property: string): unknown {
    return this.#definition[property];
  }

  protected override load(url: string, context: LoadContext): Promise<Definition> {
    return files.use(url, context, async (shared) =>
      (await import('./load-effect.js')).loadEffect(url, shared),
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
    this.#applyDefinition();
    const previous = this.#settings;
    const outer = this.#outer && this.#outer.#settings;
    const settings = (this.#settings = resolveSettings(this, (name) => this.#isGiven(name), outer));
    const tags = this.#childTags();
    if (INHERITED_SETTINGS.some((name) => settings[name] !== previous?.[name])) {
      for (const child of tags.children) child.requestUpdate();
    }
    if (settings.trigger !== previous?.trigger) this.#placement.check();
    this.#texture.load(settings.texture, () => this.#effectUrls);
    this.#meshes.source.follow(usesSource(settings) ? settings.source : null);
    this.#meshes.mesh.follow(settings.mesh);
    this.#controller.children = tags.children.map((child) => child.#controller);
    this.#controller.configure(this.#describe(settings, tags));
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    if (previous instanceof ParticleEffect) previous.requestUpdate();
    this.#outer?.requestUpdate();
    this.requestUpdate();
  }

  protected override release(): void {
    super.release();
    this.#settings = undefined;
  }

  /** The effect that this one is nested in. */
  get #outer(): ParticleEffect | undefined {
    return this.sceneParent instanceof ParticleEffect ? this.sceneParent : undefined;
  }

  #childTags(): ChildTags<ParticleEffect> {
    // An element has scene children only while it is in a document.
    return this.#generatedTags.mergeWith(this.isConnected ? this.sceneChildren : [...this.children]);
  }

  /** Whether an attribute, the JSON or the preset sets a property. */
  #isGiven(property: string): boolean {
    return this.isSet(property) || property in this.#definition;
  }

  #redefine(): void {
    const json = (this.#assigned ?? this.#fetched ?? {}) as Definition;
    const definition = resolveDefinition(json, this.isSet('preset') ? this.preset : undefined);
    if (!sameValue(definition, this.#definition)) this.#definition = definition;
    this.requestUpdate();
  }

  #applyDefinition(): void {
    const [definition, previous] = [this.#definition, this.#appliedDefinition];
    if (definition === previous) return;
    this.#appliedDefinition = definition;
    // A new preset starts over. Any other edit keeps the particles, and replays an effect that has finished.
    if (previous && definition.preset !== previous.preset) this.#controller.startOver();
    else if (!this.#controller.busy) this.#controller.reset();
    this.#generatedTags.update(definition);
  }

  #describe(settings: EffectSettings, { forces, colliders }: ChildTags<ParticleEffect>): Effect {
    const describeTag = (tag: ParticleForce | ParticleCollider, list: 'forces' | 'colliders'): unknown => ({
      ...valuesOf(tag, list),
      node: tag.modifierController.object,
    });
    return {
      label: this.#label,
      node: this.node,
      settings,
      inheritsTint: !this.#isGiven('tint'),
      forces: forces.map((tag) => describeTag(tag, 'forces') as Force),
      colliders: colliders.map((tag) => describeTag(tag, 'colliders') as Collider),
      modifiers: this.#modifiers,
      map: this.#texture.texture,
      meshes: (name, meshesOf) => this.#meshes[name].meshes(meshesOf),
      warn: this.#warn,
    };
  }

  get #label(): string {
    const names = [this.id && `#${this.id}`, this.preset !== 'none' && this.preset, this.src];
    const outer = this.#outer ? `${this.#outer.#label} > ` : '';
    return [`${outer}particle-effect`, ...names].filter(Boolean).join(' ').slice(0, 200);
  }

  /** The URLs of its own JSON and of that of the effects around it, any of which may have named its texture. */
  get #effectUrls(): string[] {
    const own = this.src ? parseUrl(this.src, this.baseURI)?.href : undefined;
    return [...(own ? [own] : []), ...(this.#outer ? this.#outer.#effectUrls : [])];
  }

  #triggerProblem(): string | undefined {
    if (!this.sceneParent || this.#outer || this.trigger === 'none') return undefined;
    return `spawns nothing here. With trigger="${this.trigger}" it belongs directly inside a <particle-effect>.`;
  }
}

define('particle-effect', ParticleEffect);

declare global {
  interface HTMLElementTagNameMap {
    'particle-effect': ParticleEffect;
  }
}
