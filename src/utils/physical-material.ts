import { MeshPhysicalNodeMaterial } from 'three/webgpu';

/** three's physical node material, without the deprecation warning that three logs whenever one is cloned. */
export class PhysicalMaterial extends MeshPhysicalNodeMaterial {
  static {
    Object.defineProperty(PhysicalMaterial.prototype, 'iridescenceThicknessRange', {
      value: undefined,
      writable: true,
    });
  }
}
