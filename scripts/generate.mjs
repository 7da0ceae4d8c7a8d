// Usage: npm run generate, or npm run generate:check, which writes nothing and fails on a stale file.
// The source gives custom-elements.json, and that alone gives all the rest. The manifest and the reference
// are committed. The files in src/integrations are not, so `npm run setup` makes them too.
import { checkMarkup, filesWithMarkup } from './generate/check-markup.mjs';
import { updateIntegrations } from './generate/integrations.mjs';
import { readManifest } from './generate/manifest.mjs';
import { referencePages } from './generate/reference.mjs';
import { findDifferences, syncFiles } from './generate/sync-files.mjs';

const FOLDERS = ['docs/reference'];

const { manifest, problems } = await readManifest();
const files = new Map([
  ['custom-elements.json', `${JSON.stringify(manifest, null, 2)}\n`],
  ...referencePages(manifest),
]);

if (process.argv.includes('--check')) {
  const { stale, leftOver } = findDifferences(files, FOLDERS);
  for (const path of stale) problems.push(`${path} is stale. Run "npm run generate".`);
  for (const path of leftOver) problems.push(`${path} is left over. Run "npm run generate".`);
} else {
  syncFiles(files, FOLDERS);
  await updateIntegrations();
}

problems.push(...checkMarkup(filesWithMarkup(), manifest));
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exit(1);
console.log(`${files.size} generated files are current, and all markup uses real tags and attributes.`);
