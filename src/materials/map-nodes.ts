// Each of these is one node for all materials, so that they can share shaders.
import { Fn, materialReference, mix, normalMap, rotate, vec3, vec4 } from 'three/tsl';
import type { Node, NodeBuilder } from 'three/webgpu';

function valueOf<Type extends string>(property: string, type: string): Node<Type> {
  return materialReference(property, type) as unknown as Node<Type>;
}

const color = valueOf<'vec3'>('color', 'color');
const texel = valueOf<'vec4'>('map', 'texture');

/** three builds a colour node for shadows too, with a material that has no map. */
function solidColor(painted: () => Node<'vec3'>): Node<'vec4'> {
  return Fn(({ material }: NodeBuilder) =>
    (material as { map?: unknown }).map ? vec4(color.mul(painted()), 1) : vec4(1),
  )();
}

/** The clear parts of an image show the material's colour, as around a printed logo. */
export const printedColor = solidColor(() => mix(vec3(1), texel.rgb, texel.a));

/** A solid material's own image may hold anything in its alpha, which must not show when the material fades. */
export const colorWithoutAlpha = solidColor(() => texel.rgb);

/** A normal map's normals turn and mirror with the image, which three leaves out. */
export const turnedNormal = Fn(() => {
  const { xy, z } = valueOf<'vec4'>('normalMap', 'texture');
  const mirrored = xy.sub(0.5).mul(valueOf<'vec2'>('normalMap.repeat', 'vec2').sign());
  const turned = rotate(mirrored, valueOf<'float'>('normalMap.rotation', 'float'));
  return normalMap(vec3(turned.add(0.5), z), valueOf<'vec2'>('normalScale', 'vec2'));
})();
