import {
  float,
  Fn,
  int,
  interleavedGradientNoise,
  Loop,
  PointShadowFilter,
  reference,
  renderGroup,
  screenCoordinate,
  texture,
  vec2,
  vec3,
  vogelDiskSample,
} from 'three/tsl';
import type { LightShadow, Node, Texture } from 'three/webgpu';

type FlatInputs = { depthTexture: Texture; shadowCoord: Node<'vec3'>; shadow: LightShadow };
type CubeInputs = { depthTexture: Texture; bd3D: Node<'vec3'>; distance: Node<'float'>; shadow: LightShadow };

/** One for each texel of the block in which see-through casters are dithered. */
const TAPS = 16;
/** The steepest surface whose slope the taps follow, in depth for the whole width of the map. */
const MAX_SLOPE = 0.25;

const radii = new WeakMap<LightShadow, Node<'float'>>();

/** three orders shared uniforms by their age. With a new one, an equal material would get other code, and a compile. */
function radiusOf(shadow: LightShadow): Node<'float'> {
  const radius =
    radii.get(shadow) ??
    (reference('radius', 'float', shadow).setGroup(renderGroup) as unknown as Node<'float'>);
  radii.set(shadow, radius);
  return radius;
}

/** How a receiver's depth changes across the map. Without it, a wide filter would let a surface shade itself. */
function slopeOf(coord: Node<'vec3'>): Node<'vec2'> {
  const normal = coord.dFdx().cross(coord.dFdy()).toVar();
  const slope = normal.xy.mul(normal.z).div(normal.z.mul(normal.z).max(1e-30)).negate();
  return slope.clamp(-MAX_SLOPE, MAX_SLOPE);
}

/**
 * Averages a disc of a directional or spot light's map. Each tap moves to the nearest texel that has its
 * own place in the dither's block, so that the shadow of a see-through thing is even.
 */
export const flatShadowFilter = Fn(({ depthTexture, shadowCoord, shadow }: FlatInputs) => {
  const radius = radiusOf(shadow);
  const turn = interleavedGradientNoise(screenCoordinate.xy)
    .mul(2 * Math.PI)
    .toVar();
  const slope = slopeOf(shadowCoord).toVar();
  const sum = float(0).toVar();
  Loop(TAPS, ({ i }) => {
    const place = vec2(float(i).mod(4), float(i).div(4).floor()).sub(1.5).toVar();
    const wanted = vogelDiskSample(i, int(TAPS), turn).mul(radius);
    const offset = wanted.sub(place).div(4).round().mul(4).add(place).div(shadow.mapSize.x).toVar();
    const depth = shadowCoord.z.add(offset.dot(slope).min(0));
    sum.addAssign(texture(depthTexture, shadowCoord.xy.add(offset)).compare(depth).r);
  });
  return sum.div(TAPS);
});

/** three's five taps are too few for a dithered or a soft shadow, so they are taken around four directions. */
export const cubeShadowFilter = Fn(({ bd3D: direction, depthTexture, distance, shadow }: CubeInputs) => {
  const radius = radiusOf(shadow);
  const sum = float(0).toVar();
  Loop(4, ({ i }) => {
    // The corners of a tetrahedron are spread out as seen from any side.
    const [x, y] = [float(i).mod(2).mul(2).sub(1), float(i).div(2).floor().mul(2).sub(1)];
    const nudged = direction.add(vec3(x, y, x.mul(y)).mul(radius.div(2 * shadow.mapSize.x)));
    const around = { depthTexture, distance, shadow, bd3D: nudged.normalize().toVar() };
    sum.addAssign(PointShadowFilter(around as never) as Node<'float'>);
  });
  return sum.div(4);
});
