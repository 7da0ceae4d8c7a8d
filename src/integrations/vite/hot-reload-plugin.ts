import { stat } from 'node:fs/promises';
import { posix } from 'node:path';
import type { EnvironmentModuleNode, Plugin, ResolvedConfig } from 'vite';
import { OpenPages, PAGE_CODE } from './open-pages.js';

const PAGE_MODULE = 'virtual:diorama/hot-reload';
const RESOLVED = `\0${PAGE_MODULE}`;

/** The URL paths at which the dev server gives a file. */
function urlPathsOf(file: string, { base, root, publicDir }: ResolvedConfig): string[] {
  const folders = [root, publicDir].filter((folder) => folder && file.startsWith(`${folder}/`));
  const paths = [...folders.map((folder) => file.slice(folder.length + 1)), posix.join('@fs', file)];
  return paths.map((path) => base + path.split('/').map(encodeURIComponent).join('/'));
}

/** Whether a module only leads a scene to its file: it is the file's URL, or a script that no code imports. */
function isWayToFile({ url, file, importers }: EnvironmentModuleNode, isAsset: boolean): boolean {
  if (/[?&](raw|inline|mesh)\b/.test(url)) return false;
  // Vite gives a `?url` module an import of the bare file.
  if ([...importers].every((importer) => importer.file === file)) return true;
  return (isAsset || /[?&]url\b/.test(url)) && ![...importers].some(({ type }) => type === 'css');
}

/** Under the dev server, has elements load a saved file again, in place of a page reload. */
export function hotReloadPlugin(): Plugin {
  let config: ResolvedConfig;
  let pages: OpenPages | undefined;
  return {
    name: 'diorama:hot-reload',
    configResolved(resolved) {
      config = resolved;
    },
    configureServer(server) {
      pages = new OpenPages(server.environments.client.hot);
    },
    resolveId: { filter: { id: /^virtual:diorama\/hot-reload$/ }, handler: () => RESOLVED },
    load: {
      filter: { id: /virtual:diorama\/hot-reload$/ },
      handler() {
        const { mode, config: own } = this.environment;
        return mode === 'dev' && own.consumer === 'client' ? PAGE_CODE : '';
      },
    },
    transformIndexHtml(_html, { server }) {
      const src = `${config.base}@id/__x00__${PAGE_MODULE}`;
      return server ? [{ tag: 'script', attrs: { type: 'module', src }, injectTo: 'head-prepend' }] : [];
    },
    async hotUpdate({ type, file, modules, read }) {
      if (this.environment.name !== 'client' || !pages) return undefined;
      // An editor may have emptied the file and not yet written it; `read` waits for that.
      if (type !== 'delete' && (await isEmpty(file))) await Promise.resolve(read()).catch(() => undefined);
      if (!(await pages.announce(urlPathsOf(file, config)))) return undefined;
      return modules.filter((module) => !isWayToFile(module, config.assetsInclude(file)));
    },
  };
}

async function isEmpty(file: string): Promise<boolean> {
  return (await stat(file).catch(() => undefined))?.size === 0;
}
