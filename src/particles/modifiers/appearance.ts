import { vec4 } from 'three/tsl';
import { color, number } from '../../base.js';
import { parseColor } from '../../utils/colors.js';
import type { EffectSettings } from '../effect-attributes.js';
import type { Context, Modifier } from '../engine/modifier.js';
import {
  type Float,
  type Float4,
  floatOf,
  matrixOf,
  perSettings,
  ranged,
  type Read,
  vec4Of,
} from '../engine/uniforms.js';
import { type Stop, stopsOf } from '../value-types.js';

/** Makes two stops at one position a hard edge. */
const SHORTEST_SPAN = 1e-6;
/** One vector holds this many ramps. A gradient with more takes another shader. */
const RAMPS = 4;

/**
 * A gradient as its first stop plus one ramp for each later stop, which takes no loop in the shader.
 * `low` is the lower end of each, and `span` leads from there to the upper end.
 */
interface Ramps {
  readonly low: number[];
  readonly span: number[];
  readonly from: number[];
  readonly slope: number[];
  /** How many vectors of ramps it takes. */
  readonly sets: number;
}

function toRamps<T>(stops: Stop<T>[], channelsOf: (value: T) => number[]): Ramps {
  const sets = Math.max(1, Math.ceil((stops.length - 1) / RAMPS));
  const filled = Array.from({ length: sets * RAMPS + 1 }, (_, i) => stops[Math.min(i, stops.length - 1)]);
  const steps = (end: 'min' | 'max'): number[] => {
    const values = filled.map((stop) => channelsOf(stop[end]));
    return values.flatMap((channels, i) =>
      channels.map((value, channel) => value - (values[i - 1]?.[channel] ?? 0)),
    );
  };
  const low = steps('min');
  const from = filled.slice(0, -1).map(({ at }) => at);
  const slope = from.map((at, i) => 1 / Math.max(SHORTEST_SPAN, filled[i + 1].at - at));
  return { low, span: steps('max').map((value, i) => value - low[i]), from, slope, sets };
}

/** How far along each ramp of a set the particle is. */
function progress({ particle }: Context, ramps: Read<Ramps>, set: number): Float4 {
  const of = (name: 'from' | 'slope'): Float4 =>
    vec4Of((system, target, frame) => target.fromArray(ramps(system, frame)[name], set * RAMPS));
  return vec4(particle.age.div(particle.lifetime)).sub(of('from')).mul(of('slope')).saturate().toVar();
}

/** As in CSS, so that a fade to `transparent` does not pass through grey. */
function premultiplied(css: string): number[] {
  const [r, g, b, a] = parseColor(css) ?? [1, 1, 1, 1];
  // A trace of alpha keeps the colour, for `blend="opaque"`, without outweighing its neighbours.
  const alpha = Math.max(a, 1e-5);
  return [r * alpha, g * alpha, b * alpha, alpha];
}

const colors = perSettings((settings) => toRamps(stopsOf(settings.color, color()), premultiplied));
const sizes = perSettings((settings) => toRamps(stopsOf(settings.size, number()), (size) => [size]));
const ENDS = ['low', 'span'] as const;

export function colorOverLife(settings: EffectSettings): Modifier {
  const { sets } = colors({ settings });
  return {
    name: `color ${sets}`,
    draw(context) {
      const along = Array.from({ length: sets }, (_, set) => progress(context, colors, set));
      const [low, span] = ENDS.map((end) =>
        along.reduce<Float4>(
          (sum, weights, set) =>
            sum.add(
              matrixOf((system, target) => target.fromArray(colors(system)[end], 4 + set * 16)).mul(weights),
            ),
          vec4Of((system, target) => target.fromArray(colors(system)[end])),
        ),
      );
      const mixed = low.add(span.mul(context.random())).toVar();
      context.particle.color.mulAssign(vec4(mixed.rgb.div(mixed.a.max(1e-6)), mixed.a));
    },
  };
}

export function sizeOverLife(settings: EffectSettings): Modifier {
  const { sets } = sizes({ settings });
  return {
    name: `size ${sets}`,
    draw(context) {
      const along = Array.from({ length: sets }, (_, set) => progress(context, sizes, set));
      const [low, span] = ENDS.map((end) =>
        along.reduce<Float>(
          (sum, weights, set) =>
            sum.add(
              vec4Of((system, target) => target.fromArray(sizes(system)[end], 1 + set * RAMPS)).dot(weights),
            ),
          floatOf((system) => sizes(system)[end][0]),
        ),
      );
      context.particle.size.mulAssign(low.add(span.mul(context.random())));
    },
  };
}

export const spin: Modifier = {
  name: 'spin',
  draw({ particle, random }) {
    particle.angle.assign(ranged('angle', random()).add(ranged('spin', random()).mul(particle.age)));
  },
};
