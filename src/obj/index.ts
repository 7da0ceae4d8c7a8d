export type { ObjLimits, TextOptions as ParseMtlOptions } from './limits.js';
export type {
  MtlLibrary,
  MtlMap,
  MtlMapName,
  MtlMaterial,
  ObjModel,
  ObjObject,
  ObjPart,
  ObjWarning,
} from './model.js';
export { parseMtl } from './mtl/parse-mtl.js';
export { parseObj, type ParseObjOptions, parseObjStream, singleObject } from './parse-obj.js';
export { writeMtl, writeMtlStream } from './write/write-mtl.js';
export { writeObj, writeObjStream } from './write/write-obj.js';
