import { LoadingManager, type Object3D } from 'three/webgpu';
import { AssetCache } from '../../core/assets/asset-cache.js';
import { FileSet, urlOfFile } from '../../core/assets/file-set.js';
import type { LoadContext } from '../../core/assets/load-context.js';
import { type Deferred, deferred } from '../../utils/async.js';
import { quote } from '../../utils/errors.js';
import { resolveUrl } from '../../utils/urls.js';
import '../scene-node.js';
import { copyModel } from './copy-model.js';
import { adaptMaterials } from './materials.js';
import type { ModelLoader } from './model-loader.js';
import { disposeTemplate, splitByMaterial } from './template.js';

const caches = new WeakMap<ModelLoader, AssetCache<Object3D>>();

/** Runs a tag's loader, and waits for the textures that three's loaders go on fetching after they have returned. */
async function loadTemplate(
  loader: ModelLoader,
  url: string,
  context: LoadContext,
  files?: FileSet,
): Promise<Object3D> {
  const findDropped = (path: string): string | undefined => {
    const file = files?.find(path) ?? files?.find(path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
    return file && urlOfFile(file, context);
  };
  const resolve = (path: string): string => {
    const found = files ? findDropped(path) : resolveUrl(path, url);
    if (!found) throw new Error(`it needs ${quote(path)}, which is not among the files`);
    return found;
  };
  let fetching: Deferred<void> | undefined;
  const manager = new LoadingManager().setURLModifier((address) => findDropped(address) ?? address);
  manager.onStart = (): void => void (fetching = deferred());
  manager.onLoad = (): void => fetching?.resolve();
  manager.onError = (address): void => {
    const name = address.replace(/^blob:.*\//, '');
    if (address !== url) context.warn(`could not load ${quote(name)}, which its model names.`);
  };

  const root = await loader.loadModel(url, { ...context, manager, resolve });
  if (!root?.isObject3D) throw new TypeError(`loadModel() must give an Object3D, but gave ${describe(root)}`);
  const template = splitByMaterial(root);
  context.defer(() => disposeTemplate(template));
  await fetching?.promise;
  adaptMaterials(template, context);
  return template;
}

/** Loaders often give a geometry, or an object with a `scene` in it. */
function describe(result: unknown): string {
  if (typeof result !== 'object' || !result) return quote(result);
  if ('isBufferGeometry' in result) return 'a geometry, which needs a Mesh around it';
  return `an object with ${Object.keys(result).slice(0, 6).join(', ') || 'nothing in it'}`;
}

/** One tag's copy of the model at a URL. All tags of a class share the download and the GPU data. */
export async function loadCopy(loader: ModelLoader, url: string, context: LoadContext): Promise<Object3D> {
  const cache = caches.get(loader) ?? new AssetCache<Object3D>();
  caches.set(loader, cache);
  return copyModel(await cache.use(url, context, (shared) => loadTemplate(loader, url, shared)), context);
}

/** The same for dropped or picked files, of which `main` is the model. */
export async function openCopy(
  loader: ModelLoader,
  main: File | undefined,
  files: File[],
  context: LoadContext,
): Promise<Object3D> {
  if (!main)
    throw new Error(files.length > 0 ? `none ends in ${loader.extensions.join(' or ')}` : 'there are none');
  return copyModel(
    await loadTemplate(loader, urlOfFile(main, context), context, new FileSet(files)),
    context,
  );
}
