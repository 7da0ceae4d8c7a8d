import { float, If, int, select, uint, vec4 } from 'three/tsl';
import { Matrix4 } from 'three/webgpu';
import type { EffectSettings } from '../effect-attributes.js';
import { readContacts } from '../modifiers/contacts.js';
import { highest, lowest } from '../value-types.js';
import { LiveWindow } from './live-window.js';
import { moveVector, randomStream, pcgHash, lifelongRandom } from './maths.js';
import type { Birth } from './modifier.js';
import type { Store } from './store.js';
import type { SystemState, TriggerState } from './system-state.js';
import { type Cell, emptyState, loadState, type State } from './texels.js';
import { type Float, flagOf, floatOf, intOf, matrixOf, ranged, vec2Of, vec3Of } from './uniforms.js';

type Trigger = Exclude<EffectSettings['trigger'], 'none'>;

/** The members of a `ParticleSystem` that following its parent changes or calls. */
interface TriggeredSystem extends SystemState {
  window: LiveWindow;
  trigger?: TriggerState;
  time: number;
  clear(): void;
  runPass(stride: number, spawnOnly: boolean): void;
}

/** The rate of `trigger="frame"` when none is set. It is fixed, so that it looks the same on any display. */
const FRAMES_PER_SECOND = 60;
/** Each particle keeps the children of this many of its latest bounces; older ones are removed. */
const BOUNCES = 4;
/** A parent enters the window this many seconds early, because its age is an inexact sum of floats. */
const MARGIN = 0.01;

/** How many events of one parent can have living children. */
function keptEventsOf({ trigger, rate, lifetime }: EffectSettings, { effect }: SystemState): number {
  if (trigger === 'frame') return Math.ceil((highest(rate) || FRAMES_PER_SECOND) * highest(lifetime)) + 1;
  return trigger === 'collision' && effect.colliders.some(({ kill }) => kill === 'none') ? BOUNCES : 1;
}

/** Adds the parents that may now spawn to the window. A parent that cannot die yet needs no slots. */
function addDueParents({ window, settings, time, dt }: SystemState, parent: SystemState): void {
  const { colliders, modifiers } = parent.effect;
  const anyTime =
    settings.trigger !== 'death' || modifiers.length > 0 || colliders.some(({ kill }) => kill !== 'none');
  const waiting = parent.window.runs.filter(({ end }) => end > window.end);
  const due = anyTime ? waiting.length : waiting.findLastIndex(({ soonest }) => soonest <= time + MARGIN) + 1;
  if (window.size === 0) window.dropTo(parent.store.layout.first);
  for (const run of waiting.slice(0, due))
    window.add({ ...run, soonest: time - dt + lowest(settings.lifetime) });
}

/** Steps a triggered effect, after its parent. Returns whether the parent may yet give it particles. */
export function followParent(system: TriggeredSystem, parent: SystemState | undefined): boolean {
  const { settings, store, dt, capacity } = system;
  if (system.trigger?.window !== parent?.window || !parent) {
    system.clear();
    system.window = new LiveWindow();
    system.trigger = parent && { parent, window: parent.window, burstSize: 1, keptEvents: 1, lifetime: 0 };
  }
  const { trigger, window } = system;
  if (!trigger || !parent) return false;
  system.time = parent.time;
  trigger.lifetime = Math.max(window.size > 0 ? trigger.lifetime : 0, highest(settings.lifetime));
  window.linger = parent.window.linger + trigger.lifetime;
  if (dt === 0) {
    system.runPass(store.layout.stride, true);
    return parent.busy;
  }
  addDueParents(system, parent);
  window.dropTo(window.end - capacity);

  trigger.burstSize = highest(settings.burst) || 1;
  const parentStride = parent.store.layout.stride;
  const keptEvents = keptEventsOf(settings, parent);
  // The stride does not shrink with the settings, because that would remove living particles.
  const wanted = Math.max(parentStride * trigger.burstSize * keptEvents, store.layout.stride);
  const stride = Math.max(1, Math.min(wanted, Math.floor(capacity / Math.max(1, window.size))));
  trigger.keptEvents = Math.max(
    1,
    Math.min(keptEvents, Math.floor(stride / parentStride / trigger.burstSize)),
  );
  system.runPass(stride, false);
  return parent.busy;
}

/** A parent's events, counted from its birth: how many there were before this step and after it. */
interface Events {
  readonly before: Float;
  readonly after: Float;
  /** Seconds from an event to the end of the step. */
  since(event: Float): Float;
}

