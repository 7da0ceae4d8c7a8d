import { int, Loop, mix, vec4 } from 'three/tsl';
import { color, number, parseColor } from '../../core/attributes/index.js';
import type { EffectSettings } from '../effect-attributes.js';
import { type Float, type Float4, type Int, intOf, perSettings, ranged, tableOf } from '../engine/inputs.js';
import type { Context, Modifier } from '../engine/modifier.js';
import { MAX_STOPS, type Stop, stopsOf } from '../value-types.js';

/** Makes two stops at one position a hard edge. */
const SHORTEST_SPAN = 1e-6;

/** A value over life. Each row of its table is a stop's two ends, and the span that leads up to it. */
function gradient(
  stopsIn: (settings: EffectSettings) => Stop<readonly number[]>[],
): (context: Context) => Float4 {
  const packed = perSettings((settings) => {
    const stops = stopsIn(settings);
    const table = new Float32Array(MAX_STOPS * 12);
    stops.forEach(({ min, max, at }, i) => {
      const from = stops[i - 1]?.at ?? 0;
      table.set([...min, ...max, from, 1 / Math.max(SHORTEST_SPAN, at - from)], i * 12);
    });
    return { table, count: stops.length };
  });
  return ({ particle, random }) => {
    const at = tableOf(MAX_STOPS, 3, (system) => packed(system).table);
    const share: Float = random();
    const life = particle.age.div(particle.lifetime).toVar();
    const stop = (row: Int): Float4 => mix(at(row, 0), at(row, 1), share);
    const value = stop(int(0)).toVar();
    Loop({ start: int(1), end: intOf((system) => packed(system).count) }, ({ i }: { i: Int }) => {
      const span = at(i, 2).toVar();
      value.assign(mix(value, stop(i), life.sub(span.x).mul(span.y).saturate()));
    });
    return value;
  };
}

function convert<T>(stops: Stop<T>[], channels: (value: T) => number[]): Stop<number[]>[] {
  return stops.map(({ min, max, at }) => ({ min: channels(min), max: channels(max), at }));
}

/** As in CSS, so that a fade to `transparent` does not pass through grey. */
function premultiplied(css: string): number[] {
  const [r, g, b, a] = parseColor(css) ?? [1, 1, 1, 1];
  // A trace of alpha keeps the colour, for `blend="opaque"`, without outweighing its neighbours.
  const alpha = Math.max(a, 1e-6);
  return [r * alpha, g * alpha, b * alpha, alpha];
}

const colors = gradient((settings) => convert(stopsOf(settings.color, color()), premultiplied));
const sizes = gradient((settings) => convert(stopsOf(settings.size, number()), (size) => [size, 0, 0, 0]));

export const colorOverLife: Modifier = {
  name: 'color',
  draw(context) {
    const mixed = colors(context);
    context.particle.color.mulAssign(vec4(mixed.rgb.div(mixed.a), mixed.a));
  },
};

export const sizeOverLife: Modifier = {
  name: 'size',
  draw: (context) => void context.particle.size.mulAssign(sizes(context).x),
};

export const spin: Modifier = {
  name: 'spin',
  draw({ particle, random }) {
    particle.angle.assign(ranged('angle', random()).add(ranged('spin', random()).mul(particle.age)));
  },
};
