import { type Object3D, OrthographicCamera, type Ray, Raycaster, Vector3 } from 'three/webgpu';
import { shownMaterialOf } from '../../core/material-override.js';
import { hasOption } from '../../core/object-options.js';
import type { Vec2, Vec3 } from '../../core/attributes/index.js';
import { elementOf } from '../../core/element-node.js';
import type { Hit, PickOptions, ScreenPoint, ViewContext, ViewCamera } from '../../core/view-context.js';
import { inheritedOf } from '../../core/inherited.js';
import { pathWithin } from '../../core/hit-details.js';
import { parentOffer } from '../../core/scene-tree.js';
import { isElement, windowOf } from '../../utils/dom.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import type { Placements } from '../../render/scene/placements.js';
import { castRay, loadCodeFor, type ObjectHit } from './cast-ray.js';

/** How near the pointer must come to a line or a point, in CSS px. */
const THIN_REACH = 4;
/** A point on a surface is not hidden by that surface. */
const OCCLUSION_MARGIN = 0.99;

const raycaster = new Raycaster();
const scratch = new Vector3();

function isWithin(object: Object3D | null, ancestor: Object3D | undefined): boolean {
  return object !== null && (object === ancestor || isWithin(object.parent, ancestor));
}

/** The name that the model gave, also when a hook has since assigned another material. */
function materialNameOf(object: Object3D, index: number | undefined): string | undefined {
  return (object instanceof SharedMesh ? object.sharedMaterial : shownMaterialOf(object, index))?.name;
}

function inClipSpace({ viewport: [left, top, width, height] }: ViewCamera, [x, y]: Vec2): Vec2 {
  return [((x - left) / width) * 2 - 1, 1 - ((y - top) / height) * 2];
}

function covers(viewCamera: ViewCamera, at: Vec2): boolean {
  return inClipSpace(viewCamera, at).every((value) => Math.abs(value) <= 1);
}

function takesPointer(view: Element, { object }: ObjectHit): boolean {
  const element = elementOf(object) as HTMLElement;
  const isInert = pathWithin(view, element).some((one) => one.hasAttribute('inert'));
  return !isInert && windowOf(element).getComputedStyle(element).pointerEvents !== 'none';
}

/** Aims the ray through a point in clip space, from the eye to the far plane. */
function aim({ camera }: ViewCamera, x: number, y: number): void {
  const { ray } = raycaster;
  const { origin, direction } = ray;
  scratch.set(x, y, 0.5).applyMatrix4(camera.projectionMatrixInverse);
  if (camera instanceof OrthographicCamera) ray.set(scratch.setZ(0), direction.set(0, 0, -1));
  else ray.set(origin.set(0, 0, 0), scratch.normalize());
  raycaster.near = camera.near / -direction.z;
  raycaster.far = camera.far / -direction.z;
  ray.applyMatrix4(camera.matrixWorld);
  raycaster.camera = camera;
  raycaster.layers.mask = camera.layers.mask;
}

/** Answers what lies at a point of a view, and where a world point lies in it. */
export class Picker {
  readonly #viewContext: ViewContext;
  readonly #placements: Placements;
  #awaitedCode?: Promise<unknown>;

  /** The caller brings the scene and the cameras up to date before each question. */
  constructor(viewContext: ViewContext, placements: Placements) {
    this.#viewContext = viewContext;
    this.#placements = placements;
  }

