import { Fn, positionLocal, referenceAttribute, tangentLocal, vec4 } from 'three/tsl';
import { Color, type Material, type Node } from 'three/webgpu';
import type { SharedMesh } from '../../core/shared-mesh.js';

type Adaptable = Material & { color?: Color; positionNode?: Node };

export const WHITE = new Color(1, 1, 1);

/** three's instancing moves positions and normals, but leaves tangents as they are. */
const turnTangents = Fn(() => {
  const matrix = referenceAttribute('instanceMatrix', 'mat4') as unknown as Node<'mat4'>;
  tangentLocal.assign(matrix.mul(vec4(tangentLocal, 0)).xyz);
  return positionLocal;
})();

/** Gives one adapted copy for each material, which is disposed with it. */
function adapter(adapt: (copy: Adaptable) => void): (material: Material) => Material {
  const copies = new WeakMap<Material, Material>();
  return (material) => {
    const known = copies.get(material);
    if (known) return known;
    const copy = material.clone();
    adapt(copy);
    copies.set(material, copy);
    material.addEventListener('dispose', () => copy.dispose());
    return copy;
  };
}

/** Instance colours multiply, so a colour that replaces the material's needs a white one. */
const whitened = adapter((copy) => copy.color?.copy(WHITE));
const withTangents = adapter((copy) => (copy.positionNode = turnTangents));

/** The material that draws a part as one instance of many. */
export function batchMaterial({ sharedMaterial: look, color, geometry }: SharedMesh): Material {
  const own = (look as Adaptable).color;
  const material = color && own && !own.equals(WHITE) ? whitened(look) : look;
  return geometry.attributes.tangent ? withTangents(material) : material;
}
