export { MeshInstances } from './mesh-instances.js';
