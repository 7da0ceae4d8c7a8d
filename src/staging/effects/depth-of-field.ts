import { float, Loop, mix, screenSize, smoothstep, vec2, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { EffectShader } from '../../base.js';

type Float = Node<'float'>;

const TAPS = 64;
/** Turning by this between taps spreads them evenly over a disc. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The blur is full at twice the focus distance, and at two thirds of it. */
const APERTURE = 2;
/** A little around the focus distance stays wholly sharp, as a share of the full blur. */
const IN_FOCUS = 0.06;

/** Blurs as a lens does: each tap counts if its own circle of blur reaches the pixel. `radius` is in CSS px. */
export function depthOfField(focus: Float, radius: Float): EffectShader {
  return ({ color, depth, uv, size }) => {
    const circleAt = (distance: Float): Float =>
      focus.div(distance.max(1e-9)).oneMinus().abs().mul(APERTURE).sub(IN_FOCUS).saturate().mul(radius);
    // Squaring is near enough to linear light for highlights to stay bright.
    const light = ({ rgb, a }: Node<'vec4'>): Node<'vec4'> => vec4(rgb.mul(rgb).mul(a), a);
    const own = circleAt(depth).toVar();
    const sum = light(color).toVar();
    Loop(TAPS, ({ i }) => {
      const count = float(i).add(1).toVar();
      // The taps crowd toward the middle, so that a small circle has enough of them.
      const reach = count.div(TAPS).pow(0.7).mul(radius).toVar();
      const angle = count.mul(GOLDEN_ANGLE);
      const place = uv.add(vec2(angle.cos(), angle.sin()).mul(reach).div(size));
      // Between two pixels, a sharp thing's colour would come with the depth of what is behind it.
      const at = place.mul(screenSize).floor().add(0.5).div(screenSize).toVar();
      const distance = depth.sample(at).toVar();
      // What is behind a sharp thing does not bleed over it.
      const circle = mix(
        circleAt(distance),
        circleAt(distance).min(own),
        float(distance.greaterThan(depth)),
      ).toVar();
      const reaches = smoothstep(reach.mul(0.75), reach.mul(1.25).add(1e-4), circle);
      sum.addAssign(mix(sum.div(count), light(color.sample(at)), reaches));
    });
    return vec4(sum.rgb.div(sum.a.max(1e-5)).sqrt(), sum.a.div(TAPS + 1));
  };
}
