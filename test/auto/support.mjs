import { join } from 'node:path';
import { expect } from 'chai';
import { buildStandalone } from '../../scripts/build/standalone.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { findTags } from '../../scripts/lib/tags.mjs';
import { temporaryFolder } from '../package/support/commands.mjs';
import { openPage } from '../package/support/pages.mjs';
import { serveStatic } from '../package/support/static-server.mjs';

export const TAGS = findTags();
const kit = temporaryFolder('auto');
const chunks = await buildStandalone(kit);
const open = [];

/** The file of the bundle that defines a tag. */
export function fileOf(tag) {
  const path = join(root, TAGS.find(({ name }) => name === tag).path);
  return chunks.find(({ moduleIds }) => moduleIds.includes(path)).fileName;
}

/**
 * Opens markup on a page with one of the bundle's entries, until the end of the test.
 * The files named in `held` do not arrive before `release()`, and those in `missing` never do.
 */
export async function show(markup, { entry = 'auto.js', backend = 'webgl', held = [], missing = [] } = {}) {
  const server = await serveStatic({
    '/index.html': `<!doctype html><script type="module" src="kit/${entry}"></script>${markup}`,
    '/kit/': kit,
    '/copy/': kit,
    '/': join(root, 'demo/assets'),
  });
  const { page, problems } = await openPage(backend);
  open.push({ page, server, problems });
  let release;
  const released = new Promise((resolve) => (release = resolve));
  for (const name of held) await page.route(`**/${name}`, (route) => released.then(() => route.continue()));
  for (const name of missing) await page.route(`**/${name}`, (route) => route.fulfill({ status: 404 }));
  await page.goto(server.origin, { waitUntil: 'domcontentloaded' });

  const scripts = () => server.served.map(({ path }) => /^\/kit\/(.*)/.exec(path)?.[1]).filter(Boolean);
  return {
    page,
    problems,
    release,
    scripts,
    served: () => server.served.map(({ path }) => path),
    /** The folders of `src/` from which the page has downloaded code. */
    folders() {
      const modules = chunks
        .filter(({ fileName }) => scripts().includes(fileName))
        .flatMap((c) => c.moduleIds);
      const source = join(root, 'src/');
      return [
        ...new Set(
          modules
            .filter((id) => id.startsWith(source))
            .map((id) => id.slice(source.length).split(/[\\/]/)[0]),
        ),
      ];
    },
    defined: () =>
      page.evaluate(
        (names) => names.filter((name) => customElements.get(name)),
        TAGS.map(({ name }) => name),
      ),
    whenDefined: (tag) => page.waitForFunction((name) => Boolean(customElements.get(name)), tag),
  };
}

/** Closes the pages of a test, and fails if one of them logged something that the test did not take. */
export async function closePages() {
  const pages = open.splice(0);
  const logged = pages.flatMap(({ problems }) => problems);
  for (const { page, server } of pages) {
    await page.close();
    server.close();
  }
  // Failing the test and not the hook lets the rest of the file run.
  if (logged.length > 0) this.test.error(new Error(`Unexpected console output:\n${logged.join('\n')}`));
}

export function expectSamePicture(actual, expected, what) {
  const differing = actual.filter((pixel, i) =>
    pixel.some((value, c) => Math.abs(value - expected[i][c]) > 4),
  );
  expect(differing.length, `pixels that differ: ${what}`).to.equal(0);
}
