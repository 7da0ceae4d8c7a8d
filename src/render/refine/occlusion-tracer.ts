import {
  type Camera,
  MathUtils,
  type Material,
  Matrix4,
  type Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  type RenderTarget,
  Sphere,
  type Texture,
  Vector3,
  WebGLCoordinateSystem,
} from 'three/webgpu';
import { castsShadow } from '../../core/inherited.js';
import { drawSurfaces, isSurface, SURFACE_TARGET, surfaceSize } from '../passes/surfaces.js';
import type { SharedGpu } from '../gpu/shared-gpu.js';
import type { Picture } from '../picture.js';
import { CASTERS } from '../scene/bounds-index.js';
import type { OcclusionMap } from '../shading/occlusion.js';
import { createTarget, type Size } from '../targets.js';
import { gatherShaders, SUM_COUNT } from './gather-shaders.js';
import { pixelOffset, withJitter } from './jitter.js';
import type { LightSample } from './light-samples.js';

/** The sides of the blockers' picture, in texels. */
const [FEWEST_TEXELS, MOST_TEXELS] = [128, 1024];
const TEXELS_PER_PIXEL = 1.5;
/** Of a scene that is larger than the view, blockers are drawn up to this many times as far out as the view reaches. */
const BEYOND_VIEW = 1.5;
/** From this many radii away, a perspective camera sees all blockers from nearly one direction. */
const STAND_OFF = 20;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const isBlocker = (object: Object3D, material: Material): boolean =>
  isSurface(object, material) && castsShadow(object);

/** Light from a wider patch than this, in radians, throws a soft shadow. */
const WIDEST_SUN = 0.03;

export const isSoft = ({ spread }: LightSample): boolean => spread > WIDEST_SUN;

function createSums(gpu: SharedGpu, size: Size): RenderTarget {
  return createTarget(gpu, 'occlusion sums', size, { format: 'light', count: SUM_COUNT });
}

/** The part of the scene that is worth a texel: all of it, or as much as the camera shows of a larger one. */
function regionFor(camera: Camera, all: Sphere): Sphere {
  const center = all.center.clone().applyMatrix4(camera.matrixWorldInverse);
  const depth = Math.min(center.z, 'isPerspectiveCamera' in camera ? -all.radius / 4 : Infinity);
  const { z } = new Vector3(0, 0, depth).applyMatrix4(camera.projectionMatrix);
  const [middle, corner] = [new Vector3(0, 0, z).unproject(camera), new Vector3(1, 1, z).unproject(camera)];
  const radius = middle.distanceTo(corner) * BEYOND_VIEW;
  return radius < all.radius ? new Sphere(middle, radius) : all;
}

/**
 * Traces one camera's occlusion. All rays of one direction are traced at once, by drawing the scene along
 * that direction and keeping the farthest surface: a point is blocked if that surface lies beyond it.
 */
export class OcclusionTracer {
  readonly size: Size;

  readonly #surfaces: RenderTarget;
  readonly #blockers: RenderTarget;
  #sums: RenderTarget;
  readonly #map: RenderTarget;
  /** Of the picture's kind, so that materials need no other shader for it. */
  readonly #camera: Camera;
  readonly #all: Sphere;
  readonly #region: Sphere;

