import type { ObjModel } from '../model.js';

/** The names after `usemtl` that some face, line or point has. */
export function materialsUsedBy({ objects }: ObjModel): Set<string> {
  const parts = objects.flatMap((object) =>
    object.parts.concat(object.lineParts ?? [], object.pointParts ?? []),
  );
  return new Set(parts.map(({ material }) => material));
}
