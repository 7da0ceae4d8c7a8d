// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import cannot bring in a wildcard module
/// <reference path="./mesh-types.ts" preserve="true" />
import type { Plugin } from 'vite';
import type { ObjReadOptions } from '../../obj/limits.js';
import { hotReloadPlugin } from './hot-reload-plugin.js';
import { meshPlugin } from './mesh-plugin.js';

/** The limits and the encoding apply to `?mesh` imports. */
export type DioramaPluginOptions = ObjReadOptions;

/**
 * Turns `import mesh from './cow.obj?mesh'` into a parsed model, and under the dev server updates
 * scenes when their files are saved.
 */
export function diorama(options: DioramaPluginOptions = {}): Plugin[] {
  return [meshPlugin(options), hotReloadPlugin()];
}

export default diorama;
