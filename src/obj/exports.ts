export type { MtlMap, MtlMapName, MtlMaterial, ObjModel, ObjObject, ObjPart, ObjWarning } from './model.js';
export { ObjMesh } from './obj-mesh.js';
