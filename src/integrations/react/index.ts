// Generated from custom-elements.json by `npm run generate`. Do not edit.
'use client';

export { ComputeBuffer } from './components/compute-buffer.js';
export { ComputeInstances } from './components/compute-instances.js';
export { ComputePass } from './components/compute-pass.js';
export { ComputeSwap } from './components/compute-swap.js';
export { ComputeWorker } from './components/compute-worker.js';
export { EntityScript } from './components/entity-script.js';
export { GltfScene } from './components/gltf-scene.js';
export { GridCell } from './components/grid-cell.js';
export { GridView } from './components/grid-view.js';
export { MapCamera } from './components/map-camera.js';
export { ObjMesh } from './components/obj-mesh.js';
export { OrbitCamera } from './components/orbit-camera.js';
export { OrthoCamera } from './components/ortho-camera.js';
export { ParticleCollider } from './components/particle-collider.js';
export { ParticleEffect } from './components/particle-effect.js';
export { ParticleForce } from './components/particle-force.js';
export { SceneGroup } from './components/scene-group.js';
export { SceneHook } from './components/scene-hook.js';
export { SceneLabel } from './components/scene-label.js';
export { SceneLight } from './components/scene-light.js';
export { SceneNode } from './components/scene-node.js';
export { SceneSprite } from './components/scene-sprite.js';
export { SceneView } from './components/scene-view.js';
export { ShapeMesh } from './components/shape-mesh.js';
export type { Props } from './types.js';
