import { float, If, ivec2, mix, positionView, select, vec2, vec3, vec4 } from 'three/tsl';
import {
  type Camera,
  FloatType,
  Matrix4,
  NearestFilter,
  NoBlending,
  NodeMaterial,
  RenderTarget,
} from 'three/webgpu';
import { type Lease, SharedPool, type ViewContext } from '../../base.js';
import { movePoint, moveVector, TINY, unit } from '../engine/maths.js';
import { type DepthState, type SystemState, systems } from '../engine/system-state.js';
import { texelFetcher } from '../engine/texels.js';
import {
  type Bool,
  flagOf,
  type Float,
  type Float3,
  type Float4,
  floatOf,
  matrixOf,
  type Read,
  vec2Of,
} from '../engine/uniforms.js';
import type { Contact } from '../modifiers/contacts.js';

/** The longest side of the picture. It is not seen, so it need not match the view's. */
const MAX_SIDE = 1024;
/** A particle that was less than this share of its distance behind a surface is still put back on it. */
const SKIN = 0.02;
/** The picture is freed when nothing has asked for it for this long. It is long enough that slow frames do not free it. */
const IDLE_MS = 1000;

/** The surfaces that a camera sees: for each pixel a normal and a depth, in view space. */
export class SceneDepth implements DepthState {
  readonly target = new RenderTarget(1, 1, {
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  /** A copy of the camera, because three cannot draw through one camera twice at once. */
  camera?: Camera;

  readonly #viewContext: ViewContext;
  readonly #material = new NodeMaterial();
  #source?: Camera;
  #frame = '';
  #idle?: ReturnType<typeof setTimeout>;

  constructor(viewContext: ViewContext) {
    this.#viewContext = viewContext;
    this.target.texture.name = this.#material.name = 'particle-effect scene depth';
    const normal = positionView.dFdx().cross(positionView.dFdy()).normalize();
    this.#material.fragmentNode = vec4(normal, positionView.z);
    this.#material.blending = NoBlending;
  }

  /** Colliders are stepped before the view has prepared its cameras, so this prepares the first one itself. */
  captureFirstCamera(system: SystemState): void {
    const { cameras, width, height } = this.#viewContext;
    const [first] = cameras;
    if (!first || this.#isCurrent(system, first.camera)) return;
    first.camera.coordinateSystem = system.gpu.renderer.coordinateSystem;
    first.prepare(width * first.viewport[2], height * first.viewport[3]);
    this.capture(system, first.camera);
  }

  /** Draws the solid objects, once for each frame and camera however many effects ask. */
  capture(system: SystemState, camera: Camera): void {
    if (this.#isCurrent(system, camera)) return;
    const { renderer } = system.gpu;
    const { scene, width, height } = this.#viewContext;
    const shrink = Math.min(1, MAX_SIDE / Math.max(width, height, 1));
    this.target.setSize(Math.ceil(width * shrink) || 1, Math.ceil(height * shrink) || 1);
    if (camera !== this.#source) this.camera = new (camera.constructor as new () => Camera)();
    const copy = (this.camera as Camera).copy(camera, false);
    copy.matrixWorldAutoUpdate = false;
    [this.#source, this.#frame] = [camera, frameOf(system)];
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.#shrink(), IDLE_MS);

    const [target, override] = [renderer.getRenderTarget(), scene.overrideMaterial];
    const [draw, autoClear] = [renderer.getRenderObjectFunction(), renderer.autoClear];
    scene.overrideMaterial = this.#material;
    renderer.autoClear = true;
    renderer.setRenderTarget(this.target);
    renderer.setRenderObjectFunction((...drawn) => {
      const [object, , , , material] = drawn;
      if (!material.depthWrite || !material.allowOverride || systems.has(object) || !('isMesh' in object))
        return;
      this.#material.side = material.side;
      renderer.renderObject(...drawn);
    });
    try {
      renderer.render(scene, copy);
    } finally {
      scene.overrideMaterial = override;
      renderer.autoClear = autoClear;
      renderer.setRenderObjectFunction(draw);
      renderer.setRenderTarget(target);
    }
  }

  dispose(): void {
    clearTimeout(this.#idle);
    this.target.dispose();
    this.#material.dispose();
  }

  /** The target is shrunk instead of disposed of, because the shader of an empty effect still binds it. */
  #shrink(): void {
    this.target.setSize(1, 1);
    this.#frame = '';
  }

  #isCurrent(system: SystemState, camera: Camera): boolean {
    return camera === this.#source && frameOf(system) === this.#frame;
  }
}

const frameOf = ({ gpu }: SystemState): string => `${gpu.backend} ${gpu.renderer.info.frame}`;
const pool = new SharedPool<SceneDepth>();

export function leaseDepth(viewContext: ViewContext, purpose: 'soft' | 'colliders'): Lease<SceneDepth> {
  return pool.lease(`${viewContext.scene.uuid} ${purpose}`, () => new SceneDepth(viewContext));
}

const IDENTITY = new Matrix4();

/** The surface that lies on the same line of sight as a point in view space. Its normal is zero for none. */
function surfaceAt(point: Float3, depthOf: Read<DepthState | undefined>): Float4 {
  const projection = matrixOf((system, target, frame) =>
    target.copy(depthOf(system, frame)?.camera?.projectionMatrix ?? IDENTITY),
  );
  // An effect that has not drawn yet has no picture, and reads none: any float texture will do.
  const pictureOf: Read<RenderTarget> = (system, frame) =>
    depthOf(system, frame)?.target ?? system.store.front.targets[0];
  const size = vec2Of((system, target, frame) =>
    target.set(pictureOf(system, frame).width, pictureOf(system, frame).height),
  );
  const up = floatOf(({ gpu }) => (gpu?.backend === 'webgl' ? 0.5 : -0.5));
  const clip = projection.mul(vec4(point, 1)).toVar();
  const place = clip.xy.div(clip.w).toVar();
  const surface = vec4(0).toVar();
  If(clip.w.greaterThan(0).and(place.x.abs().max(place.y.abs()).lessThan(1)), () => {
    const pixel = place.mul(vec2(0.5, up)).add(0.5).mul(size).toVar();
    surface.assign(texelFetcher((system, frame) => pictureOf(system, frame).texture)(ivec2(pixel)));
  });
  return surface;
}

const exists = (surface: Float4): Bool => surface.xyz.dot(surface.xyz).greaterThan(0.5);

/** In a fragment shader: from 0 where a particle meets the surface behind it, to 1 well in front. */
export function softness(point: Float3, width: Float): Float {
  const surface = surfaceAt(point, ({ drawing }) => drawing.softDepth);
  const given = floatOf(({ settings }) => (settings.soft === true ? -1 : settings.soft));
  const distance = select(given.lessThan(0), width.mul(0.5), given);
  return select(exists(surface), point.z.sub(surface.w).div(distance.max(TINY)).saturate(), float(1));
}

/** A step collides when it goes from the front of what the camera saw to behind it. */
export function depthContact(previous: Float3, position: Float3): Contact {
  const depthOf = ({ colliderDepth }: SystemState): DepthState | undefined => colliderDepth;
  const viewOf = (system: SystemState, target: Matrix4): Matrix4 => {
    target.copy(depthOf(system)?.camera?.matrixWorldInverse ?? IDENTITY);
    return system.settings.space === 'local' ? target.multiply(system.effect.node.matrixWorld) : target;
  };
  const [toView, fromView] = [
    matrixOf(viewOf),
    matrixOf((system, target) => viewOf(system, target).invert()),
  ];
  const [from, to] = [movePoint(toView, previous).toVar(), movePoint(toView, position).toVar()];
  const surface = surfaceAt(to, depthOf);
  const flat = flagOf((system) => 'isOrthographicCamera' in (depthOf(system)?.camera ?? {})).toVar();
  const seen = select(flat, vec3(to.xy, surface.w), to.mul(surface.w.div(to.z.min(-TINY)))).toVar();
  const toEye = select(flat, vec3(0, 0, 1), seen.negate());
  const normal = surface.xyz.mul(surface.xyz.dot(toEye).sign()).toVar();
  const [before, after] = [from.sub(seen).dot(normal).toVar(), to.sub(seen).dot(normal).toVar()];
  const inside = exists(surface).and(after.lessThan(0)).toVar();
  const share = before.div(before.sub(after).max(TINY)).saturate().toVar();
  const point = mix(from, to, share).sub(normal.mul(before.min(0)));
  return {
    hit: inside.and(before.greaterThan(seen.z.abs().mul(-SKIN))),
    inside,
    share,
    point: movePoint(fromView, point),
    normal: unit(moveVector(fromView, normal)),
  };
}
