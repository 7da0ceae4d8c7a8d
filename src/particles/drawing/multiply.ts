import { Fn, vec4 } from 'three/tsl';
import {
  Color,
  DstColorFactor,
  type NodeMaterial,
  OneFactor,
  OneMinusDstAlphaFactor,
  OneMinusSrcAlphaFactor,
  ZeroFactor,
} from 'three/webgpu';
import { parseColor, toColor } from '../../utils/colors.js';
import type { SystemState } from '../engine/system-state.js';
import { type Float4, vec3Of } from '../engine/uniforms.js';
import type { DrawCall } from './particle-mesh.js';

/** The backing is solid well before the particle is, so that little of the tint is lost at its edge. */
const BACKING_GAIN = 8;

const WHITE = new Color(1, 1, 1);
const color = new Color();

/** The view's background. A page that shows through it is taken to be white. */
function backgroundOf({ viewContext }: SystemState): Color {
  const css = (viewContext?.element as { background?: string } | undefined)?.background ?? '';
  return toColor(css, color).lerp(WHITE, 1 - (parseColor(css)?.[3] ?? 0));
}

function backing(material: NodeMaterial): NodeMaterial {
  const output = material.fragmentNode ? 'fragmentNode' : 'outputNode';
  const particle = material[output] as Float4;
  material[output] = Fn(() => {
    const cover = particle.a.mul(BACKING_GAIN).saturate().toVar();
    return vec4(vec3Of((system, target) => target.setFromColor(backgroundOf(system))).mul(cover), cover);
  })();
  return Object.assign(material, { blendSrc: OneMinusDstAlphaFactor, blendDst: OneFactor });
}

function multiplying(material: NodeMaterial): NodeMaterial {
  const alpha = { blendSrcAlpha: ZeroFactor, blendDstAlpha: OneFactor };
  return Object.assign(material, { blendSrc: DstColorFactor, blendDst: OneMinusSrcAlphaFactor, ...alpha });
}

/**
 * A view puts its background under the finished picture, where no blend can reach it. So the
 * particles first paint it wherever nothing was drawn, and then multiply.
 */
export function multiplyDrawCalls(drawCalls: readonly DrawCall[]): DrawCall[] {
  return [backing, multiplying].flatMap((adapt, step) =>
    drawCalls.map(({ material: [name, create], ...drawCall }): DrawCall => ({
      ...drawCall,
      material: [`${name} step ${step}`, () => adapt(create())],
    })),
  );
}
