import {
  Fn,
  mix,
  normalGeometry,
  output,
  positionGeometry,
  property,
  reference,
  smoothstep,
  vec2,
  vec4,
} from 'three/tsl';
import type { Node } from 'three/webgpu';

type Float = Node<'float'>;
type Pair = Node<'vec2'>;
/** Linear, with premultiplied alpha. */
export type Paint = Node<'vec4'>;
/** Paints on the surface, below the lines, at a point in cell coordinates. */
export type Decoration = (surface: Paint, at: Pair) => Paint;

const MAJOR_WIDTH = 3;
/** How dark a full shadow is where the grid itself is clear. */
const CLEAR_SHADOW = 0.35;
const TINY = 1e-6;

/** A field of the `GridSurface` being drawn, so that all grids can share one shader. */
export const field = (name: string): Node<'vec4'> => reference(name, 'vec4', null) as unknown as Node<'vec4'>;

export const over = (top: Paint, below: Paint): Paint => top.add(below.mul(top.a.oneMinus()));

/** How much of a pixel is covered by the lines at whole numbers, under a tent filter. */
function lineCoverage(at: Pair, width: Float): Float {
  const [dx, dy] = [at.dFdx(), at.dFdy()];
  const pixel = dx.mul(dx).add(dy.mul(dy)).sqrt().max(TINY);
  const upTo = (edge: Pair): Pair => {
    const t = edge.div(pixel).clamp(-1, 1);
    return t.sub(t.mul(t.abs()).mul(0.5));
  };
  const line = (away: Pair): Pair => upTo(away.add(width.mul(0.5))).sub(upTo(away.sub(width.mul(0.5))));
  const sharp = line(at.fract()).add(line(at.fract().oneMinus()));
  // Lines only a few pixels apart would cause moiré, so they fade to their average.
  const along = (axis: 'x' | 'y'): Float => mix(sharp[axis], width, smoothstep(0.2, 0.5, pixel[axis]));
  return mix(along('x'), 1, along('y'));
}

/** The nodes of a grid's material. */
export function gridNodes(decorate?: Decoration): object {
  const sunlit = property('float', 'sunlit');
  const colorNode = Fn(() => {
    sunlit.assign(1);
    const [mapping, fill, { x: width, y: every }] = [field('mapping'), field('fill'), field('ruling')];
    const at = vec2(positionGeometry.xy.mul(mapping.xy).add(mapping.zw)).toVar();
    const period = every.max(1);
    const major = lineCoverage(at.div(period), width.mul(MAJOR_WIDTH).div(period).min(1));
    const lines = lineCoverage(at, width)
      .max(major.mul(every.min(1)))
      .toVar();
    const top = over(field('stroke').mul(lines), decorate?.(fill, at) ?? fill);
    // The sides and the bottom of a slab are plain.
    const { rgb, a } = mix(fill, top, normalGeometry.z.saturate()).toVar();
    return vec4(rgb.div(a.max(TINY)), a);
  })();
  const alpha = mix(output.a, 1, sunlit.oneMinus().mul(CLEAR_SHADOW));
  return {
    colorNode,
    receivedShadowNode: Fn(([shadow]: [Float]) => {
      sunlit.mulAssign(shadow);
      return shadow;
    }),
    outputNode: vec4(output.rgb.mul(output.a.div(alpha.max(TINY))), alpha),
  };
}
