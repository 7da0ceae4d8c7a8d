import { Box3, InstancedMesh, Matrix4, Mesh, type Object3D, Ray, Triangle, Vector3 } from 'three/webgpu';

/** About as many patches as stand for a model's surface. */
const PATCHES = 1000;
/** Of a mesh with more triangles than this, some stand for the rest. */
const MOST_TRIANGLES = 20_000;
/** Steps of these sizes spread points evenly over a square. */
const [STEP_U, STEP_V] = [0.754878, 0.56984];

/** A place on a surface. */
export interface Patch {
  readonly point: Vector3;
  readonly normal: Vector3;
  /** What it stands for, which is the same for all patches of a model. */
  readonly area: number;
}

function meshesIn(root: Object3D): Mesh[] {
  const meshes: Mesh[] = [];
  root.traverseVisible((object) => object instanceof Mesh && meshes.push(object as Mesh));
  return meshes;
}

/** Visits up to about `most` world triangles of a mesh, each with the area that it stands for. */
function eachTriangle(mesh: Mesh, most: number, visit: (triangle: Triangle, area: number) => void): void {
  const { index, attributes } = mesh.geometry;
  const each = Math.floor((index ?? attributes.position).count / 3);
  const total = each * mesh.count;
  const step = Math.max(1, total / most);
  const triangle = new Triangle();
  const { a, b, c } = triangle;
  const matrix = new Matrix4();
  for (let i = 0; i * step < total; i++) {
    // An uneven stride does not fall in step with the rows of a grid.
    const at = Math.min(total - 1, Math.floor((i + ((i * STEP_U) % 1)) * step));
    matrix.identity();
    if (mesh instanceof InstancedMesh) mesh.getMatrixAt(Math.floor(at / each), matrix);
    matrix.premultiply(mesh.matrixWorld);
    (matrix.determinant() < 0 ? [c, b, a] : [a, b, c]).forEach((corner, n) => {
      const slot = (at % each) * 3 + n;
      mesh.getVertexPosition(index ? index.getX(slot) : slot, corner).applyMatrix4(matrix);
    });
    visit(triangle, triangle.getArea() * step || 0);
  }
}

/** Patches that are spread evenly over a model. Its world matrices must be current. */
export function patchesOf(root: Object3D): Patch[] {
  const meshes = meshesIn(root);
  let total = 0;
  for (const mesh of meshes) eachTriangle(mesh, MOST_TRIANGLES, (_, area) => (total += area));
  const patches: Patch[] = [];
  let passed = 0;
  for (const mesh of meshes) {
    eachTriangle(mesh, MOST_TRIANGLES, (triangle, area) => {
      for (passed += area; patches.length < (passed / total) * PATCHES;) {
        const along = Math.sqrt((patches.length * STEP_U) % 1);
        const edge = triangle.b.clone().lerp(triangle.c, (patches.length * STEP_V) % 1);
        const point = edge.lerp(triangle.a, 1 - along);
        patches.push({ point, normal: triangle.getNormal(new Vector3()), area: total / PATCHES });
      }
    });
  }
  return patches;
}

/** Whether a point has surfaces on all six sides, within `reach`. */
export function isEnclosed(root: Object3D, point: Vector3, reach: number): boolean {
  // The rays are a little askew, so that they do not slip between the triangles at a sphere's pole.
  let open = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((sign) => new Ray(point, new Vector3(0.013, 0.029, 0.021).setComponent(axis, sign))),
  );
  const hit = new Vector3();
  for (const mesh of meshesIn(root)) {
    const box = mesh.geometry.boundingBox ?? new Box3();
    if (open.length === 0 || !box.clone().applyMatrix4(mesh.matrixWorld).containsPoint(point)) continue;
    eachTriangle(mesh, Infinity, ({ a, b, c }) => {
      open = open.filter(
        (ray) => !ray.intersectTriangle(a, b, c, false, hit) || hit.distanceTo(point) > reach,
      );
    });
  }
  return open.length === 0;
}
