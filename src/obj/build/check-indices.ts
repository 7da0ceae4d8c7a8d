import { type Kind, KIND_NAMES, NONE, type RawObj, SLOT_NAMES } from '../read/raw-obj.js';
import { EARLY } from '../read/variants.js';
import type { Warnings } from '../statements/warnings.js';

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

/** Rewrites an element without its indices that point nowhere, or drops it. */
function mend(raw: RawObj, kind: Kind, element: number, at: number, warnings: Warnings): void {
  const { variants, corners, sizes, positions, normals } = raw;
  const faults: string[] = [];
  for (let corner = at; corner < at + sizes.data[element]; corner++) {
    const indices = [0, 1, 2].map((slot) => {
      const index = variants.table.data[corners.data[corner] * 4 + slot];
      if (index < raw.count(slot)) return index;
      faults[slot] ??= raw.describeBadIndex(kind, slot, index + 1);
      return NONE;
    });
    const [vertex, uv, normal] = indices;
    if (vertex !== NONE && isNaN(positions.data[vertex * 3]))
      faults[0] ??= `vertex ${vertex + 1} could not be read, so the ${KIND_NAMES[kind]} is skipped`;
    if (!faults[0])
      corners.data[corner] = variants.idOf(vertex, uv, isNaN(normals.data[normal * 3]) ? NONE : normal);
  }
  const slot = faults.findIndex(Boolean);
  if (slot === 0) sizes.data[element] *= -1;
  if (slot >= 0) warnings.add(raw.lineOf(element), SLOT_NAMES[slot], faults[slot]);
}

/** Marks the variants that need mending. Returns undefined in the usual case that none does. */
function findFaulty(raw: RawObj): Uint8Array | undefined {
  const { data, length } = raw.variants.table;
  const [vertexCount, uvCount, normalCount] = [0, 1, 2].map((slot) => raw.count(slot));
  const hasZeroNormals = normalize(raw.normals);
  let faulty: Uint8Array | undefined;
  for (let at = 0; at < length; at += 4) {
    const missing = data[at] >= vertexCount || data[at + 1] >= uvCount || data[at + 2] >= normalCount;
    const unreadable =
      (raw.hasBadVertices && isNaN(raw.positions.data[data[at] * 3])) ||
      (hasZeroNormals && data[at + 2] !== NONE && isNaN(raw.normals.data[data[at + 2] * 3]));
    if (missing || unreadable || data[at + 3] === EARLY) (faulty ??= new Uint8Array(length / 4))[at / 4] = 1;
  }
  return faulty;
}

/**
 * Drops the elements and indices that point nowhere. This waits for the end of the file, because some
 * exporters write faces before their vertices.
 */
export function checkIndices(raw: RawObj, warnings: Warnings): void {
  const faulty = findFaulty(raw);
  if (!faulty) return;
  const corners = raw.corners.data;
  for (const { kind, first, end, offset } of raw.runs) {
    for (let element = first, at = offset; element < end; element++) {
      const stop = at + raw.sizes.data[element];
      let corner = at;
      while (corner < stop && !faulty[corners[corner]]) corner++;
      if (corner < stop) mend(raw, kind, element, at, warnings);
      at = stop;
    }
  }
}
