import { isFileLoadingAllowed, type Plugin } from 'vite';
import { messageOf } from '../../utils/errors.js';
import type { ObjReadOptions } from '../../obj/limits.js';
import { meshModule } from './mesh-module.js';
import { type MeshFiles, readMesh } from './read-mesh.js';

const MESH_ID = /\.obj\?(?:.*&)?mesh(?:[&=]|$)/i;

/** Turns `?mesh` imports into parsed models. */
export function meshPlugin(options: ObjReadOptions): Plugin {
  /** The modules that lack a library or a texture, which a new file may be. */
  const incomplete = new Set<string>();
  return {
    name: 'diorama:mesh',
    enforce: 'pre',
    load: {
      filter: { id: MESH_ID },
      handler(id) {
        const file = id.slice(0, id.lastIndexOf('?'));
        const { mode, config } = this.environment;
        const served = mode === 'dev' && config.consumer === 'client';
        if (served && !isFileLoadingAllowed(config, file))
          return this.error(`Could not import ${file}: it is outside server.fs.allow.`);
        let mesh: MeshFiles;
        try {
          mesh = readMesh(file, options);
        } catch (error) {
          return this.error(`Could not import ${file}: ${messageOf(error)}.`);
        }
        for (const watched of served ? mesh.libraries : [file, ...mesh.libraries]) this.addWatchFile(watched);
        for (const warning of new Set(mesh.warnings)) this.warn(warning);
        if (mesh.incomplete) incomplete.add(id);
        else incomplete.delete(id);
        return { code: meshModule(mesh, served ? file : undefined), map: { mappings: '' }, moduleType: 'js' };
      },
    },
    hotUpdate({ type, modules }) {
      if (type !== 'create' || incomplete.size === 0) return undefined;
      return [
        ...modules,
        ...[...incomplete].flatMap((id) => this.environment.moduleGraph.getModuleById(id) ?? []),
      ];
    },
  };
}
