import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

/** @typedef {{ name: string, folder: string, className: string, path: string }} TagModule */

const TAGGED_CLASS = /^ \* @tag ([a-z][\w-]*)\s[^]*?^export class (\w+)/gm;

/**
 * Every tag of the kit, by name. Each is a class with `@tag` in `src/<folder>/<tag-name>.ts`.
 * @returns {TagModule[]}
 */
export function findTags() {
  const files = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts') && !path.startsWith('src/integrations/'));
  const tags = files.flatMap((path) =>
    [...readFileSync(join(root, path), 'utf8').matchAll(TAGGED_CLASS)].map(([, name, className]) => {
      const folder = path.split('/')[1];
      const expected = `src/${folder}/${name}.ts`;
      if (path !== expected) throw new Error(`<${name}> is in ${path}, and belongs in ${expected}.`);
      return { name, folder, className, path };
    }),
  );
  return tags.sort((a, b) => (a.name < b.name ? -1 : 1));
}
