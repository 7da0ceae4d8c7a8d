import { Fn, positionLocal, referenceAttribute, tangentLocal, vec4 } from 'three/tsl';
import type { BufferGeometry, Color, Material, Node } from 'three/webgpu';
import { followMaterial } from './material-copies.js';

export type Adaptable = Material & { color?: Color; positionNode?: Node };

/** Gives one copy for each material, which follows it in all but the adapted property and is disposed with it. */
export function materialAdapter(
  property: keyof Adaptable,
  adapt: (copy: Adaptable) => void,
): (material: Material) => Material {
  const copies = new WeakMap<Material, Material>();
  return (material) => {
    const known = copies.get(material);
    if (known) return known;
    const copy = followMaterial(material.clone(), material, { owns: (key) => key === property });
    adapt(copy);
    copies.set(material, copy);
    material.addEventListener('dispose', () => copy.dispose());
    return copy;
  };
}

/** three's instancing moves positions and normals, but leaves tangents as they are. */
const turnTangents = Fn(() => {
  const matrix = referenceAttribute('instanceMatrix', 'mat4') as unknown as Node<'mat4'>;
  tangentLocal.assign(matrix.mul(vec4(tangentLocal, 0)).xyz);
  return positionLocal;
})();

const withTangents = materialAdapter('positionNode', (copy) => (copy.positionNode = turnTangents));

/** The material with which an `InstancedMesh` of this geometry looks as a plain mesh does. */
export function instancedMaterial(material: Material, geometry: BufferGeometry): Material {
  return geometry.attributes.tangent ? withTangents(material) : material;
}
