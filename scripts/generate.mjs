// Usage: npm run generate, or npm run generate:check, which writes nothing and fails on a stale file.
// The source gives custom-elements.json, and that alone gives all the rest.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { checkMarkup, filesWithMarkup } from './generate/check-markup.mjs';
import { editorData } from './generate/editors.mjs';
import { frameworkTypes } from './generate/frameworks.mjs';
import { readManifest } from './generate/manifest.mjs';
import { referencePages } from './generate/reference.mjs';
import { writeDeep } from './lib/files.mjs';
import { root } from './lib/run.mjs';

/** All that is in these is generated, so a file that was not is left over from a removed tag. */
const FOLDERS = [
  'docs/reference',
  'src/integrations/editors',
  'src/integrations/props',
  'src/integrations/react/components',
];

const checking = process.argv.includes('--check');
const { manifest, problems } = await readManifest();
const files = new Map([
  ['custom-elements.json', `${JSON.stringify(manifest, null, 2)}\n`],
  ...editorData(manifest),
  ...referencePages(manifest),
]);
const style = await resolveConfig(join(root, 'package.json'));
for (const [path, code] of frameworkTypes(manifest))
  files.set(path, await format(code, { ...style, filepath: path }));

for (const [path, content] of files) {
  const file = join(root, path);
  if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r', '') === content) continue;
  if (checking) problems.push(`${path} is stale. Run "npm run generate".`);
  else writeDeep(file, content);
}
for (const folder of FOLDERS.filter((folder) => existsSync(join(root, folder)))) {
  for (const path of readdirSync(join(root, folder)).map((name) => `${folder}/${name}`)) {
    if (files.has(path)) continue;
    if (checking) problems.push(`${path} is left over. Run "npm run generate".`);
    else rmSync(join(root, path));
  }
}

problems.push(...checkMarkup(filesWithMarkup(), manifest));
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exit(1);
console.log(`${files.size} generated files are current, and all markup uses real tags and attributes.`);
