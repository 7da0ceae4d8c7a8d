import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../lib/run.mjs';

const SOURCE = realpathSync(join(root, 'node_modules/three/src'));
const ENTRIES = { three: 'Three.js', 'three/webgpu': 'Three.WebGPU.js', 'three/tsl': 'Three.TSL.js' };
const STAND_INS = { 'WebGPURenderer.js': 'renderer.js', 'XRManager.js': 'no-xr.js' };
const ALL_OF_TSL = '\0tsl';

/**
 * Bundles three.js from its source. Its own builds are three large modules, and a module goes into
 * one chunk: all that glTF or a particle modifier may use would then be in every page's download.
 * @returns {import('rolldown').Plugin}
 */
export function threeFromSource() {
  const addingMethods = readdirSync(join(SOURCE, 'nodes'), { recursive: true })
    .map((file) => join(SOURCE, 'nodes', file))
    .filter((file) => file.endsWith('.js') && /^addMethodChaining\(/m.test(readFileSync(file, 'utf8')))
    .sort();
  return {
    name: 'three-from-source',
    resolveId: {
      filter: { id: /^three(\/webgpu|\/tsl)?$|\/(WebGPURenderer|XRManager|Three\.TSL)\.js$/ },
      handler(id, importer, { kind }) {
        // Asked for whole and later, it must not be the module that first-use code takes names from.
        if (id === 'three/tsl' && kind === 'dynamic-import') return ALL_OF_TSL;
        if (id.endsWith('/Three.TSL.js')) return ALL_OF_TSL;
        if (id in ENTRIES) return join(SOURCE, ENTRIES[id]);
        return importer?.startsWith(SOURCE)
          ? join(root, 'scripts/build/runtime', STAND_INS[basename(id)])
          : null;
      },
    },
    load: {
      filter: { id: /^\0tsl$|node_modules[\\/]three[\\/]src[\\/]|runtime[\\/]renderer\.js$/ },
      handler(id) {
        if (id === ALL_OF_TSL) return `export * from ${JSON.stringify(join(SOURCE, 'nodes/TSL.js'))};`;
        // three says that all of nodes/ has side effects. Only adding methods to every node is one.
        const moduleSideEffects = addingMethods.includes(id) || id.endsWith('TSLBase.js');
        const code = readFileSync(id, 'utf8');
        if (id.startsWith(SOURCE)) return { code, moduleSideEffects };
        // Code calls those methods without importing them, so the renderer brings them all.
        const imports = addingMethods.map((file) => `import ${JSON.stringify(file)};`);
        return { code: [code, ...imports].join('\n'), moduleSideEffects: false };
      },
    },
  };
}
