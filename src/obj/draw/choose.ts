import type { ObjObject } from '../model.js';
import type { Choice } from './model-copy.js';

function groupsOf({ parts, lineParts, pointParts }: ObjObject): string[] {
  return parts.concat(lineParts ?? [], pointParts ?? []).map(({ group }) => group);
}

/** The objects with a name or an index. A name that no object has may be a group's, as in Maya's files. */
export function choose(objects: ObjObject[], wanted: string | number): Choice[] {
  const chosen = objects.filter(({ name }, index) => name === wanted || index === wanted);
  if (chosen.length > 0 || typeof wanted === 'number') return chosen.map((object) => ({ object }));
  return objects
    .filter((object) => groupsOf(object).includes(wanted))
    .map((object) => ({ object, group: wanted }));
}

/** All that `object` accepts. */
export function namesIn(objects: ObjObject[]): string[] {
  return [...new Set([...objects.map(({ name }) => name), ...objects.flatMap(groupsOf)])].filter(Boolean);
}
