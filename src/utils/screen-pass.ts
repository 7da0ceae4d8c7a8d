import {
  CustomBlending,
  type Node,
  NodeMaterial,
  NoBlending,
  OneFactor,
  OneMinusSrcAlphaFactor,
  QuadMesh,
} from 'three/webgpu';

/** A shader that covers the viewport. `over` blends its premultiplied result onto what is there, and `add` adds it. */
export function screenPass(
  name: string,
  fragment: Node<'vec4'>,
  blend: 'replace' | 'over' | 'add',
): QuadMesh {
  const material = new NodeMaterial();
  material.name = name;
  material.fragmentNode = fragment;
  material.depthTest = material.depthWrite = false;
  material.blending = blend === 'replace' ? NoBlending : CustomBlending;
  material.blendSrc = OneFactor;
  material.blendDst = blend === 'add' ? OneFactor : OneMinusSrcAlphaFactor;
  const quad = new QuadMesh(material);
  quad.name = name;
  return quad;
}
