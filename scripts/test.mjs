// Usage: npm test [-- files or folders]. `*.spec.ts` runs in Node, `*.test.ts` in Chromium on each backend.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './lib/run.mjs';

const paths = process.argv.length > 2 ? process.argv.slice(2) : ['test'];
const files = paths
  .flatMap((path) =>
    statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true }).map((file) => join(path, file))
      : [path],
  )
  .filter((file) => !file.includes('node_modules'))
  .sort();
const specs = files.filter((file) => file.endsWith('.spec.ts'));
const tests = files.filter((file) => file.endsWith('.test.ts'));
if (specs.length + tests.length === 0) throw new Error(`There are no tests in ${paths.join(', ')}.`);

const grep = process.env.GREP ? ['--grep', process.env.GREP] : [];
if (specs.length > 0) {
  run(process.execPath, [
    'node_modules/mocha/bin/mocha.js',
    '--import=tsx',
    '--reporter=dot',
    '--timeout=60000',
    '--exit',
    ...grep,
    ...specs,
  ]);
}
if (tests.length > 0) run(process.execPath, ['node_modules/@web/test-runner/dist/bin.js', ...tests]);
