import { float, Fn, If, int, select, vec2, vec3, vec4 } from 'three/tsl';
import type { Lease } from '../../base.js';
import { movePoint, moveVector, unit } from '../engine/maths.js';
import { leasePass, type Pass } from '../engine/pass.js';
import { Store } from '../engine/store.js';
import type { SystemState, TrailState } from '../engine/system-state.js';
import { cellOf, emptyState, loadState, texelReader } from '../engine/texels.js';
import {
  type Float,
  type Float4,
  floatOf,
  type Int,
  intOf,
  type Matrix,
  vec2Of,
} from '../engine/uniforms.js';
import { ownStore } from '../engine/update-shader.js';
import type { DrawContext } from './drawn-particle.js';
import { RepeatedGeometry } from './repeated-geometry.js';
import { onScreen, QUAD, type Vertex } from './sprite-vertex.js';

/** A particle has 32 vertices: 4 for its head, and 2 at its position and at each sample of its path. */
export const VERTEX_BITS = 5;
export const SAMPLES = 13;

const trailOf = ({ trail }: SystemState): TrailState => trail as TrailState;
const history = (): ((index: Int) => Float4) =>
  texelReader((system) => trailOf(system).store.front.textures[0]);

/** Each texel is a position, and the particle's age there. The newest sample comes first. */
const recordShader = (): Float4 =>
  Fn(() => {
    const { index, existed, oldIndex } = cellOf((system) => trailOf(system).store);
    const slot = index.div(SAMPLES).toVar();
    const sample = index.sub(slot.mul(SAMPLES)).toVar();
    const particle = emptyState();
    loadState(particle, ownStore, slot);
    const taken = intOf((system) => trailOf(system).taken);
    const timing = vec2Of((system, target) =>
      target.set(trailOf(system).sinceSample, trailOf(system).interval),
    );
    // Within a step a particle moves in a straight line, so a new sample lies back along its velocity.
    const back = timing.x
      .add(timing.y.mul(float(sample)))
      .min(particle.age)
      .toVar();
    const texel = vec4(particle.position.sub(particle.velocity.mul(back)), particle.age.sub(back)).toVar();
    const wasAlive = existed.and(particle.age.greaterThan(floatOf(({ dt }) => dt * 1.001)));
    If(wasAlive.and(sample.greaterThanEqual(taken)), () => void texel.assign(history()(oldIndex.sub(taken))));
    return texel;
  })();

/** Where an effect's particles have been. */
export class Trail implements TrailState {
  readonly store: Store;
  interval = 0;
  sinceSample = 0;
  taken = 0;

  readonly #pass: Lease<Pass> = leasePass('particle trails', recordShader);
  #recorded?: object;

  constructor(label: string) {
    this.store = new Store(`${label} trails`, 1);
  }

  record(system: SystemState): void {
    const { layout } = system.store;
    this.interval = system.settings.trail / (SAMPLES - 1);
    const elapsed = this.sinceSample + system.dt;
    this.taken = Math.min(SAMPLES, Math.floor(elapsed / this.interval));
    this.sinceSample = elapsed % this.interval;
    // Each pass over the particles makes a new layout.
    if (layout === this.#recorded) return;
    this.#recorded = layout;
    this.#pass.value.write(system, this.store, { ...layout, stride: layout.stride * SAMPLES });
  }

  dispose(): void {
    this.#pass.release();
    this.store.dispose();
  }
}

/** The ribbon comes first, so that the head is drawn over it. */
export function trailGeometry(): RepeatedGeometry {
  const ribbon = Array.from({ length: SAMPLES }, (_, joint) => QUAD.map((corner) => 4 + joint * 2 + corner));
  return new RepeatedGeometry([...ribbon.flat(), ...QUAD], 2 ** VERTEX_BITS);
}

/** Puts a vertex on the edge of the ribbon, which narrows and fades toward its end. */
export function placeJoint(
  { center, offset, point }: Vertex,
  drawn: DrawContext,
  toView: Matrix,
  width: Float,
): void {
  const { particle, corner, index, color, build } = drawn;
  const read = history();
  const sample = corner.shiftRight(int(1)).sub(3).toVar();
  const [newer, here, older] = [-1, 0, 1].map((step) => {
    const at = sample.add(step).toVar();
    const past = read(index.mul(SAMPLES).add(int(float(at).clamp(0, SAMPLES - 1))));
    return select(at.lessThan(0), vec4(particle.position, particle.age), past).toVar();
  });
  const left = particle.age
    .sub(here.w)
    .div(floatOf(({ settings }) => settings.trail))
    .oneMinus()
    .saturate()
    .toVar();
  center.assign(movePoint(toView, here.xyz));
  // A little of the velocity gives a direction where the samples coincide.
  const along = moveVector(toView, newer.xyz.sub(older.xyz).add(particle.velocity.mul(1e-4))).toVar();
  const heading = unit(onScreen(along, center, build)).toVar();
  point.assign(
    vec2(
      0,
      float(corner.bitAnd(int(1)))
        .mul(2)
        .sub(1),
    ),
  );
  offset.assign(vec3(heading.y.negate(), heading.x, 0).mul(point.y.mul(width).mul(left.mul(0.3).add(0.2))));
  color.a.mulAssign(left.mul(left.mul(0.5).add(0.25)));
}
