// Usage: npm run check:browsers. Fails when the source or the standalone bundle uses something that a
// browser in package.json's `browserslist` lacks.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { ALLOWED } from './browser-support/allowed.mjs';
import { unsupportedApis, unsupportedSyntax } from './browser-support/find-unsupported.mjs';
import { problemsOf } from './browser-support/report.mjs';
import { buildStandalone } from './build/standalone.mjs';
import { root } from './lib/run.mjs';

/** The Vite plugin runs in Node. */
const NOT_FOR_BROWSERS = /^src\/integrations\/vite\/|\.d\.ts$/;

/** @param {string} path */
const fromRoot = (path) => relative(root, path).replaceAll('\\', '/');

const source = new Map(
  readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .map((file) => fromRoot(join(root, 'src', file)))
    .filter((file) => file.endsWith('.ts') && !NOT_FOR_BROWSERS.test(file))
    .map((file) => [file, readFileSync(join(root, file), 'utf8')]),
);

const folder = mkdtempSync(join(tmpdir(), 'diorama-standalone-'));
const chunks = await buildStandalone(folder);
const shipped = new Map(
  readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => [`dist/standalone/${name}`, readFileSync(join(folder, name), 'utf8')]),
);
rmSync(folder, { recursive: true });

// APIs are looked for in what the bundle keeps of each module, so that a finding can name the module.
// A module can be in a worker's bundle too, with other parts of it kept.
const bundled = new Map();
for (const [id, { code }] of chunks.flatMap(({ modules }) => Object.entries(modules))) {
  const file = fromRoot(id);
  if (code && /\.[cm]?js$/.test(id) && !id.startsWith('\0') && !bundled.get(file)?.includes(code))
    bundled.set(file, `${bundled.get(file) ?? ''}{${code}\n}`);
}

const findings = [
  ...unsupportedSyntax(source),
  ...unsupportedApis(source),
  ...unsupportedSyntax(shipped),
  ...unsupportedApis(bundled),
];
const problems = problemsOf(findings, ALLOWED);
for (const problem of problems) console.error(problem);
if (problems.length > 0) {
  console.error('If a use is guarded, give the reason in scripts/browser-support/allowed.mjs.');
  process.exit(1);
}
console.log(
  `${source.size} source files, and ${shipped.size} bundle files with ${bundled.size} other modules, suit the supported browsers.`,
);
