import { Fn, referenceAttribute, uniform } from 'three/tsl';
import { type Node, type NodeBuilder, Vector4 } from 'three/webgpu';
import type { SharedMesh } from './shared-mesh.js';

const NONE = new Vector4(0, 0, 0, 0);

/** In a material's nodes: the `data` of the `SharedMesh` that is being drawn, whether in a batch or alone. */
export const meshData = /* @__PURE__ */ Fn(({ object }: NodeBuilder) =>
  'instanceData' in object
    ? (referenceAttribute('instanceData', 'vec4') as unknown as Node<'vec4'>).toVarying()
    : uniform(new Vector4()).onObjectUpdate((frame) => (frame.object as SharedMesh | null)?.data ?? NONE),
)() as Node<'vec4'>;
