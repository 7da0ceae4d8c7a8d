import {
  attenuationColor,
  attenuationDistance,
  diffuseColor,
  metalness,
  min,
  modelScale,
  normalView,
  positionViewDirection,
  property,
  roughness,
  sRGBTransferEOTF,
  sRGBTransferOETF,
  thickness,
  transmission,
  vec3,
  vec4,
} from 'three/tsl';
import type { Material, Node, NodeBuilder } from 'three/webgpu';
import { takeBackdrop } from '../../utils/three-internals.js';
import { brightest, exposure } from './tone-mapping.js';

type Color = Node<'vec3'>;

const TINY = 1e-4;
/** The share of light that glass reflects when it is seen head-on. */
const REFLECTANCE = 0.04;

/** What was drawn behind the glass, as it comes through. It is tone-mapped already. */
const sceneThrough = property('vec3', 'sceneThrough');
/** The share of the view's background that comes through, for each of red, green and blue. */
const backgroundThrough = property('vec3', 'backgroundThrough');

const encode = (color: Color): Color => sRGBTransferOETF(color) as Color;

export function isGlass(material: Material & { transmission?: number; transmissionNode?: unknown }): boolean {
  return Boolean(material.transmission || material.transmissionNode);
}

/** Runs three's lighting of glass, but keeps what comes through it apart from what it reflects. */
export function lightGlass(builder: NodeBuilder, light: () => void): void {
  const opacity = diffuseColor.a.toVar();
  light();
  diffuseColor.a.assign(opacity);

  const backdrop = takeBackdrop(builder);
  const depth = thickness.mul(modelScale.length().div(Math.sqrt(3))).div(attenuationDistance.max(TINY));
  const absorbed = (attenuationColor as unknown as Color).max(TINY).pow(vec3(depth));
  const tint = diffuseColor.rgb.mul(metalness.oneMinus()).mul(absorbed).toVar();
  // three gives the uncovered share only multiplied by the mean of the tint.
  const uncovered = backdrop.a
    .oneMinus()
    .div(tint.dot(vec3(1 / 3)).max(TINY))
    .saturate();
  const grazing = normalView
    .dot(positionViewDirection)
    .saturate()
    .oneMinus()
    .pow(5)
    .mul(roughness.oneMinus());
  sceneThrough.assign(backdrop.rgb.mul(transmission));
  backgroundThrough.assign(
    tint.mul(
      uncovered
        .mul(transmission)
        .mul(grazing.oneMinus())
        .mul(1 - REFLECTANCE),
    ),
  );
}

/**
 * The premultiplied colour of glass, from its own tone-mapped light and the view's background.
 * A canvas cannot tint the page behind it. So the glass gets the colour that is exact over a white
 * page, and is as clear as that colour allows.
 */
export function glassOver(background: Node<'vec4'>, own: Color): Node<'vec4'> {
  const behind = sceneThrough.mul(exposure).toVar();
  const onWhite = background.rgb.add(background.a.oneMinus());
  const sum = own.add(behind).add(backgroundThrough.mul(onWhite));
  const color = sum.min(own.max(behind).max(vec3(1))).toVar();
  // Browsers blend in sRGB.
  const passing = encode(backgroundThrough.mul(background.a.oneMinus())).toVar();
  const clear = min(passing.r, passing.g, passing.b).mul(brightest(encode(own.saturate())).oneMinus());
  const alpha = clear.oneMinus().max(TINY).toVar();
  const straight = sRGBTransferEOTF(encode(color).sub(clear).max(0).div(alpha)) as Color;
  return vec4(straight.min(color.max(vec3(1))).mul(alpha), alpha);
}
