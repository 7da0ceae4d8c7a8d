import { DoubleSide, type Material, MeshBasicNodeMaterial } from 'three/webgpu';
import { type Lease, SharedPool } from '../../base.js';
import { lineCoverage } from './line-coverage.js';
import { paint } from './line-uniforms.js';
import { lineVertex } from './line-vertex.js';

export interface LineKind {
  readonly dashed: boolean;
  readonly hasHeads: boolean;
  /** Whether it hides what is behind it. */
  readonly solid: boolean;
}

const materials = new SharedPool<Material>();

/** The material that all lines of a kind share. Each brings its own colour and width. */
export function leaseLineMaterial({ dashed, hasHeads, solid }: LineKind): Lease<Material> {
  return materials.lease(`${dashed} ${hasHeads} ${solid}`, () => {
    // Even a solid line blends, at its edges.
    const material = new MeshBasicNodeMaterial({ transparent: true, depthWrite: solid, side: DoubleSide });
    material.forceSinglePass = true;
    material.lights = false;
    material.vertexNode = lineVertex(hasHeads);
    material.colorNode = paint;
    material.opacityNode = lineCoverage(dashed, hasHeads);
    return material;
  });
}
