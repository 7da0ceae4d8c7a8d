// Makes a fresh clone ready: installs what is missing, and copies the third-party files that ship with us.
import { copyFileSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installIfMissing } from './lib/install.mjs';
import { root } from './lib/run.mjs';
import { VENDORED } from './lib/vendored.mjs';

installIfMissing(root);

for (const [folder, files] of Object.entries(VENDORED)) {
  mkdirSync(join(root, folder), { recursive: true });
  for (const file of files) {
    const [from, to] = [join(root, 'node_modules', file), join(root, folder, basename(file))];
    if (!existsSync(to) || statSync(to).mtimeMs < statSync(from).ctimeMs) copyFileSync(from, to);
  }
}
