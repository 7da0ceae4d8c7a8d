export { MeshMaterial } from './mesh-material.js';
export type { MaterialShader, MaterialShaderInputs } from './shaders.js';
