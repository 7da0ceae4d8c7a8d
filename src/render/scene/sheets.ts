import { type BufferGeometry, type Camera, type Object3D, Plane, Vector3 } from 'three/webgpu';

type Drawable = Object3D & { geometry?: BufferGeometry; billboard?: boolean };

interface Sheet {
  readonly plane: Plane;
  readonly area: number;
  /** What is nearer to the plane than this lies in it. */
  readonly tolerance: number;
}

const MAX_SHEETS = 4;
/** An object is flat when its thickness is less than this share of its width. */
const FLATNESS = 0.05;
const ROUNDING = 1e-6;
const [BEHIND, IN_PLANE, IN_FRONT] = [0, 1, 2];

const point = new Vector3();
const size = new Vector3();
const edges = [new Vector3(), new Vector3(), new Vector3()];

function centerOf({ geometry, matrixWorld }: Drawable): Vector3 {
  return point.copy(geometry?.boundingSphere?.center ?? point.setScalar(0)).applyMatrix4(matrixWorld);
}

/** Leaves the edges of a flat object's box in `edges`, the thinnest first. */
function isFlat(object: Drawable): boolean {
  const box = object.geometry?.boundingBox;
  // An object with a box of its own is placed by its shader.
  if (!box || object.billboard || 'boundingBox' in object) return false;
  box.getSize(size);
  edges.forEach((edge, axis) =>
    edge.setFromMatrixColumn(object.matrixWorld, axis).multiplyScalar(size.getComponent(axis)),
  );
  edges.sort((a, b) => a.lengthSq() - b.lengthSq());
  return edges[0].length() < FLATNESS * edges[1].length();
}

/**
 * Sorting by centres fails for a wide, flat thing such as water: smoke above it may be farther away than
 * its centre. So the largest flat objects split space, and what is on the camera's side comes later.
 */
export class Sheets {
  readonly #sheets: Sheet[] = [];

  constructor(objects: readonly Drawable[], camera: Camera) {
    for (const object of objects) if (isFlat(object)) this.#consider(object);
    const back = new Vector3().setFromMatrixColumn(camera.matrixWorld, 2);
    const eye = new Vector3().setFromMatrixPosition(camera.matrixWorld);
    for (const { plane } of this.#sheets) {
      const side = 'isOrthographicCamera' in camera ? plane.normal.dot(back) : plane.distanceToPoint(eye);
      if (side < 0) plane.negate();
    }
  }

  /** Objects with a greater rank are drawn later, whatever their depth. */
  rankOf(object: Drawable): number {
    let rank = 0;
    for (const { plane, tolerance } of this.#sheets) {
      const distance = plane.distanceToPoint(centerOf(object));
      const touching = Math.abs(distance) <= tolerance;
      // A fountain that starts on the water belongs above it.
      const side = touching && isFlat(object) ? IN_PLANE : touching || distance > 0 ? IN_FRONT : BEHIND;
      rank = rank * 3 + side;
    }
    return rank;
  }

  #consider(object: Drawable): void {
    const sheets = this.#sheets;
    const area = size.crossVectors(edges[1], edges[2]).length();
    if (area <= (sheets.at(MAX_SHEETS - 1)?.area ?? 0)) return;
    const plane = new Plane().setFromNormalAndCoplanarPoint(size.normalize(), centerOf(object));
    sheets.push({ plane, area, tolerance: edges[0].length() / 2 + edges[2].length() * ROUNDING });
    sheets.sort((a, b) => b.area - a.area).splice(MAX_SHEETS);
  }
}