  constructor(picture: Picture) {
    const { gpu, camera, stage } = picture;
    const size = (this.size = surfaceSize(picture));
    const side = MathUtils.clamp(
      Math.round(Math.max(size.width, size.height) * TEXELS_PER_PIXEL),
      FEWEST_TEXELS,
      MOST_TEXELS,
    );
    this.#surfaces = createTarget(gpu, 'surfaces', size, SURFACE_TARGET);
    this.#blockers = createTarget(gpu, 'blockers', { width: side, height: side }, SURFACE_TARGET);
    this.#sums = createSums(gpu, size);
    this.#map = createTarget(
      gpu,
      'traced occlusion',
      { ...size, width: size.width * 2 },
      { format: 'light' },
    );
    this.#camera = 'isOrthographicCamera' in camera ? new OrthographicCamera() : new PerspectiveCamera();
    this.#camera.coordinateSystem = camera.coordinateSystem;
    this.#camera.layers.mask = camera.layers.mask;
    this.#all = stage.graph.placements.bounds.total(CASTERS).getBoundingSphere(new Sphere());
    this.#region = regionFor(camera, this.#all);
  }

  /** Draws the points that the next directions are traced from. Each round moves them within their pixels. */
  beginRound(picture: Picture, round: number): void {
    withJitter([[picture.camera, this.size]], round, () => drawSurfaces(picture, this.#surfaces));
  }

  /** Draws one object, if it is asked for, so that its shader is built before the tracing needs them all. */
  warmUp(picture: Picture, include: (object: Object3D) => boolean): void {
    this.#aim(new Vector3(0, 1, 0), 0);
    picture.drawScene({
      target: this.#blockers,
      camera: this.#camera,
      output: 'light',
      include: (object, material) => isSurface(object, material) && include(object),
    });
  }

  /** `index` is the sample's place among its neighbours, which each see through a different share of what is see-through. */
  trace(picture: Picture, round: number, index: number, sample: LightSample): void {
    const { camera, gpu } = picture;
    const shaders = gatherShaders(gpu);
    const { direction, area, light, key, spread } = sample;
    this.#aim(direction, index);
    const solidFrom = (index * GOLDEN_RATIO + 0.5) % 1;
    picture.drawScene({
      target: this.#blockers,
      camera: this.#camera,
      output: 'light',
      solidFrom,
      include: isBlocker,
    });

    withJitter([[camera, this.size]], round, () =>
      shaders.depth.use(this.#surfaces.depthTexture as Texture, camera),
    );
    shaders.surface.value = this.#surfaces.texture;
    shaders.blockerLight.value = this.#blockers.texture;
    shaders.rays.depth.value = this.#blockers.depthTexture as Texture;
    shaders.toView.value.setFromMatrix4(camera.matrixWorldInverse);
    shaders.rays.toBlockers.value.copy(this.#worldToBlockers()).multiply(camera.matrixWorld);
    shaders.direction.value.copy(direction).transformDirection(camera.matrixWorldInverse);
    shaders.rays.aim({
      side: this.#blockers.width,
      width: 2 * this.#region.radius,
      length: 2 * this.#reach,
      spread,
      turn: solidFrom,
    });
    shaders.perspective.value = Number('isPerspectiveCamera' in camera);
    shaders.area.value = area;
    shaders.light.value.copy(light);
    shaders.key.value = key;
    // A new target is all zero, and three would clear its further textures to an alpha of 1.
    gpu.renderer.autoClear = false;
    gpu.renderer.setRenderTarget(this.#sums);
    shaders[isSoft(sample) ? 'gatherSoft' : 'gatherSharp'].render(gpu.renderer);
  }

  /** Evens out the soft light, for which neighbouring pixels traced different rays. Sharp light comes after it. */
  smooth({ gpu }: Picture): void {
    const shaders = gatherShaders(gpu);
    const noisy = this.#sums;
    shaders.sums.forEach((sum, index) => (sum.value = noisy.textures[index]));
    gpu.renderer.setRenderTarget((this.#sums = createSums(gpu, this.size)));
    shaders.smooth.render(gpu.renderer);
    noisy.dispose();
  }

  /** Turns the sums into the map, and frees what only tracing needed. */
  finish({ gpu }: Picture): OcclusionMap {
    const shaders = gatherShaders(gpu);
    shaders.sums.forEach((sum, index) => (sum.value = this.#sums.textures[index]));
    shaders.surface.value = this.#surfaces.texture;
    gpu.renderer.setRenderTarget(this.#map);
    shaders.resolve.render(gpu.renderer);
    for (const target of [this.#surfaces, this.#blockers, this.#sums]) target.dispose();
    return { texture: this.#map.texture, traced: true };
  }

  dispose(): void {
    for (const target of [this.#surfaces, this.#blockers, this.#sums, this.#map]) target.dispose();
  }

  /** From the region's centre to the farthest blocker. */
  get #reach(): number {
    return this.#all.radius + this.#region.center.distanceTo(this.#all.center);
  }

  #aim(direction: Vector3, index: number): void {
    const camera = this.#camera;
    const { center, radius } = this.#region;
    const reach = this.#reach;
    const distance = reach * STAND_OFF;
    camera.position.copy(center).addScaledVector(direction, -distance);
    camera.lookAt(center);
    const [x, y] = pixelOffset(index).map((offset) => (offset * 2 * radius) / this.#blockers.width);
    camera.translateX(x).translateY(y).updateMatrixWorld();
    // With near and far swapped, the usual depth test keeps the farthest surface.
    const [near, far] = [distance + reach, distance - reach];
    camera.projectionMatrix.makeOrthographic(
      -radius,
      radius,
      radius,
      -radius,
      near,
      far,
      camera.coordinateSystem,
    );
    camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
  }

  #worldToBlockers(): Matrix4 {
    const { coordinateSystem, projectionMatrix, matrixWorldInverse } = this.#camera;
    const scale = coordinateSystem === WebGLCoordinateSystem ? 0.5 : 1;
    return new Matrix4()
      .makeScale(0.5, -0.5, scale)
      .setPosition(0.5, 0.5, 1 - scale)
      .multiply(projectionMatrix)
      .multiply(matrixWorldInverse);
  }
}
