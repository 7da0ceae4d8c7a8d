// Usage: npm test [-- files or folders]. `*.spec.ts` runs in Node, `*.test.ts` in Chromium on each backend.
// With `--browser firefox` or `--browser webkit`, only `*.test.ts` runs, in that browser.
// With `--standalone`, it runs against the standalone bundle.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { run } from './lib/run.mjs';

/** What leans hardest on the parts of three.js that the bundle replaces, and needs nothing internal. */
const FOR_STANDALONE = [
  'test/package/bundle-in-use.test.ts',
  'test/basics/shape-mesh.test.ts',
  'test/basics/scene-sprite.test.ts',
  'test/core/together.test.ts',
  'test/faults/readme-page.test.ts',
  'test/gltf/attributes.test.ts',
  'test/gltf/showing.test.ts',
  'test/gltf/morphs.test.ts',
  'test/gltf/textures.test.ts',
  'test/grid/grid-view.test.ts',
  'test/obj/obj-mesh.test.ts',
  'test/particles/no-float-targets.test.ts',
  'test/view/look.test.ts',
  'test/view/pointer.test.ts',
];

/** It counts what its whole process holds, so it needs a tab that no other file has used. */
const FIRST = 'leaks.test.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { browser: { type: 'string' }, standalone: { type: 'boolean' } },
});
const everything = values.standalone ? FOR_STANDALONE : ['test'];
const paths = positionals.length > 0 ? positionals : everything;
const files = paths
  .flatMap((path) =>
    statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true }).map((file) => join(path, file))
      : [path],
  )
  .filter((file) => !file.includes('node_modules'))
  .sort();
const specs = values.browser || values.standalone ? [] : files.filter((file) => file.endsWith('.spec.ts'));
const tests = files
  .filter((file) => file.endsWith('.test.ts'))
  .sort((a, b) => Number(b.endsWith(FIRST)) - Number(a.endsWith(FIRST)));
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
if (tests.length > 0) {
  const env = { ...process.env, TEST_BROWSER: values.browser, STANDALONE: values.standalone ? '1' : '' };
  run(process.execPath, ['node_modules/@web/test-runner/dist/bin.js', ...tests], { env });
}