  pick(clientX: number, clientY: number, { ignore }: PickOptions = {}): Hit | null {
    const at = this.#viewContext.locate(clientX, clientY);
    const ignored = (isElement(ignore) ? [ignore] : [...(ignore ?? [])]).map(
      (element) => parentOffer(element)?.object,
    );
    const counts = (object: Object3D): boolean =>
      hasOption(object, 'pickable') &&
      elementOf(object) !== undefined &&
      !ignored.some((top) => isWithin(object, top));
    for (const viewCamera of [...this.#viewContext.cameras].reverse()) {
      if (!covers(viewCamera, at)) continue;
      aim(viewCamera, ...inClipSpace(viewCamera, at));
      const hit = this.#nearest(viewCamera, counts, (found) =>
        takesPointer(this.#viewContext.element, found),
      );
      const element = hit && elementOf(hit.object);
      if (hit && element) {
        const point = hit.point.toArray() as Vec3;
        const distance = hit.point.distanceTo(scratch.setFromMatrixPosition(viewCamera.camera.matrixWorld));
        const normal = hit.normal.toArray().map((n) => n + 0) as Vec3;
        const material = materialNameOf(hit.object, hit.materialIndex) || null;
        return {
          element,
          point,
          normal,
          distance,
          material,
          uv: (hit.uv?.toArray() as Vec2) ?? null,
          instance: hit.instanceId ?? null,
        };
      }
      if (!viewCamera.overlay) break;
    }
    return null;
  }

  cameraAt(clientX: number, clientY: number, layers = -1): ViewCamera {
    const { cameras } = this.#viewContext;
    const at = this.#viewContext.locate(clientX, clientY);
    return cameras.findLast((one) => covers(one, at) && one.camera.layers.mask & layers) ?? cameras[0];
  }

  ray(clientX: number, clientY: number, viewCamera: ViewCamera): Ray {
    aim(viewCamera, ...inClipSpace(viewCamera, this.#viewContext.locate(clientX, clientY)));
    return raycaster.ray.clone();
  }

  project(point: Vector3, layers = -1): ScreenPoint & { camera?: ViewCamera } {
    const { cameras, width, height } = this.#viewContext;
    let first: (ScreenPoint & { camera: ViewCamera }) | undefined;
    for (const viewCamera of cameras) {
      const { camera, viewport } = viewCamera;
      if ((camera.layers.mask & layers) === 0) continue;
      const depth = -scratch.copy(point).applyMatrix4(camera.matrixWorldInverse).z;
      const { x, y } = scratch.applyMatrix4(camera.projectionMatrix);
      const inFront = camera instanceof OrthographicCamera || depth > 0;
      const projected = {
        x: (viewport[0] + (viewport[2] * (1 + x)) / 2) * width,
        y: (viewport[1] + (viewport[3] * (1 - y)) / 2) * height,
        visible: inFront && Math.abs(x) <= 1 && Math.abs(y) <= 1,
        camera: viewCamera,
      };
      if (projected.visible) return projected;
      first ??= projected;
    }
    return first ?? { x: 0, y: 0, visible: false };
  }

  isOccluded(point: Vector3, viewCamera: ViewCamera, ignore?: Object3D): boolean {
    const { x, y } = scratch.copy(point).project(viewCamera.camera);
    aim(viewCamera, x, y);
    const distance = scratch.subVectors(point, raycaster.ray.origin).dot(raycaster.ray.direction);
    raycaster.far = distance - Math.abs(distance) * (1 - OCCLUSION_MARGIN);
    const blocks = (object: Object3D): boolean =>
      'isMesh' in object &&
      hasOption(object, 'pickable') &&
      !shownMaterialOf(object)?.transparent &&
      !isWithin(object, ignore) &&
      this.#isQuickToHit(object);
    return this.#nearest(viewCamera, blocks) !== undefined;
  }

  /** three takes many milliseconds for each ray through a skin, so labels wait for our own code instead. */
  #isQuickToHit(object: Object3D): boolean {
    const loading = loadCodeFor(object);
    if (loading && loading !== this.#awaitedCode) {
      this.#awaitedCode = loading;
      this.#viewContext.track(loading.then(() => this.#viewContext.invalidate()));
    }
    return !loading;
  }

  /** `accepts` is asked only of hits, since it may be slow. */
  #nearest(
    viewCamera: ViewCamera,
    counts: (object: Object3D) => boolean,
    accepts?: (hit: ObjectHit) => boolean,
  ): ObjectHit | undefined {
    const { bounds, unbatched } = this.#placements;
    // Unbatched objects may be skinned, endless or thin, so their boxes cannot rule them out.
    const candidates = new Set([...bounds.along(raycaster.ray.clone().recast(raycaster.near)), ...unbatched]);
    let nearest: ObjectHit | undefined;
    for (const object of candidates) {
      if (!object.layers.test(raycaster.layers) || 'isLight' in object || !counts(object)) continue;
      if (!('isMesh' in object)) this.#setThinReach(viewCamera, object);
      const hit = castRay(object, raycaster, (work) => this.#viewContext.track(work, 'download'));
      if (hit && (!nearest || isInFront(hit, nearest)) && (accepts?.(hit) ?? true)) nearest = hit;
    }
    return nearest;
  }

  #setThinReach({ camera, viewport }: ViewCamera, object: Object3D): void {
    const distance =
      camera instanceof OrthographicCamera
        ? 1
        : scratch.setFromMatrixPosition(object.matrixWorld).distanceTo(raycaster.ray.origin);
    const unitsPerPixel =
      (2 * distance) / (camera.projectionMatrix.elements[5] * viewport[3] * this.#viewContext.height);
    raycaster.params.Line.threshold = raycaster.params.Points.threshold = THIN_REACH * unitsPerPixel;
  }
}

/** At equal distance, as with stacked sprites, the higher `renderOrder` is drawn on top, and then the later element. */
function isInFront(a: ObjectHit, b: ObjectHit): boolean {
  if (Math.abs(a.distance - b.distance) > Math.abs(b.distance) * 1e-9) return a.distance < b.distance;
  const order =
    inheritedOf(a.object).order - inheritedOf(b.object).order || a.object.renderOrder - b.object.renderOrder;
  if (order !== 0) return order > 0;
  const [first, second] = [elementOf(a.object), elementOf(b.object)];
  return Boolean(first && second && second.compareDocumentPosition(first) & Node.DOCUMENT_POSITION_FOLLOWING);
}
