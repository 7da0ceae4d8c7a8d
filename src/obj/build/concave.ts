import { Earcut } from 'three/src/extras/Earcut.js';
import { type ConcaveFace, turnOf } from './triangulate.js';

/** Replaces the fans of concave faces with triangles that stay inside them and keep their winding. */
export function cutConcaveFaces(faces: readonly ConcaveFace[]): void {
  for (const { outline, vertices, triangles } of faces) {
    const cut = Earcut.triangulate(outline, [], 2);
    if (cut.length === 0) continue;
    let area = 0;
    for (let i = 0; i < cut.length; i += 3) area += turnOf(outline, cut[i], cut[i + 1], cut[i + 2]);
    if (area < 0) cut.reverse();

    // Earcut drops corners that add no area. Each gets an empty triangle, so that n corners give n - 2.
    const used = new Set(cut);
    const dropped = [...vertices.keys()].filter((corner) => !used.has(corner));
    while (cut.length < triangles.length) {
      const corner = dropped.pop() ?? 0;
      cut.push(corner, corner, corner);
    }
    for (let i = 0; i < triangles.length; i++) triangles[i] = vertices[cut[i]];
  }
}
