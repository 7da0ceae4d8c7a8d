import { float, Fn, If, mix, outputStruct, property, uint, vec3, vec4 } from 'three/tsl';
import type { NodeBuilder } from 'three/webgpu';
import { inBall, movePoint, moveVector, randomStream, pcgHash } from './maths.js';
import { type Birth, type BuildInfo, buildInfoOf, type Modifier } from './modifier.js';
import { mixSeed } from './spawner.js';
import type { Store } from './store.js';
import type { SystemState } from './system-state.js';
import { type Cell, cellOf, emptyState, loadState, packState, type State } from './texels.js';
import { flagOf, type Float, type Float4, floatOf, intOf, matrixOf, ranged, uintOf } from './uniforms.js';

export interface UpdateShaderOptions {
  readonly modifiers: readonly Modifier[];
  readonly birthOf: (cell: Cell) => Birth;
  readonly triggered: boolean;
}

/** A sum of float steps may fall this share short of the lifetime that it should reach. */
const AGE_ROUNDING = 2e-5;
/** A lifetime must stay above 0, because 0 marks an empty slot. */
const SHORTEST_LIFE = 1e-9;

export const ownStore = ({ store }: SystemState): Store => store;

/** Spawns a particle. The modifiers work in the emitter's own space, and the result is then moved out of it. */
function start(particle: State, birth: Birth, modifiers: readonly Modifier[], build: BuildInfo): void {
  const seed = uintOf((system) => system.seed);
  const random = randomStream(pcgHash(birth.key).bitXor(seed));
  const burstRandom = randomStream(pcgHash(birth.burstKey).add(seed).add(uint(1)));
  const { position, velocity, lifetime } = particle;
  for (const zeroed of [particle.age, particle.contacts]) zeroed.assign(0);
  for (const zeroed of [position, velocity]) zeroed.assign(vec3(0));
  particle.size.assign(1);
  particle.seed.assign(random().mul(65535).floor().add(1));
  lifetime.assign(ranged('lifetime', random()));
  const context = { particle, dt: birth.age, random, build, birth, burstRandom, outward: vec3(0).toVar() };
  for (const modifier of modifiers) modifier.start?.(context);
  lifetime.assign(lifetime.min(ranged('lifetime', float(0)).max(ranged('lifetime', float(1)))));

  position.addAssign(inBall(burstRandom).mul(floatOf(({ settings }) => settings.scatter)));
  const now = matrixOf(({ space }, target) => target.copy(space.matrix));
  const before = matrixOf(({ space }, target) => target.copy(space.previous));
  const lag = birth.lag.toVar();
  position.assign(mix(movePoint(now, position), movePoint(before, position), lag).add(birth.offset));
  velocity.assign(mix(moveVector(now, velocity), moveVector(before, velocity), lag));
  velocity.addAssign(birth.velocity.xyz.add(birth.sourceVelocity.mul(ranged('inheritVelocity', random()))));
}

/** Ages a particle, applies the forces, and moves it. It moves only for the part of the step that it lives. */
function advance(
  particle: State,
  step: Float,
  cell: Cell,
  modifiers: readonly Modifier[],
  build: BuildInfo,
): void {
  const { position, velocity, age, lifetime } = particle;
  const dt = step.min(lifetime.sub(age)).max(0).toVar();
  const previous = position.toVar();
  const random = randomStream(
    pcgHash(uint(cell.index)).bitXor(uintOf(({ seed, steps }) => mixSeed(seed, steps))),
  );
  const context = { particle, dt, random, build, previous };
  age.addAssign(step);
  for (const modifier of modifiers) modifier.update?.(context);
  position.addAssign(velocity.mul(dt));
  for (const modifier of modifiers) modifier.moved?.(context);
  // A particle that the window is about to drop must die now, or it would never trigger its children.
  const dropped = cell.group.lessThan(intOf(({ expiring }) => expiring));
  If(dropped.or(age.greaterThanEqual(lifetime.mul(1 - AGE_ROUNDING))), () => {
    age.assign(age.max(SHORTEST_LIFE));
    lifetime.assign(lifetime.clamp(SHORTEST_LIFE, age));
  });
}

/**
 * The shader that steps an effect: it keeps, spawns and moves the particle of each slot. Where the GPU cannot
 * write all layers at once, each range of them takes the same step from the same state and random numbers.
 */
export function updateShader(
  { modifiers, birthOf, triggered }: UpdateShaderOptions,
  firstLayer: number,
  endLayer: number,
): Float4 {
  const others = Array.from({ length: endLayer - firstLayer - 1 }, () => property('vec4'));
  const first = Fn((builder: NodeBuilder) => {
    const build = buildInfoOf(builder);
    const cell = cellOf(ownStore, triggered);
    const particle = emptyState();
    const step = floatOf(({ dt }) => dt).toVar();
    const moves = flagOf(({ spawnOnly }) => !spawnOnly).toVar();
    If(cell.existed, () => loadState(particle, ownStore, cell.oldIndex));
    If(moves.and(particle.age.greaterThanEqual(particle.lifetime)), () => {
      particle.lifetime.assign(0);
      moves.assign(false);
    });
    const birth = birthOf(cell);
    If(birth.happens, () => {
      start(particle, birth, modifiers, build);
      step.assign(birth.age);
      moves.assign(true);
    });
    If(moves, () => advance(particle, step, cell, modifiers, build));
    const texels = packState(particle).slice(firstLayer);
    others.forEach((output, i) => output.assign(texels[i + 1]));
    return vec4(texels[0]);
  })();
  return outputStruct(first, ...others) as unknown as Float4;
}
