import { cameraProjectionMatrix, Fn, positionView, vec4 } from 'three/tsl';
import {
  Box3,
  BufferGeometry,
  type Camera,
  Float32BufferAttribute,
  type Intersection,
  Matrix4,
  MeshStandardNodeMaterial,
  type Node,
  type NodeBuilder,
  OrthographicCamera,
  type PerspectiveCamera,
  Plane,
  Ray,
  type Raycaster,
  Vector3,
  WebGLCoordinateSystem,
} from 'three/webgpu';
import { TILE } from './cell-store.js';
import { GridLayout } from './grid-layout.js';
import { GridSurface } from './grid-surface.js';

/** Each square ring is this much wider than the last. One huge quad would interpolate too coarsely. */
const GROWTH = 4;
/** The last ring ends less than a hundredth of a pixel below the horizon. */
const RINGS = 10;
/** A few steps of a 24-bit depth buffer. */
const DEPTH_BIAS = 4e-7;

function ringsGeometry(): BufferGeometry {
  const positions: number[] = [];
  const index = [0, 1, 2, 0, 2, 3];
  for (let ring = 0; ring < RINGS; ring++) {
    const r = GROWTH ** ring;
    positions.push(-r, -r, 0, r, -r, 0, r, r, 0, -r, r, 0);
    for (let side = 0; side < 4 && ring > 0; side++) {
      const [a, b] = [ring * 4 + side, ring * 4 + ((side + 1) % 4)];
      index.push(a, b, b - 4, a, b - 4, a - 4);
    }
  }
  const geometry = new BufferGeometry().setIndex(index);
  geometry.setAttribute('position', new Float32BufferAttribute(positions, 3));
  geometry.computeVertexNormals();
  return geometry;
}

let clampedDepth: Node | undefined;

/** Cameras fit their clip planes to objects with bounds, so this material ignores the near and far planes. */
class UnclippedMaterial extends MeshStandardNodeMaterial {
  constructor() {
    super();
    this.depthNode = clampedDepth ??= Fn(({ renderer }: NodeBuilder) => {
      const { z, w } = cameraProjectionMatrix.mul(vec4(positionView, 1));
      const depth =
        renderer.coordinateSystem === WebGLCoordinateSystem ? z.div(w).mul(0.5).add(0.5) : z.div(w);
      // A written depth gets no polygon offset, so this does the same.
      return depth.add(depth.fwidth()).add(DEPTH_BIAS).saturate();
    })();
  }

  override setupModelViewProjection(): Node {
    const { xy, w } = cameraProjectionMatrix.mul(vec4(positionView, 1));
    return vec4(xy, w.mul(0.5), w);
  }
}

const inverse = new Matrix4();
const ray = new Ray();
const point = new Vector3();

/** Whether a ray ends on its camera's far plane, and so stands for all that the camera shows. */
function endsAtFarPlane({ ray, far, camera }: Raycaster): boolean {
  if (!camera) return false;
  const depth = -ray.at(far, new Vector3()).applyMatrix4(camera.matrixWorldInverse).z;
  return Math.abs(depth / (camera as PerspectiveCamera).far - 1) < 1e-6;
}

/** A grid without end: a patch that reaches the horizon, laid out afresh under each camera. */
export class EndlessSurface extends GridSurface {
  /** Empty, which keeps it out of the view's bounds. */
  readonly boundingBox = new Box3();

  #layout = new GridLayout(undefined, 1, 'xz');
  readonly #plane = new Plane();

  constructor() {
    super(ringsGeometry(), new UnclippedMaterial());
    this.frustumCulled = false;
  }

  override onBeforeRender(_renderer: unknown, _scene: unknown, camera: Camera): void {
    if (!this.parent) return;
    const { cellSize, plane } = this.#layout;
    const reach = this.#centerUnder(camera, this.parent.matrixWorld);
    this.scale.setScalar(reach);
    this.updateWorldMatrix(false, false);
    // Counting from a nearby cell keeps the shader's numbers small, far from the origin too.
    const period = TILE * Math.max(1, this.ruling.y);
    const [column, row] = this.#layout.coordinatesOf(this.position.toArray());
    const { x, y } = this.firstCell
      .set(column, row, 0, 0)
      .divideScalar(period)
      .round()
      .multiplyScalar(period);
    const cells = reach / cellSize;
    this.mapping.set(cells, plane === 'xz' ? -cells : cells, column - x, row - y);
  }

  override raycast(raycaster: Raycaster, intersections: Intersection[]): void {
    if (!this.parent) return;
    const { matrixWorld } = this.parent;
    const { origin, direction } = raycaster.ray;
    const plane = this.#plane.clone().applyMatrix4(matrixWorld);
    const along = -plane.distanceToPoint(origin) / plane.normal.dot(direction);
    if (!Number.isFinite(along) || (along < 0 && !(raycaster.camera instanceof OrthographicCamera))) return;
    const distance = endsAtFarPlane(raycaster) ? Math.min(along, raycaster.far) : along;
    if (distance > raycaster.far) return;
    const face = { a: 0, b: 1, c: 2, normal: new Vector3(0, 0, 1), materialIndex: 0 };
    intersections.push({ object: this, distance, face, point: raycaster.ray.at(along, new Vector3()) });
  }

  protected override fit(layout: GridLayout): void {
    this.#layout = layout;
    this.#plane.normal.set(0, Number(layout.plane === 'xz'), Number(layout.plane === 'xy'));
  }

  /** Moves to where the camera sees the grid largest, and returns the size of the innermost ring. */
  #centerUnder(camera: Camera, gridMatrix: Matrix4): number {
    const toGrid = inverse.copy(gridMatrix).invert().multiply(camera.matrixWorld);
    ray.set(point.set(0, 0, 0), ray.direction.set(0, 0, -1)).applyMatrix4(toGrid);
    const height = this.#plane.distanceToPoint(ray.origin);
    const parallel = camera instanceof OrthographicCamera;
    const toAxis = parallel ? -height / this.#plane.normal.dot(ray.direction) : 0;
    this.#plane.projectPoint(ray.at(Number.isFinite(toAxis) ? toAxis : 0, point), this.position);
    const reach = parallel ? toGrid.getMaxScaleOnAxis() / camera.projectionMatrix.elements[5] : height;
    return Math.abs(reach) || Number.EPSILON;
  }
}
