import {
  AssetCache,
  fetchBytes,
  FileSet,
  type LoadContext,
  loadNamedFile,
  setObjectOptions,
} from '../base.js';
import { resolveUrl } from '../utils/urls.js';
import { GltfModel } from './copy/gltf-model.js';
import { decodeFile } from './file/decode-file.js';
import type { GltfFile } from './file/gltf-file.js';

const decoded = new AssetCache<GltfFile>();

/** Exporters differ on whether they escape the names of files, so a stray `%` stands for itself. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function modelOf(file: GltfFile, sceneName: string, context: LoadContext): GltfModel {
  context.signal.throwIfAborted();
  const model = new GltfModel(file, sceneName);
  setObjectOptions(model.scene.root.object3D, { uvFromBottom: false });
  context.defer(() => model.scene.dispose());
  return model;
}

async function fetchFile(address: string, context: LoadContext): Promise<GltfFile> {
  const { bytes, url } = await fetchBytes(address, context);
  const read = async (uri: string): Promise<Uint8Array<ArrayBuffer>> => {
    const escaped = uri.replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent);
    const file = await loadNamedFile(resolveUrl(escaped, url), [url, address], (at) =>
      fetchBytes(at, context),
    );
    return file.bytes;
  };
  return decodeFile(bytes, read, context);
}

/** One tag's model from a URL. Tags share the file, whichever scene their fragments pick. */
export async function loadGltf(url: string, context: LoadContext): Promise<GltfModel> {
  const [address, ...fragment] = url.split('#');
  const file = await decoded.use(address, context, (shared) => fetchFile(address, shared));
  return modelOf(file, unescaped(fragment.join('#')), context);
}

/** One tag's model from dropped or picked files. What they name is looked for among them, and nowhere else. */
export async function openGltf(
  main: File | undefined,
  files: File[],
  context: LoadContext,
): Promise<GltfModel> {
  if (!main) throw new Error('none of them is a .gltf or a .glb');
  const set = new FileSet(files);
  const read = async (uri: string): Promise<Uint8Array<ArrayBuffer>> => {
    const file = set.find(unescaped(uri)) ?? set.find(uri);
    if (!file) throw new Error('it is not among the files');
    return new Uint8Array(await file.arrayBuffer());
  };
  return modelOf(await decodeFile(new Uint8Array(await main.arrayBuffer()), read, context), '', context);
}
