// The axis of each shape is Y. A filled shape is sampled evenly by volume, and a hollow one by area.
// For a circle, those are its disc and its rim.
import { float, If, mix, select, vec3 } from 'three/tsl';
import { onCircle, type RandomSource, TINY, unit } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import { type Float, type Float3, ranged, vec3Of } from '../engine/uniforms.js';

const extent = (): Float3 => vec3Of(({ settings }, target) => target.fromArray(settings.extent));
const inUnitCube = (random: RandomSource): Float3 => vec3(random(), random(), random()).sub(0.5).toVar();

/** Moves a point of the unit cube onto one of its faces, picked by weight. Returns that face's normal. */
function ontoFace(point: Float3, weights: Float3, random: RandomSource): Float3 {
  const pick = random().mul(weights.x.add(weights.y).add(weights.z)).toVar();
  const later = select(pick.lessThan(weights.x.add(weights.y)), vec3(0, 1, 0), vec3(0, 0, 1));
  const axis = select(pick.lessThan(weights.x), vec3(1, 0, 0), later).toVar();
  const normal = axis.mul(random().round().mul(2).sub(1)).toVar();
  point.assign(point.mul(axis.oneMinus()).add(normal.mul(0.5)));
  return normal;
}

export const circle = (filled: boolean): Modifier => ({
  name: 'circle',
  start({ particle, outward, random }) {
    outward.assign(onCircle(random));
    particle.position.assign(outward.mul(ranged('radius', random())).mul(filled ? random().sqrt() : 1));
  },
});

export const box = (filled: boolean): Modifier => ({
  name: 'box',
  start({ particle, outward, random }) {
    const [point, size] = [inUnitCube(random), extent()];
    outward.assign(filled ? unit(point.mul(size)) : ontoFace(point, size.yzx.mul(size.zxy), random));
    particle.position.assign(point.mul(size));
  },
});

/** A plane is all surface, so both ways of emitting fill it. */
export const plane = (): Modifier => ({
  name: 'plane',
  start({ particle, outward, random }) {
    outward.assign(vec3(0, 1, 0));
    particle.position.assign(
      inUnitCube(random)
        .mul(extent())
        .mul(vec3(1, 0, 1)),
    );
  },
});

/** How far up a cone a sample lies, where the share of each height grows as its radius to `power - 1`. */
function heightShare(base: Float, top: Float, power: number, random: Float): Float {
  const share = random.toVar();
  const widest = base.max(top).max(TINY);
  const [from, to] = [base.div(widest).toVar(), top.div(widest).toVar()];
  If(to.sub(from).abs().greaterThan(1e-3), () => {
    const raised = (radius: Float): Float => radius.max(1e-9).pow(power);
    share.assign(
      mix(raised(from), raised(to), random)
        .pow(float(1 / power))
        .sub(from)
        .div(to.sub(from))
        .saturate(),
    );
  });
  return share;
}

/** Its surface is its side. Outward is away from the middle of its base, as from a nozzle. */
export const cone = (filled: boolean): Modifier => ({
  name: 'cone',
  start({ particle, outward, random }) {
    const [base, top] = [ranged('radius', random()).toVar(), ranged('topRadius', random()).toVar()];
    const share = heightShare(base, top, filled ? 3 : 2, random());
    const across = onCircle(random)
      .mul(mix(base, top, share))
      .mul(filled ? random().sqrt() : 1);
    particle.position.assign(across.add(vec3(0, share.mul(ranged('height', random())), 0)));
    outward.assign(unit(particle.position));
  },
});
