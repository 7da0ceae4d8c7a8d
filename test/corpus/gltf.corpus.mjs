// Every model in gltf/ loads without a warning, draws, moves, and hooks its nodes by their authored names.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { BACKENDS, launchChromium } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';

/** The nodes of a file's default scene, each before its children, read without the kit. */
function authoredNodes(path) {
  const bytes = readFileSync(path);
  const text = path.endsWith('.glb') ? bytes.subarray(20, 20 + bytes.readUInt32LE(12)) : bytes;
  const { nodes, scenes, scene = 0 } = JSON.parse(text.toString());
  const below = (index) => {
    const { name = '', extras = {}, children = [] } = nodes[index];
    return [{ name, extras }, ...children.flatMap(below)];
  };
  return scenes[scene].nodes.flatMap(below);
}

async function openPage(browser, origin, models, logs) {
  const page = await browser.newPage();
  page.on('pageerror', (error) => logs.push(error.message));
  page.on('console', (message) => {
    if (/THREE|GL_|Invalid|<[a-z]+-/.test(message.text())) logs.push(message.text());
  });
  await page.route('**/models/**', (route) => {
    const file = decodeURIComponent(new URL(route.request().url()).pathname.replace('/models/', ''));
    return route.fulfill({ path: join(models, file) }).catch(() => route.fulfill({ status: 404 }));
  });
  await page.goto(`${origin}/test/bench/blank.html`);
  return page;
}

export default async function ({ folder, check }) {
  const models = join(folder, 'gltf');
  const files = readdirSync(models, { recursive: true }).filter((file) => /\.gl(tf|b)$/.test(file));
  const server = await serveSource();
  try {
    for (const backend of BACKENDS) {
      const browser = await launchChromium(backend);
      const logs = [];
      const page = await openPage(browser, server.origin, models, logs);
      for (const file of files.sort()) {
        await check(`gltf/${file} on ${backend}`, async () => {
          logs.length = 0;
          const src = `/models/${file.split(sep).map(encodeURIComponent).join('/')}`;
          const seen = await page.evaluate(
            async (src) => (await import('/test/corpus/gltf.page.js')).examine(src),
            src,
          );
          assert.equal(seen.backend, backend);
          assert.deepEqual(logs, []);
          assert.deepEqual(seen.nodes, authoredNodes(join(models, file)));
          assert.ok(seen.drawn > 100, `only ${seen.drawn} pixels are drawn`);
          assert.ok(seen.shades > 3, `it has only ${seen.shades} shades`);
          for (const [what, pixels] of Object.entries(seen.changes))
            assert.ok(pixels > 0, `${what} changes nothing`);
        });
      }
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
