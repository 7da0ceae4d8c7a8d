import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { encodePng } from '../../scripts/lib/png.mjs';

export const solidPng = (r, g, b) => encodePng(2, 2, () => [r, g, b, 255]);

/** A folder of files outside the repository. */
export function project(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'diorama-vite-')));
  const save = (name, content) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  };
  for (const [name, content] of Object.entries(files)) save(name, content);
  return { root, save, remove: () => rmSync(root, { recursive: true }) };
}
