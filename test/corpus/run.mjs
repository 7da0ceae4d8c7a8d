// Usage: npm run test:corpus [-- <folder of models> [name…]]. Runs each <name>.corpus.mjs on public files.
// Models are drawn in Chromium on each backend, or with `--browser firefox` or `--browser webkit` in that one.
// `--small-gpu` leaves the GPU only its guaranteed limits, and `--pictures <folder>` saves each model's picture.
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const USUAL_FOLDER = '../shared/models';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { browser: { type: 'string' }, 'small-gpu': { type: 'boolean' }, pictures: { type: 'string' } },
});
const { browser, pictures, 'small-gpu': smallGpu = false } = values;
const [folder = USUAL_FOLDER, ...chosen] = positionals;
const present = existsSync(folder);
// The models are not part of the checkout, so the usual folder may be missing. Another one is a mistyped path.
if (!present && folder !== USUAL_FOLDER)
  throw new Error(
    `There is no ${folder}. Give the folder that holds obj/, cases/, gltf/, gltf-extensions/ and look/.`,
  );

const totals = { passed: 0, failed: 0, skipped: 0 };

async function check(name, assertions) {
  try {
    await assertions();
    totals.passed++;
  } catch (error) {
    totals.failed++;
    console.error(`FAIL ${name}: ${error.message}`);
  }
}

const all = readdirSync(new URL('.', import.meta.url)).flatMap(
  (file) => file.match(/^(.+)\.corpus\.mjs$/)?.[1] ?? [],
);
for (const name of chosen.length > 0 ? chosen : all) {
  const { default: suite } = await import(`./${name}.corpus.mjs`);
  if (present) {
    await suite({ folder: resolve(folder), check, browser, smallGpu, pictures });
  } else {
    totals.skipped++;
    console.log(
      `skipped: the ${name} suite${browser ? ` in ${browser}` : ''} (needs the folder ${resolve(folder)})`,
    );
  }
}
console.log(`corpus: ${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} suites skipped`);
process.exit(totals.failed === 0 && totals.passed + totals.skipped > 0 ? 0 : 1);
