import { FACE, KIND_NAMES, NONE, type RawObj, SLOT_NAMES } from '../read/raw-obj.js';
import type { Warnings } from '../text/warnings.js';

/** Normals within this of unit length are kept exactly as written. */
const UNIT_TOLERANCE = 1e-3;

/** Gives the file's normals unit length. Returns whether any has no direction; its x is then NaN. */
function normalize({ data, length }: RawObj['normals']): boolean {
  let anyZero = false;
  for (let at = 0; at < length; at += 3) {
    const size = Math.sqrt(data[at] ** 2 + data[at + 1] ** 2 + data[at + 2] ** 2);
    if (Math.abs(size - 1) > UNIT_TOLERANCE) for (let axis = 0; axis < 3; axis++) data[at + axis] /= size;
    anyZero ||= size === 0;
  }
  return anyZero;
}

/**
 * Drops the elements and indices that point nowhere. This waits for the end of the file, because some
 * exporters write faces before their vertices. Returns whether any face is left without normals.
 */
export function checkIndices(raw: RawObj, warnings: Warnings): boolean {
  const corners = raw.corners.data;
  const sizes = raw.sizes.data;
  const positions = raw.positions.data;
  const normals = raw.normals.data;
  const [vertexCount, uvCount, normalCount] = [0, 1, 2].map((slot) => raw.count(slot));
  const { hasBadVertices } = raw;
  const hasZeroNormals = normalize(raw.normals);
  let lacksNormals = false;

  for (const { kind, first, end, offset } of raw.runs) {
    for (let element = first, at = offset; element < end; element++) {
      // The element's worst fault, as a place in `corners`, and the index that was there.
      let fault = -1;
      let index = 0;
      for (const stop = at + sizes[element] * 3; at < stop; at += 3) {
        const vertex = corners[at];
        if (vertex >= vertexCount || (hasBadVertices && isNaN(positions[vertex * 3]))) {
          fault = at;
          index = vertex;
        }
        for (let slot = 1; slot < 3; slot++) {
          if (corners[at + slot] < (slot === 1 ? uvCount : normalCount)) continue;
          if (fault < 0) index = corners[(fault = at + slot)];
          corners[at + slot] = NONE;
        }
        const normal = corners[at + 2];
        if (hasZeroNormals && normal !== NONE && isNaN(normals[normal * 3])) corners[at + 2] = NONE;
        if (corners[at + 2] === NONE && kind === FACE) lacksNormals = true;
      }
      if (fault < 0) continue;

      const slot = fault % 3;
      if (slot === 0) sizes[element] *= -1;
      const message =
        slot === 0 && index < vertexCount
          ? `vertex ${index + 1} could not be read, so the ${KIND_NAMES[kind]} is skipped`
          : raw.describeBadIndex(kind, slot, index + 1);
      warnings.add(raw.lineNumbers.data[element], SLOT_NAMES[slot], message);
    }
  }
  return lacksNormals;
}