const EVENTS: Record<Trigger, (parent: State, dt: Float, overdue: Float) => Events> = {
  death: ({ age, lifetime }, _, overdue) => ({
    before: float(0),
    after: float(age.greaterThanEqual(lifetime)),
    since: () => overdue,
  }),
  collision({ contacts, age }, dt) {
    const { count, began, since } = readContacts(contacts);
    return { before: count.sub(float(began)), after: count, since: () => since.mul(dt.min(age)) };
  },
  frame({ age, lifetime, seed }, dt) {
    const given = flagOf(({ settings }) => highest(settings.rate) > 0);
    const rate = select(
      given,
      ranged('rate', lifelongRandom(seed, 4)()).max(1e-6),
      float(FRAMES_PER_SECOND),
    ).toVar();
    // Rounding may count an event in two steps, which spawns the same child again, but never in none.
    return {
      before: age.sub(dt).max(0).mul(rate).floor(),
      after: age.min(lifetime).mul(rate).mul(1.0001).floor(),
      since: (event) => age.sub(event.add(1).div(rate)).max(0),
    };
  },
};

const triggerOf = ({ trigger }: SystemState): TriggerState => trigger as TriggerState;
const parentStore = (system: SystemState): Store => triggerOf(system).parent.store;
const IDENTITY = new Matrix4();

const maySpawn = ({ spawnOnly, settings, hasShape }: SystemState): boolean =>
  !spawnOnly && !settings.inactive && hasShape;

/** The births of a triggered effect: each slot looks at the parent particle that owns it. */
export function parentBirth(trigger: Trigger): (cell: Cell) => Birth {
  return ({ group, member }) => {
    const stride = intOf((system) => parentStore(system).layout.stride);
    const parentGroup = group
      .add(intOf((system) => system.store.next.first - parentStore(system).layout.first))
      .toVar();
    const nth = member.div(stride).toVar();
    const parent = emptyState();
    const stored = parentGroup
      .greaterThanEqual(0)
      .and(parentGroup.lessThan(intOf((system) => parentStore(system).layout.groups)));
    If(stored.and(flagOf(maySpawn)), () =>
      loadState(parent, parentStore, parentGroup.sub(nth).mul(stride).add(member)),
    );

    const dt = floatOf((system) => system.dt);
    const overdue = parent.age.sub(parent.lifetime).clamp(0, dt).toVar();
    const { before, after, since } = EVENTS[trigger](parent, dt, overdue);
    const [burstSize, keptEvents] = [
      intOf((system) => triggerOf(system).burstSize),
      intOf((system) => triggerOf(system).keptEvents),
    ];
    const block = nth.div(burstSize).toVar();
    // Events take turns over the blocks of slots. This finds the latest event that used this slot's block.
    const passed = int(after).sub(block).sub(1).toVar();
    const event = float(passed.div(keptEvents).mul(keptEvents).add(block)).toVar();
    const burstKey = pcgHash(uint(parent.seed)).add(uint(event)).toVar();
    const sizes = vec2Of(({ settings: { burst } }, target) =>
      target.set(highest(burst) ? lowest(burst) : 1, highest(burst) - lowest(burst) + 1),
    );
    const size = sizes.x.add(sizes.y.mul(randomStream(burstKey)())).floor();
    const inBlock = block.lessThan(keptEvents).and(float(nth.sub(block.mul(burstSize))).lessThan(size));
    const happens = parent.lifetime
      .greaterThan(0)
      .and(passed.greaterThanEqual(0))
      .and(event.greaterThanEqual(before))
      .and(inBlock);

    const age = since(event).toVar();
    const fromParent = matrixOf((system, target) => {
      const { settings, effect } = triggerOf(system).parent;
      target.multiplyMatrices(
        system.space.fromWorld,
        settings.space === 'local' ? effect.node.matrixWorld : IDENTITY,
      );
    });
    const parentOrigin = vec3Of((system, target) => target.copy(triggerOf(system).parent.space.origin));
    const place = parent.position.sub(parent.velocity.mul(age.sub(overdue).max(0)));
    const tint = select(
      flagOf(({ effect }) => effect.inheritsTint),
      parent.color,
      vec4(-1),
    ).toVar();
    return {
      happens,
      age,
      offset: moveVector(fromParent, place.sub(parentOrigin)),
      lag: float(0),
      sourceVelocity: moveVector(fromParent, parent.velocity),
      velocity: vec4(0),
      tint: [tint, tint],
      key: pcgHash(burstKey).add(uint(nth)),
      burstKey,
      tintPick: float(-1),
    };
  };
}
