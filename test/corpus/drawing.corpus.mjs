// Every model in gltf/, look/ and obj/ draws in a browser. A glTF model also loads without a warning, moves, and
// hooks its nodes by their authored names.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { eachPage } from './pages.mjs';

/** Many of the OBJ files are faulty on purpose. These warnings are about the file, and not about the browser. */
const OBJ_FILE_FAULT = /, line \d+: |found no material called|404/;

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

function checkGltf(seen, path) {
  assert.equal(seen.error, undefined);
  assert.deepEqual(seen.logs, []);
  assert.deepEqual(seen.nodes, authoredNodes(path));
  assert.ok(seen.drawn > 100, `only ${seen.drawn} pixels are drawn`);
  assert.ok(seen.shades > 3, `it has only ${seen.shades} shades`);
  for (const [what, pixels] of Object.entries(seen.changes)) assert.ok(pixels > 0, `${what} changes nothing`);
}

function checkObj(seen, { triangles, area, lineSegments, points }) {
  if (triangles + lineSegments + points === 0) return assert.ok(seen.error, 'an empty file gives no error');
  assert.equal(seen.error, undefined);
  assert.deepEqual(
    seen.logs.filter((message) => !OBJ_FILE_FAULT.test(message)),
    [],
  );
  const least = area === 0 ? Math.min(1, lineSegments + points) : 20;
  assert.ok(seen.drawn >= least, `only ${seen.drawn} pixels are drawn`);
}

/** Each file's path within the folder, with the function that checks what the page saw of it. */
function modelsIn(folder) {
  const gltfFiles = ['gltf', 'look'].flatMap((set) =>
    readdirSync(join(folder, set), { recursive: true })
      .filter((file) => /\.gl(tf|b)$/.test(file))
      .map((file) => `${set}/${file.replaceAll(sep, '/')}`),
  );
  const objFiles = Object.entries(JSON.parse(readFileSync(join(folder, 'obj/expected.json'), 'utf8')));
  return [
    ...gltfFiles.sort().map((file) => [file, (seen) => checkGltf(seen, join(folder, file))]),
    ...objFiles.map(([file, expected]) => [`obj/${file}`, (seen) => checkObj(seen, expected)]),
  ].filter(([file]) => file.match(process.env.GREP));
}

export default async function ({ check, pictures, ...options }) {
  for await (const { name, backend, page, gpuErrors } of eachPage(options)) {
    if (pictures) mkdirSync(join(pictures, name), { recursive: true });
    for (const [file, checkSeen] of modelsIn(options.folder)) {
      await check(`${file} on ${name}`, async () => {
        gpuErrors.length = 0;
        const seen = await page.evaluate(
          async (src) => (await import('/test/corpus/drawing.page.js')).examine(src),
          `/models/${file.split('/').map(encodeURIComponent).join('/')}`,
        );
        if (pictures && seen.png)
          writeFileSync(join(pictures, name, `${file.replaceAll('/', '-')}.png`), seen.png, 'base64');
        assert.equal(seen.backend, backend);
        assert.deepEqual(gpuErrors, []);
        checkSeen(seen);
      });
    }
  }
}
