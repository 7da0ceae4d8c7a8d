// Every model in gltf/, gltf-extensions/, look/ and obj/ draws in a browser. A glTF model also loads without
// a warning, moves, shows through its cameras, and hooks its nodes by their authored names.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { eachPage } from './pages.mjs';

/** Many of the OBJ files are faulty on purpose. These warnings are about the file, and not about the browser. */
const OBJ_FILE_FAULT = /, line \d+: |found no material called|404/;

/** One public file animates this pointer, which names nothing in glTF, so a warning about it is right. */
const INVALID_POINTER = '/materials/5/normalTexture/offset';

/** The mean colour of some models, by file name. A lost texture, material or extension shows as another. */
const COLORS = {
  '04_sphere_specular_glossiness.gltf': [245, 245, 245],
  'BoxMeshopt.glb': [233, 28, 28],
  'car.glb': [148, 131, 151],
  'ClearCoatCarPaint.glb': [218, 56, 56],
  'Fox.glb': [195, 137, 78],
  'GlamVelvetSofa.glb': [14, 47, 86],
  'Mixer.glb': [155, 164, 162],
  'Unicode ❤♻ Test.gltf': [21, 137, 173],
  'UnlitTest.glb': [140, 128, 115],
  'WickerChair.glb': [153, 36, 44],
};
/** Wide enough for a change to the lighting. */
const COLOR_TOLERANCE = 25;

/** A file's JSON, read without the kit. */
function documentOf(path) {
  const bytes = readFileSync(path);
  const text = path.endsWith('.glb') ? bytes.subarray(20, 20 + bytes.readUInt32LE(12)) : bytes;
  return JSON.parse(text.toString());
}

/** The nodes of a file's default scene, each before its children. */
function authoredNodes({ nodes, scenes, scene = 0 }) {
  const below = (index) => {
    const { name = '', extras = {}, children = [], camera } = nodes[index];
    return [{ name, extras, hasCamera: camera !== undefined }, ...children.flatMap(below)];
  };
  return scenes[scene].nodes.flatMap(below);
}

function checkGltf(seen, path) {
  const json = documentOf(path);
  assert.equal(seen.error, undefined);
  assert.deepEqual(
    seen.logs.filter((message) => !message.includes(INVALID_POINTER)),
    [],
  );
  assert.deepEqual(seen.nodes, authoredNodes(json));
  assert.equal(seen.clips, json.animations?.length ?? 0);
  assert.ok(seen.drawn > 100, `only ${seen.drawn} pixels are drawn`);
  assert.ok(seen.shades > 3, `it has only ${seen.shades} shades`);
  const color = COLORS[basename(path)] ?? seen.color;
  const isClose = color.every((value, i) => Math.abs(value - seen.color[i]) <= COLOR_TOLERANCE);
  assert.ok(isClose, `its mean colour is ${seen.color}, and not ${color}`);
  for (const [what, pixels] of Object.entries(seen.changes)) assert.ok(pixels > 0, `${what} changes nothing`);
  for (const [index, pixels] of seen.throughCameras.entries())
    assert.ok(pixels > 100, `camera ${index} sees only ${pixels} pixels`);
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
  const gltfFiles = ['gltf', 'gltf-extensions', 'look'].flatMap((set) =>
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
