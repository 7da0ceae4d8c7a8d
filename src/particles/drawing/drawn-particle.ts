import { If, instanceIndex, int, sRGBTransferEOTF, vec4, vertexIndex } from 'three/tsl';
import {
  CustomBlending,
  type Mesh,
  type NodeMaterial,
  OneFactor,
  OneMinusSrcAlphaFactor,
} from 'three/webgpu';
import type { EffectSettings } from '../effect-attributes.js';
import { lifelongRandom } from '../engine/maths.js';
import type { BuildInfo, Context, Modifier } from '../engine/modifier.js';
import { emptyState, loadState } from '../engine/texels.js';
import {
  type Float,
  type Float3,
  type Float4,
  floatOf,
  type Int,
  intOf,
  ranged,
} from '../engine/uniforms.js';
import { ownStore } from '../engine/update-shader.js';
import type { RepeatedGeometry } from './repeated-geometry.js';

/** The settings that need a different draw shader, as against those that are uniforms. */
export interface Style extends Pick<EffectSettings, 'sprite' | 'orient' | 'blend' | 'sort'> {
  readonly textured: boolean;
  readonly trail: boolean;
  readonly soft: boolean;
  readonly debug: boolean;
}

export interface DrawShaderOptions {
  readonly style: Style;
  readonly modifiers: readonly Modifier[];
  /** With `style.sort`, gives the slot that is drawn at a place in the order. */
  readonly sortedIndex?: (place: Int) => Int;
  /** With `style.soft`, gives the factor that fades a particle near the surface behind it. */
  readonly softness?: (point: Float3, width: Float) => Float;
}

export interface DrawContext extends Context {
  /** The particle's slot, and which of its vertices this is. */
  readonly index: Int;
  readonly corner: Int;
  /** Linear light, and alpha. */
  readonly color: Float4;
}

export const isSolid = ({ blend }: Style): boolean => blend === 'mask' || blend === 'opaque';

/** In a vertex shader: finds the vertex's particle and, if it lives, runs the modifiers and then `place`. */
export function withParticle(
  { style, modifiers, sortedIndex }: DrawShaderOptions,
  build: BuildInfo,
  [copy, corner]: readonly [Int, Int],
  place: (drawn: DrawContext) => void,
): void {
  const perInstance = intOf((_, { object }) => ((object as Mesh).geometry as RepeatedGeometry).perInstance);
  const nth = int(instanceIndex).mul(perInstance).add(copy).toVar();
  const particle = emptyState();
  const index = sortedIndex ? sortedIndex(nth).toVar() : nth;
  loadState(particle, ownStore, index);
  If(nth.lessThan(intOf(({ store }) => store.count)).and(particle.age.lessThan(particle.lifetime)), () => {
    const context = {
      particle,
      build,
      dt: floatOf(({ dt }) => dt),
      random: lifelongRandom(particle.seed, 3),
    };
    for (const modifier of modifiers) modifier.draw?.(context);
    const light = sRGBTransferEOTF(particle.color.rgb.max(0)) as Float3;
    const color = vec4(
      style.debug ? light : light.mul(ranged('intensity', context.random())),
      particle.color.a.saturate(),
    );
    If(particle.size.greaterThan(0), () => place({ ...context, index, corner, color: color.toVar() }));
  });
}

/** The copy and the corner of this vertex, where a particle has 2 to the power of `bits` vertices. */
export function splitVertex(bits: number): [Int, Int] {
  return [
    int(vertexIndex).shiftRight(int(bits)),
    int(vertexIndex)
      .bitAnd(int(2 ** bits - 1))
      .toVar(),
  ];
}

/** The shader writes premultiplied colour, so the same blend function is additive when it writes an alpha of 0. */
export function applyBlend(material: NodeMaterial, style: Style): void {
  material.forceSinglePass = true;
  if (isSolid(style)) return;
  material.transparent = true;
  material.depthWrite = false;
  material.blending = CustomBlending;
  material.blendSrc = OneFactor;
  material.blendDst = OneMinusSrcAlphaFactor;
}

/** In a fragment shader: what to write for a colour and its alpha. */
export function blended(color: Float4, { blend }: Style): Float4 {
  if (blend === 'mask') color.a.lessThan(0.5).discard();
  if (blend === 'mask' || blend === 'opaque') return vec4(color.rgb, 1);
  return vec4(color.rgb.mul(color.a), blend === 'add' ? 0 : color.a);
}
