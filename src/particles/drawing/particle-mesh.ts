import { type Box3, type Camera, Mesh, type NodeMaterial } from 'three/webgpu';
import type { SourceMesh } from '../../base.js';
import { systems } from '../engine/system-state.js';
import type { RepeatedGeometry } from './repeated-geometry.js';

/** One draw call of an effect. Effects that give the same names share the geometry and the material. */
export interface DrawCall {
  readonly geometry: readonly [name: string, create: () => RepeatedGeometry];
  readonly material: readonly [name: string, create: () => NodeMaterial];
  /** For mesh particles. */
  readonly source?: SourceMesh;
}

/** The mesh of one draw call. It cannot be picked, and its bounds are estimated from the effect's settings. */
export class ParticleMesh extends Mesh {
  boundingBox?: Box3;
  source?: SourceMesh;
  override frustumCulled = false;

  override raycast(): void {}

  /** The system is looked up, because a shared shader may keep this mesh alive after its effect has gone. */
  override onBeforeRender(_renderer: unknown, _scene: unknown, camera: Camera): void {
    systems.get(this)?.drawing.beforeRender(this.geometry as RepeatedGeometry, camera);
  }
}
