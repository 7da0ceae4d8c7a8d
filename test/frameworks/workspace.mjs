import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';
import { pack } from '../package/install.mjs';
import { command, temporaryFolder } from '../package/support/commands.mjs';

let made;

/**
 * A project outside the checkout with the two apps in it. The built package is a real folder in its
 * node_modules, so Vite pre-bundles it as it would for a user. The other packages are links to ours.
 */
export function workspace() {
  return (made ??= makeWorkspace());
}

async function makeWorkspace() {
  const folder = temporaryFolder('frameworks');
  const installed = join(folder, 'node_modules/diorama-elements');
  mkdirSync(installed, { recursive: true });
  await command(installed, ['tar', '-xzf', await pack(), '--strip-components=1']);
  for (const name of readdirSync(join(root, 'node_modules')).filter((name) => !name.startsWith('.')))
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const name of ['react', 'vue', 'assets', 'herd.ts', 'demo.css'])
    cpSync(join(root, 'demo', name), join(folder, name), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}
