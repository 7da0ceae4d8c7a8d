import type { BufferGeometry, Color, Material, Matrix4 } from 'three/webgpu';

/** One mesh of an element. The geometry and material are shared: do not change or dispose them. */
export interface SourceMesh {
  readonly geometry: BufferGeometry;
  readonly material: Material;
  /** From the mesh's space to its element's, without the element's own transform. */
  readonly matrix: Matrix4;
  /** The colour that replaces the material's, if the element has one. */
  readonly color: Color | null;
}

/** Fired on an element, without bubbling, when its meshes have been replaced, restyled or freed. */
export const MESHES_CHANGED = 'diorama-meshes-changed';
