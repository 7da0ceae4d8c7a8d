import { float, If, int, select, uint, vec4 } from 'three/tsl';
import { Matrix4 } from 'three/webgpu';
import type { EffectSettings } from '../effect-attributes.js';
import { type Float, flagOf, floatOf, intOf, matrixOf, ranged, vec2Of, vec3Of } from '../engine/inputs.js';
import { LiveWindow } from '../engine/live-window.js';
import { moveVector, randomStream, scramble, traits } from '../engine/maths.js';
import type { Birth } from '../engine/modifier.js';
import type { ParticleSystem } from '../engine/particle-system.js';
import type { Store } from '../engine/store.js';
import { type Cell, emptyState, loadState, type State } from '../engine/texels.js';
import { readContacts } from '../modifiers/contacts.js';
import { highest, lowest } from '../value-types.js';

type Trigger = Exclude<EffectSettings['trigger'], 'none'>;

/**
 * A triggered effect gathers from its parent, since WebGL cannot append. Each parent particle owns
 * a block of slots: `rounds` events, of `brood` children each. The oldest event's are reused.
 */
export interface Family {
  readonly parent: ParticleSystem;
  /** The parent's window. It has another once its serial numbers mean something else. */
  readonly window: LiveWindow;
  brood: number;
  rounds: number;
  /** The longest lifetime that any of the living may have. */
  lifetime: number;
}

/** `trigger="frame"` without a rate: a fixed count, so that it looks the same on any display. */
const FRAMES_PER_SECOND = 60;
/** The children of this many bounces of one particle can live at once. */
const BOUNCES = 4;
/** Takes in a parent a little early, since its age is a sum of floats. */
const MARGIN = 0.01;

/** How many events of one parent can have living children. */
function roundsOf({ trigger, rate, lifetime }: EffectSettings, { effect }: ParticleSystem): number {
  if (trigger === 'frame') return Math.ceil((highest(rate) || FRAMES_PER_SECOND) * highest(lifetime)) + 1;
  return trigger === 'collision' && effect.colliders.some(({ kill }) => kill === 'none') ? BOUNCES : 1;
}

/** Takes the parents that may now have children into the window. Those that cannot yet die take no room. */
function admit({ window, settings, time, dt }: ParticleSystem, parent: ParticleSystem): void {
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
export function followParent(system: ParticleSystem, parent: ParticleSystem | undefined): boolean {
  const { settings, store, dt, capacity } = system;
  if (system.family?.window !== parent?.window || !parent) {
    system.clear();
    system.window = new LiveWindow();
    system.family = parent && { parent, window: parent.window, brood: 1, rounds: 1, lifetime: 0 };
  }
  const { family, window } = system;
  if (!family || !parent) return false;
  system.time = parent.time;
  family.lifetime = Math.max(window.size > 0 ? family.lifetime : 0, highest(settings.lifetime));
  window.linger = parent.window.linger + family.lifetime;
  if (dt === 0) {
    system.runPass(store.layout.stride, true);
    return parent.busy;
  }
  admit(system, parent);
  window.dropTo(window.end - capacity);

  family.brood = highest(settings.burst) || 1;
  const parentStride = parent.store.layout.stride;
  const rounds = roundsOf(settings, parent);
  // A smaller budget must not cut off the living.
  const wanted = Math.max(parentStride * family.brood * rounds, store.layout.stride);
  const stride = Math.max(1, Math.min(wanted, Math.floor(capacity / Math.max(1, window.size))));
  family.rounds = Math.max(1, Math.min(rounds, Math.floor(stride / parentStride / family.brood)));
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
    const rate = select(given, ranged('rate', traits(seed, 4)()).max(1e-6), float(FRAMES_PER_SECOND)).toVar();
    // Rounding may count an event in two steps, which spawns the same child again, but never in none.
    return {
      before: age.sub(dt).max(0).mul(rate).floor(),
      after: age.min(lifetime).mul(rate).mul(1.0001).floor(),
      since: (event) => age.sub(event.add(1).div(rate)).max(0),
    };
  },
};

const familyOf = ({ family }: ParticleSystem): Family => family as Family;
const parentStore = (system: ParticleSystem): Store => familyOf(system).parent.store;
const IDENTITY = new Matrix4();

const maySpawn = ({ holding, settings, hasShape }: ParticleSystem): boolean =>
  !holding && !settings.inactive && hasShape;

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
    const [brood, rounds] = [
      intOf((system) => familyOf(system).brood),
      intOf((system) => familyOf(system).rounds),
    ];
    const round = nth.div(brood).toVar();
    // The latest event whose turn this slot's round is.
    const passed = int(after).sub(round).sub(1).toVar();
    const event = float(passed.div(rounds).mul(rounds).add(round)).toVar();
    const burstKey = scramble(uint(parent.seed)).add(uint(event)).toVar();
    const sizes = vec2Of(({ settings: { burst } }, target) =>
      target.set(highest(burst) ? lowest(burst) : 1, highest(burst) - lowest(burst) + 1),
    );
    const size = sizes.x.add(sizes.y.mul(randomStream(burstKey)())).floor();
    const inRound = round.lessThan(rounds).and(float(nth.sub(round.mul(brood))).lessThan(size));
    const happens = parent.lifetime
      .greaterThan(0)
      .and(passed.greaterThanEqual(0))
      .and(event.greaterThanEqual(before))
      .and(inRound);

    const age = since(event).toVar();
    const fromParent = matrixOf((system, target) => {
      const { settings, effect } = familyOf(system).parent;
      target.multiplyMatrices(
        system.space.fromWorld,
        settings.space === 'local' ? effect.node.matrixWorld : IDENTITY,
      );
    });
    const parentOrigin = vec3Of((system, target) => target.copy(familyOf(system).parent.space.origin));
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
      carried: moveVector(fromParent, parent.velocity),
      velocity: vec4(0),
      tint: [tint, tint],
      key: scramble(burstKey).add(uint(nth)),
      burstKey,
      turn: float(-1),
    };
  };
}
