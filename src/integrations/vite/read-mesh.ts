import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse } from 'node:path';
import { messageOf, quote } from '../../utils/errors.js';
import { type MtlMap, type MtlMaterial, type ObjModel, parseMtl, parseObj } from '../../obj/index.js';
import type { ObjReadOptions } from '../../obj/limits.js';
import { isWebAddress, searchPaths } from '../../obj/mtl/search-paths.js';
import { materialsUsedBy } from '../../obj/mtl/used-materials.js';

/** An OBJ file with all that it names. */
export interface MeshFiles {
  readonly model: ObjModel & { materials: Map<string, MtlMaterial> };
  /** The image on disk of each map that was found. */
  readonly images: Map<MtlMap, string>;
  readonly libraries: string[];
  readonly warnings: string[];
  /** Whether a file that it names is not there. */
  incomplete: boolean;
}

/** A path from a folder, in any case: a model made on Windows should also build on Linux. */
function walk(folder: string, path: string): string | undefined {
  let found = isAbsolute(path) ? parse(folder).root : folder;
  try {
    for (const name of path.split('/').filter(Boolean)) {
      const exact = statSync(join(found, name), { throwIfNoEntry: false });
      const same = (entry: string): boolean =>
        entry.normalize().toLowerCase() === name.normalize().toLowerCase();
      found = join(found, exact ? name : (readdirSync(found).find(same) ?? name));
    }
    return statSync(found).isFile() ? found : undefined;
  } catch {
    return undefined;
  }
}

function find(path: string, ...besides: string[]): string | undefined {
  return besides
    .flatMap((file) => searchPaths(path).map((tried) => walk(dirname(file), tried)))
    .find(Boolean);
}

function addImages(mesh: MeshFiles, { maps }: MtlMaterial, library: string, obj: string): void {
  for (const map of Object.values(maps)) {
    if (isWebAddress(map.file)) continue;
    const image = find(map.file, library, obj);
    if (image) mesh.images.set(map, image);
    else mesh.warnings.push(`${basename(library)}: there is no texture ${quote(map.file)}`);
    mesh.incomplete ||= !image;
  }
}

function addLibrary(mesh: MeshFiles, library: string, obj: string, options: ObjReadOptions): void {
  mesh.libraries.push(library);
  const used = materialsUsedBy(mesh.model);
  try {
    const { materials, warnings } = parseMtl(readFileSync(library), options);
    for (const { line, message } of warnings)
      mesh.warnings.push(`${basename(library)}, line ${line}: ${message}`);
    for (const [name, material] of materials) {
      if (mesh.model.materials.has(name)) continue;
      mesh.model.materials.set(name, material);
      if (used.has(name)) addImages(mesh, material, library, obj);
    }
  } catch (error) {
    mesh.warnings.push(`could not read ${basename(library)}: ${messageOf(error)}`);
  }
}

/** Reads an OBJ and its libraries from disk, and finds their textures. */
export function readMesh(obj: string, options: ObjReadOptions): MeshFiles {
  const model = { ...parseObj(readFileSync(obj), options), materials: new Map<string, MtlMaterial>() };
  const warnings = model.warnings.map(({ line, message }) => `${basename(obj)}, line ${line}: ${message}`);
  if (model.objects.length === 0) throw new Error(['it has no geometry', ...warnings.slice(0, 1)].join('; '));

  const mesh: MeshFiles = { model, images: new Map(), libraries: [], warnings, incomplete: false };
  for (const name of model.materialLibraries) {
    const library = find(name, obj);
    if (library) addLibrary(mesh, library, obj, options);
    else warnings.push(`${basename(obj)}: there is no material library ${quote(name)}`);
    mesh.incomplete ||= !library;
  }
  const namesake = mesh.incomplete && mesh.libraries.length === 0 && find(`${parse(obj).name}.mtl`, obj);
  if (namesake) addLibrary(mesh, namesake, obj, options);
  const unknown = [...materialsUsedBy(model)].filter((name) => name && !model.materials.has(name));
  if (unknown.length > 0 && mesh.libraries.length > 0)
    warnings.push(`${basename(obj)}: no library has the material ${quote(unknown.join('", "'))}`);
  return mesh;
}
