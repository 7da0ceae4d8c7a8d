import { If, int, mix, select, vec3 } from 'three/tsl';
import { Quaternion, Vector3 } from 'three/webgpu';
import { parseColor } from '../../utils/colors.js';
import { toRange } from '../../utils/values.js';
import { ballDepth, inBall, moveVector, onSphere, unit } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import { flagOf, floatOf, matrixOf, perSettings, ranged, rangedVector, tableOf } from '../engine/uniforms.js';
import { MAX_STOPS } from '../value-types.js';

const UP = new Vector3(0, 1, 0);

export const point: Modifier = {
  name: 'point',
  start: ({ outward, random }) => void outward.assign(onSphere(random)),
};

export const sphere = (filled: boolean): Modifier => ({
  name: 'sphere',
  start({ particle, outward, random }) {
    outward.assign(onSphere(random));
    particle.position.assign(outward.mul(ranged('radius', random())).mul(filled ? ballDepth(random) : 1));
  },
});

const axisTurn = perSettings(({ axis }) =>
  new Quaternion().setFromUnitVectors(UP, new Vector3(...axis).normalize()),
);

/** Sets the speeds about a shape that stands on Y, and turns both to `axis`. */
export const launch: Modifier = {
  name: 'launch',
  start({ particle: { position, velocity }, outward, random, birth }) {
    const around = unit(vec3(position.z, 0, position.x.negate())).mul(ranged('tangentSpeed', random()));
    const toAxis = matrixOf((system, target) => target.makeRotationFromQuaternion(axisTurn(system)));
    velocity.assign(moveVector(toAxis, outward.mul(ranged('speed', random())).add(around)));
    velocity.addAssign(rangedVector('velocity', random).mul(birth.velocity.w.oneMinus()));
    position.assign(moveVector(toAxis, position).add(inBall(random).mul(ranged('jitter', random()))));
  },
};

const palette = perSettings(({ tint }) => {
  const entries = [tint].flat().map((entry) => toRange(entry));
  const table = new Float32Array(MAX_STOPS * 8);
  table.set(entries.flatMap(({ min, max }) => [...(parseColor(min) ?? []), ...(parseColor(max) ?? [])]));
  return { table, count: entries.length };
});

export const tint: Modifier = {
  name: 'tint',
  start({ particle, random, burstRandom, birth }) {
    const perBurst = flagOf(({ settings }) => settings.tintPer === 'burst');
    const [pick, share] = [0, 1].map(() => select(perBurst, burstRandom(), random()).toVar());
    If(perBurst.and(birth.tintPick.greaterThanEqual(0)), () => void pick.assign(birth.tintPick.min(0.9999)));
    const at = tableOf(MAX_STOPS, 2, (system) => palette(system).table);
    const row = int(pick.mul(floatOf((system) => palette(system).count))).toVar();
    const given = mix(birth.tint[0], birth.tint[1], share).toVar();
    particle.color.assign(select(given.a.lessThan(0), mix(at(row, 0), at(row, 1), share), given));
  },
};
