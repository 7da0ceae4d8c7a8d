import type { Camera, NodeMaterial } from 'three/webgpu';
import { type Lease, setObjectOptions, SharedPool } from '../../base.js';
import { features } from '../engine/features.js';
import { KeyedResource } from '../engine/keyed-resource.js';
import type { Modifier } from '../engine/modifier.js';
import { namesIn } from '../engine/modifier-list.js';
import { type DrawingState, type SystemState, systems } from '../engine/system-state.js';
import type { Effect } from '../types.js';
import { type DrawShaderOptions, isSolid, type Style } from './drawn-particle.js';
import { estimateBounds } from './estimate-bounds.js';
import { type DrawCall, ParticleMesh } from './particle-mesh.js';
import { RepeatedGeometry } from './repeated-geometry.js';
import type { SceneDepth } from './scene-depth.js';
import type { Sorter } from './sort.js';
import { isTriangle, spriteMaterial } from './sprite-shader.js';
import { QUAD } from './sprite-vertex.js';

/** A camera that frames the scene includes this many seconds of the particles' flight. */
const FRAMED_SECONDS = 1;

/** From this many on, a pass of their own is worth its copy of the picture and its rougher edge behind a mesh. */
const CROWD = 2000;

const geometries = new SharedPool<RepeatedGeometry>();
const materials = new SharedPool<NodeMaterial>();

function spriteDrawCall(options: DrawShaderOptions, name: string): DrawCall {
  const { trail } = options.style;
  const corners = isTriangle(options.style) ? QUAD.slice(0, 3) : QUAD;
  const create = (): RepeatedGeometry =>
    trail ? features.trail.trailGeometry() : new RepeatedGeometry(corners, 4);
  return {
    geometry: [`sprite ${trail} ${corners.length}`, create],
    material: [name, () => spriteMaterial(options)],
  };
}

/** A debug view draws plain, solid dots, whatever the other settings say. */
function styleOf({ settings, map }: Effect): Style {
  const { sprite, orient, blend, sort } = settings;
  const debug = settings.debug !== 'none';
  if (debug)
    return {
      sprite: 'dot',
      orient,
      blend: 'opaque',
      sort: false,
      textured: false,
      trail: false,
      soft: false,
      debug,
    };
  const [textured, trail, soft] = [Boolean(map), settings.trail > 0, Boolean(settings.soft)];
  return { sprite, orient, blend, sort, textured, trail, soft, debug };
}

/** The meshes that show an effect. */
export class Drawing implements DrawingState {
  readonly #system: SystemState;
  readonly #nodeChanged: () => void;
  readonly #drawCalls = new KeyedResource<{ meshes: ParticleMesh[]; dispose(): void }>();
  readonly #sorter = new KeyedResource<Sorter>();
  readonly #softDepth = new KeyedResource<Lease<SceneDepth>>();
  #soft = false;
  /** Whether it has no edges of its own that need multisampling. */
  #fades = false;
  /** Once it has been a crowd it stays one, so that it does not go back and forth between two shaders. */
  #isCrowd = false;

  constructor(system: SystemState, nodeChanged: () => void) {
    this.#system = system;
    this.#nodeChanged = nodeChanged;
  }

  get sorter(): Sorter | undefined {
    return this.#sorter.value;
  }

  get softDepth(): SceneDepth | undefined {
    return this.#softDepth.value?.value;
  }

  configure(modifiers: readonly Modifier[]): void {
    const { effect, settings } = this.#system;
    const style = styleOf(effect);
    const options = {
      style,
      modifiers,
      sortedIndex: style.sort ? features.sort.sortedIndex : undefined,
      softness: style.soft ? features.depth.softness : undefined,
    };
    const name = `particle draw: ${namesIn(modifiers, 'draw')} ${Object.values(style).join()}`;
    let drawCalls = settings.mesh ? features.meshParticles.meshDrawCalls(effect, options, name) : [];
    if (!settings.mesh || style.trail) drawCalls.unshift(spriteDrawCall(options, name));
    if (style.blend === 'multiply') drawCalls = features.multiply.multiplyDrawCalls(drawCalls);

    const key = drawCalls.map(({ geometry, material }) => geometry[0] + material[0]).join();
    this.#drawCalls.update(key, () => this.#show(drawCalls));
    this.#fades = !(settings.mesh || style.sprite === 'square' || isSolid(style));
    const box = estimateBounds(settings, FRAMED_SECONDS);
    this.#drawCalls.value?.meshes.forEach((mesh, i) => {
      mesh.source = drawCalls[i].source;
      mesh.boundingBox = box;
      setObjectOptions(mesh, { multisampled: !this.#fades || style.textured });
    });
    this.#sorter.update(style.sort, () => new features.sort.Sorter(effect.label));
    this.#soft = style.soft && !isSolid(style);
    if (!this.#soft) this.#softDepth.clear();
    this.#choosePass();
  }

  /** Call it when a step has added particles. */
  grown(count: number): void {
    if (this.#isCrowd || count < CROWD) return;
    this.#isCrowd = true;
    this.#choosePass();
  }

  /** An empty effect is drawn too, with no instances, so that its shader is ready for the first burst. */
  beforeRender(geometry: RepeatedGeometry, camera: Camera): void {
    const system = this.#system;
    const { viewContext } = system;
    const count = viewContext && viewContext.gpu === system.gpu ? system.store.count : 0;
    if (count > 0) {
      this.sorter?.sort(system, camera);
      this.#softDepth
        .update(this.#soft && viewContext, () => features.depth.leaseDepth(viewContext, 'soft'))
        ?.value.capture(system, camera);
    }
    geometry.drawCount(count);
  }

  dispose(): void {
    for (const resource of [this.#drawCalls, this.#sorter, this.#softDepth]) resource.clear();
  }

  #choosePass(): void {
    const withScene = !(this.#isCrowd && this.#fades);
    for (const mesh of this.#drawCalls.value?.meshes ?? []) setObjectOptions(mesh, { withScene });
    this.#nodeChanged();
  }

  #show(drawCalls: readonly DrawCall[]): { meshes: ParticleMesh[]; dispose(): void } {
    const { effect } = this.#system;
    const leases: Lease<unknown>[] = [];
    const meshes = drawCalls.map((drawCall) => {
      const [name, create] = drawCall.material;
      const geometry = geometries.lease(...drawCall.geometry);
      const material = materials.lease(name, () => Object.assign(create(), { name }));
      leases.push(geometry, material);
      const mesh = new ParticleMesh(geometry.value, material.value);
      mesh.name = effect.label;
      mesh.receiveShadow = Boolean(drawCall.source);
      systems.set(mesh, this.#system);
      effect.node.add(mesh);
      return mesh;
    });
    const dispose = (): void => {
      for (const mesh of meshes) {
        mesh.removeFromParent().dispose();
        systems.delete(mesh);
      }
      for (const lease of leases) lease.release();
    };
    return { meshes, dispose };
  }
}
