// Turns three.js geometry into the descriptions that the builder takes, and saves the result.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Color, Euler, MathUtils, Quaternion } from 'three';
import { mergeGeometries, mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import { root } from '../../lib/run.mjs';
import { Gltf } from './builder.mjs';

export function material(name, css, finish = {}) {
  return { name, color: new Color(css).toArray(), ...finish };
}

/** One primitive from some geometries. */
export function primitive(geometries, material, more = {}) {
  const loose = [geometries]
    .flat()
    .map((one) => (one.index ? one.toNonIndexed() : one).deleteAttribute('uv'));
  const { attributes, index } = mergeVertices(mergeGeometries(loose));
  return {
    POSITION: attributes.position.array,
    NORMAL: attributes.normal.array,
    indices: Uint16Array.from(index.array),
    material,
    ...more,
  };
}

/** A quaternion from Euler angles in degrees. */
export function turn(x, y, z) {
  return new Quaternion().setFromEuler(new Euler(...[x, y, z].map(MathUtils.degToRad))).toArray();
}

/** An animation channel that samples `valueAt(fraction)` evenly from `start` to `end` seconds. */
export function channel(node, path, [start, end], valueAt, samples = 16) {
  const fractions = Array.from({ length: samples + 1 }, (_, i) => i / samples);
  return {
    node,
    path,
    times: fractions.map((fraction) => MathUtils.lerp(start, end, fraction)),
    values: fractions.flatMap(valueAt),
  };
}

export function saveGlb(name, description) {
  writeFileSync(join(root, 'demo/assets', name), new Gltf(description).glb());
}
