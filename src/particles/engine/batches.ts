import { Break, float, If, int, Loop, uint } from 'three/tsl';
import { Vector3 } from 'three/webgpu';
import { parseColor } from '../../utils/colors.js';
import type { EmitterSpace } from './emitter-space.js';
import type { Birth } from './modifier.js';
import type { Batch } from './spawner.js';
import type { Cell } from './texels.js';
import { floatOf, type Int, intOf, tableOf, vec3Of } from './uniforms.js';

/** More batches in one step take more passes. */
export const BATCHES_PER_PASS = 32;

const COLUMNS = 5;
const NO_TINT = [0, 0, 0, -1];
/** Keys stay exact as floats. */
const KEY_LIMIT = 2 ** 24;

const [offset, velocity] = [new Vector3(), new Vector3()];
/** One table serves all effects, because each pass uploads it at once. */
const table = new Float32Array(BATCHES_PER_PASS * COLUMNS * 4);
let rows = 0;

/** A batch, with the index of its first particle and how many the effect spawned before it. */
export interface PlacedBatch extends Batch {
  readonly start: number;
  readonly key: number;
  readonly tintPick: number;
}

/** Sets the batches that the next pass spawns. */
export function setBatches(batches: readonly PlacedBatch[], space: EmitterSpace): void {
  rows = batches.length;
  batches.forEach((batch, row) => {
    offset.setScalar(0);
    if (batch.position) offset.fromArray(batch.position).applyMatrix4(space.fromWorld).sub(space.origin);
    space.vectorFromWorld(velocity.fromArray(batch.velocity ?? [0, 0, 0]));
    const tints = [batch.tint?.min, batch.tint?.max].flatMap((css) => (css && parseColor(css)) || NO_TINT);
    const timing = [batch.start, batch.age, batch.spacing, batch.key % KEY_LIMIT];
    table.set(
      [
        ...timing,
        ...offset,
        batch.spacing > 0 ? -1 : batch.tintPick,
        ...velocity,
        Number(Boolean(batch.velocity)),
        ...tints,
      ],
      row * COLUMNS * 4,
    );
  });
}

/** The births of an effect without a trigger: each new slot belongs to one of the pass's batches. */
export function batchBirth({ index, existed }: Cell): Birth {
  const at = tableOf(BATCHES_PER_PASS, COLUMNS, () => table);
  const row = int(0).toVar();
  If(existed.not(), () => {
    Loop({ start: int(1), end: intOf(() => rows) }, ({ i }: { i: Int }) => {
      If(float(index).lessThan(at(i).x), () => void Break());
      row.assign(i);
    });
  });
  const timing = at(row).toVar();
  const nth = float(index).sub(timing.x);
  const age = timing.y.sub(nth.mul(timing.z)).max(0);
  const spread = timing.z.sign();
  return {
    happens: existed.not(),
    age,
    offset: at(row, 1).xyz,
    lag: age
      .mul(floatOf(({ dt }) => (dt > 0 ? 1 / dt : 0)))
      .mul(spread)
      .min(1),
    sourceVelocity: vec3Of(({ space }, target) => target.copy(space.velocity)),
    velocity: at(row, 2),
    tint: [at(row, 3), at(row, 4)],
    key: uint(timing.w).add(uint(nth)),
    tintPick: at(row, 1).w,
    burstKey: uint(timing.w).add(uint(nth.mul(spread))),
  };
}
