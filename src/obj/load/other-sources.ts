// The sources of a model besides `src`: dropped files, and a model that the page already has.
import { FileSet, type LoadContext, urlOfFile } from '../../base.js';
import { quote } from '../../utils/errors.js';
import type { ObjModel } from '../model.js';
import { isWebAddress } from '../mtl/search-paths.js';
import { SOURCE_PATH } from '../source-path.js';
import { bareModel, fetchModel, loadAsset, type ObjAsset } from './load-model.js';
import { type FileLocation, webLocation } from './locations.js';
import type { LoadSettings } from './settings.js';

const keys = new WeakMap<object, string>();
let keyCount = 0;

function keyOf(source: object): string {
  const key = keys.get(source) ?? `#${++keyCount}`;
  keys.set(source, key);
  return key;
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function fileSetLocation(
  files: FileSet,
  folder: string,
  urls = new WeakMap<LoadContext, Map<File, string>>(),
): FileLocation {
  return {
    urlsOf(path, context) {
      const file = files.find(folder + path.replace(/^\.\//, ''));
      if (!file) return isWebAddress(path) ? [path] : [];
      // One URL for each file, so that materials with the same image share its texture.
      const known = urls.get(context) ?? new Map<File, string>();
      const url = known.get(file) ?? urlOfFile(file, context);
      urls.set(context, known.set(file, url));
      return [url];
    },
    enter: (path) => fileSetLocation(files, folder + folderOf(path), urls),
    fallbackLibrary: files.withExtension('.mtl')?.name,
  };
}

export async function loadFiles(list: File[], settings: LoadSettings, user: LoadContext): Promise<ObjAsset> {
  // macOS leaves a "._name" of its own beside each file of an archive.
  const files = new FileSet(list.filter(({ name }) => !name.startsWith('._')));
  const obj = files.withExtension('.obj') ?? (list.length === 1 ? list[0] : undefined);
  if (!obj) throw new Error('there is no .obj file among them');
  const location = fileSetLocation(files, folderOf(obj.webkitRelativePath ?? ''));
  return loadAsset(keyOf(list), settings, user, (context) =>
    fetchModel(urlOfFile(obj, context), obj.name, settings.reading, context, location),
  );
}

export function loadGiven(
  model: ObjModel,
  base: string,
  settings: LoadSettings,
  user: LoadContext,
): Promise<ObjAsset> {
  return loadAsset(keyOf(model), settings, user, async (context) => {
    const path = (model as { [SOURCE_PATH]?: string })[SOURCE_PATH];
    if (path) context.dependsOn(path);
    for (const object of model.objects) {
      const arrays = [object?.positions, object?.normals, object?.triangles, object?.lines, object?.points];
      if (!arrays.every(ArrayBuffer.isView) || !Array.isArray(object.parts))
        throw new Error(`its object ${quote(object?.name)} lacks some of the arrays that parseObj() gives`);
    }
    const { origin = [0, 0, 0], materialLibraries = [], warnings = [] } = model as Partial<ObjModel>;
    return bareModel({ ...model, origin, materialLibraries, warnings }, webLocation([base], []), context);
  });
}
