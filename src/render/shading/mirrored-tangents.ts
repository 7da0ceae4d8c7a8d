import { overrideNode, tangentGeometry, uniform, vec4 } from 'three/tsl';

/** A batch of mirrored meshes keeps the mirroring in its own matrix, so this holds for those too. */
const handedness = uniform(1).onObjectUpdate(({ object }) =>
  (object?.matrixWorld.determinant() ?? 1) < 0 ? -1 : 1,
);

/**
 * three crosses a normal with its tangent after both have been transformed, and in a mirror the result
 * points the wrong way. These values of a context turn it back, for every map that reads tangents.
 */
export const mirroredTangents = overrideNode(tangentGeometry, () =>
  vec4(tangentGeometry.xyz, tangentGeometry.w.mul(handedness)),
).value as object;
