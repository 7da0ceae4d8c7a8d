import { join } from 'node:path';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { makeIfStale } from '../lib/stamp.mjs';
import { editorData } from './editors.mjs';
import { frameworkTypes } from './frameworks.mjs';
import { syncFiles } from './sync-files.mjs';

const FOLDERS = ['src/integrations/editors', 'src/integrations/props', 'src/integrations/react/components'];
const PATHS = {
  inputs: ['custom-elements.json', 'package.json', '.prettierrc.json', 'scripts/generate'],
  outputs: [...FOLDERS, 'src/integrations/react/index.ts'],
};

/** Makes the React components, the React and Vue types and the editor data from custom-elements.json. */
export function updateIntegrations() {
  return makeIfStale('integrations', PATHS, async () => {
    // Prettier is slow to load, and a fresh clone does not have it when this module is imported.
    const { format, resolveConfig } = await import('prettier');
    const style = await resolveConfig(join(root, 'package.json'));
    const manifest = readJson(join(root, 'custom-elements.json'));
    const files = new Map(editorData(manifest));
    for (const [path, code] of frameworkTypes(manifest))
      files.set(path, await format(code, { ...style, filepath: path }));
    syncFiles(files, FOLDERS);
  });
}
