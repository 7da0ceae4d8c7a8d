import type { LoadingManager, Object3D } from 'three/webgpu';
import type { LoadContext } from '../../core/assets/load-context.js';

/** What `loadModel` is given beside the URL. */
export interface ModelLoadContext extends LoadContext {
  /** For three's loaders. It finds dropped files, and the model is shown when all that it was asked for has come. */
  readonly manager: LoadingManager;
  /** The URL of a file that the model names by a relative path. After `open()` it is one of the given files. */
  resolve(path: string): string;
}

/** The class of a tag that loads its models with `loadModel`. */
export interface ModelLoader {
  readonly extensions: readonly string[];
  loadModel(url: string, context: ModelLoadContext): Promise<Object3D> | Object3D;
}
