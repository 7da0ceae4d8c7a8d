// Reads every file of obj/ and cases/, and compares it with that folder's expected.json.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { baseColor } from '../../src/obj/draw/mtl-values.ts';
import { parseMtl, parseObj, parseObjStream, writeMtl, writeObj } from '../../src/obj/index.ts';
import { searchPaths } from '../../src/obj/mtl/search-paths.ts';
import { FileSet } from '../../src/core/assets/file-set.ts';
import { areaOf, areaVector, trianglesOf } from '../obj/measure.ts';

function near(actual, expected, tolerance, what) {
  const close = [expected].flat().every((value, i) => Math.abs([actual].flat()[i] - value) <= tolerance);
  assert.ok(close, `${what} is ${actual}, not ${expected}`);
}

const total = (model, key) => model.objects.reduce((sum, object) => sum + object[key].length, 0);

function boundsOf(model) {
  const corners = trianglesOf(model).flat();
  const extreme = (pick) =>
    [0, 1, 2].map((axis) => corners.map((corner) => corner[axis]).reduce((a, b) => pick(a, b)));
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

function checkGeometry(model, expected) {
  assert.equal(total(model, 'triangles') / 3, expected.triangles, 'triangles');
  assert.equal(total(model, 'lines') / 2, expected.lineSegments, 'line segments');
  assert.equal(total(model, 'points'), expected.points, 'points');
  if (expected.area !== null) near(areaOf(model), expected.area, expected.area * 1e-4 + 1e-9, 'the area');
  if (expected.bounds) {
    const { min, max } = expected.bounds;
    const tolerance = 1e-5 * Math.max(...max.map((value, axis) => value - min[axis]));
    const bounds = boundsOf(model);
    near([...bounds.min, ...bounds.max], [...min, ...max], tolerance, 'the box');
  }
  const byMaterial = {};
  for (const { material, count } of model.objects.flatMap(({ parts }) => parts))
    byMaterial[material] = (byMaterial[material] ?? 0) + count / 3;
  assert.deepEqual(byMaterial, expected.trianglesByMaterial);
  for (const { normals } of model.objects) {
    for (let i = 0; i < normals.length; i += 3)
      near(Math.hypot(...normals.subarray(i, i + 3)), 1, 2e-3, 'a normal');
  }
}

function findBeside(file, path) {
  return searchPaths(path)
    .map((tried) => join(dirname(file), tried))
    .find(existsSync);
}

function readLibraries(file, model) {
  const found = { materials: new Map(), files: new Map(), warnings: [], missing: [] };
  for (const name of model.materialLibraries) {
    const path = findBeside(file, name);
    if (!path) {
      found.missing.push(name);
      continue;
    }
    const library = parseMtl(readFileSync(path));
    assert.deepEqual(parseMtl(writeMtl(library)).materials, library.materials, `${name}, written and read`);
    found.warnings.push(...library.warnings);
    for (const [key, material] of library.materials) {
      found.materials.set(key, material);
      found.files.set(key, path);
    }
  }
  return found;
}

/** Whether a point in the plane z = 0 lies in a triangle. */
function covers([a, b, c], point) {
  return [
    [a, b],
    [b, c],
    [c, a],
  ].every((edge) => areaVector([...edge, point])[2] >= 0);
}

/** One check for each key that a case's `expect` may have. Notes for the reader are null. */
function caseChecks(file, model, { materials, files, warnings, missing }) {
  const each = (check) => (wanted) =>
    Object.entries(wanted).forEach(([name, value]) => check(materials.get(name), value));
  const found = (slot) =>
    each(({ name, maps }, path) =>
      assert.equal(relative(dirname(file), findBeside(files.get(name), maps[slot].file)), path),
    );
  const [first] = materials.values();
  return {
    uncovered_point: (point) =>
      assert.deepEqual(
        trianglesOf(model).filter((triangle) => covers(triangle, point)),
        [],
      ),
    normal: (normal) => {
      for (const vector of trianglesOf(model).map(areaVector))
        near(
          vector.map((value) => value / Math.hypot(...vector)),
          normal,
          1e-6,
          'a face normal',
        );
    },
    size: (size, { tolerance }) => {
      const { min, max } = boundsOf(model);
      near(
        max.map((value, axis) => value - min[axis]),
        size,
        tolerance,
        'the size',
      );
    },
    map_Kd: found('diffuse'),
    map_d: found('opacity'),
    opacity: each((material, opacity) => assert.equal(material.opacity ?? 1, opacity)),
    Kd: each((material, color) => assert.deepEqual(material.diffuse, color)),
    colour: each((material, color) => assert.deepEqual(baseColor(material).toArray(), color)),
    maps: each((material, maps) => {
      for (const [keyword, { file, s, o, clamp, bm }] of Object.entries(maps)) {
        const wanted = JSON.parse(JSON.stringify({ file, scale: s, offset: o, clamp, bumpScale: bm }));
        assert.deepEqual(material.maps[keyword === 'map_Kd' ? 'diffuse' : keyword], wanted);
      }
    }),
    file_on_disk: (name) => assert.equal(new FileSet([{ name }]).find(first.maps.diffuse.file)?.name, name),
    fallback_Kd: (color) => assert.deepEqual(first.diffuse, color),
    warning: () => assert.ok(warnings.length + missing.length > 0, 'a warning'),
    loads: () => assert.ok(model.objects.length > 0),
    repeats: async (repeats, expect) => {
      const block = Buffer.concat(Array(1000).fill(readFileSync(file)));
      const stream = async function* () {
        for (let i = 0; i < repeats / 1000; i++) yield block;
      };
      const large = await parseObjStream(stream());
      assert.equal(total(large, 'triangles') / 3, expect.repeated_triangles);
      assert.equal(areaOf(large), expect.repeated_area);
    },
    ...Object.fromEntries(
      'tolerance area_if_truncated area_if_float32 recipe repeated_triangles repeated_area'
        .split(' ')
        .map((key) => [key, null]),
    ),
  };
}

async function checkFile(file, expected) {
  const bytes = readFileSync(file);
  const model = parseObj(bytes);
  checkGeometry(model, expected);
  checkGeometry(parseObj(writeObj(model)), expected);
  const inChunks = async function* () {
    for (let at = 0; at < bytes.length; at += 61) yield bytes.subarray(at, at + 61);
  };
  assert.deepEqual(await parseObjStream(inChunks()), model, 'the model from a stream');

  const line = Number(expected.warns?.match(/^line (\d+)/)[1]);
  const warned = model.warnings.map((warning) => warning.line);
  if (line) assert.ok(warned.includes(line), `the warnings are for lines [${warned}], and not for ${line}`);
  const libraries = readLibraries(file, model);
  assert.deepEqual(libraries.missing, expected.missingLibraries ?? []);
  const checks = caseChecks(file, model, libraries);
  for (const [key, value] of Object.entries(expected.expect ?? {})) {
    assert.ok(key in checks, `there is no check for "${key}"`);
    await checks[key]?.(value, expected.expect);
  }
}

export default async function objCorpus({ folder, check }) {
  for (const set of ['obj', 'cases']) {
    const files = JSON.parse(readFileSync(join(folder, set, 'expected.json'), 'utf8'));
    for (const [name, expected] of Object.entries(files))
      await check(`${set}/${name}`, () => checkFile(join(folder, set, name), expected));
  }
}
