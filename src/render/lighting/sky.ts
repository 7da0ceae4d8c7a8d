import { cameraProjectionMatrixInverse, cameraWorldMatrix, positionGeometry, varying, vec4 } from 'three/tsl';
import { Mesh, type Node, NodeMaterial, PlaneGeometry } from 'three/webgpu';

/** Light from all around, ready for one GPU. */
export interface Surroundings {
  /** For a scene's `environmentNode`. */
  readonly light: Node;
  /** Shows it behind everything. */
  readonly sky: Mesh;
}

/** A quad that fills the viewport with the colour found along each pixel's ray. */
export function createSky(
  colorAlong: (direction: Node<'vec3'>) => Node<'vec3'>,
): Mesh<PlaneGeometry, NodeMaterial> {
  const onRay = cameraProjectionMatrixInverse.mul(vec4(positionGeometry.xy, 0.5, 1));
  const direction = varying(cameraWorldMatrix.mul(vec4(onRay.xyz, 0)).xyz).normalize();
  const material = new NodeMaterial();
  material.vertexNode = vec4(positionGeometry.xy, 0.5, 1);
  material.fragmentNode = vec4(colorAlong(direction), 1);
  material.depthTest = material.depthWrite = material.allowOverride = false;
  const sky = new Mesh(new PlaneGeometry(2, 2), material);
  sky.name = 'sky';
  sky.frustumCulled = false;
  sky.renderOrder = -Number.MAX_SAFE_INTEGER;
  sky.layers.enableAll();
  return sky;
}
