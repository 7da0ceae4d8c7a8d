import { type Box3, type Camera, Mesh, type NodeMaterial } from 'three/webgpu';
import { type Lease, setObjectOptions, SharedPool, type SourceMesh } from '../../base.js';
import type { SceneDepth } from '../extras/depth.js';
import type { Sorter } from '../extras/sort.js';
import { features } from './features.js';
import { type DrawRecipe, isSolid, type Style } from './drawn-particle.js';
import { Held } from './held.js';
import { systems } from './inputs.js';
import type { Modifier } from './modifier.js';
import type { ParticleSystem } from './particle-system.js';
import { reachOf } from './reach.js';
import { namesIn } from './recipe.js';
import { RepeatedGeometry } from './repeated-geometry.js';
import { isTriangle, QUAD, spriteMaterial } from './sprite-shader.js';

/** One draw call of an effect. Effects that give the same names share the geometry and the material. */
export interface Layer {
  readonly geometry: readonly [name: string, create: () => RepeatedGeometry];
  readonly material: readonly [name: string, create: () => NodeMaterial];
  /** For mesh particles. */
  readonly source?: SourceMesh;
}

/** A camera that frames the scene takes in this much of the particles' flight. */
const FRAMED_SECONDS = 1;

const geometries = new SharedPool<RepeatedGeometry>();
const materials = new SharedPool<NodeMaterial>();

/** A mesh that pointers pass through, and whose bounds are not those of its geometry. */
export class ParticleMesh extends Mesh {
  boundingBox?: Box3;
  source?: SourceMesh;
  override frustumCulled = false;

  override raycast(): void {}

  override onBeforeRender(_renderer: unknown, _scene: unknown, camera: Camera): void {
    systems.get(this)?.drawing.prepare(this.geometry as RepeatedGeometry, camera);
  }
}

function spriteLayer(recipe: DrawRecipe, name: string): Layer {
  const { trail } = recipe.style;
  const corners = isTriangle(recipe.style) ? QUAD.slice(0, 3) : QUAD;
  const create = (): RepeatedGeometry =>
    trail ? features.trail.trailGeometry() : new RepeatedGeometry(corners, 4);
  return {
    geometry: [`sprite ${trail} ${corners.length}`, create],
    material: [name, () => spriteMaterial(recipe)],
  };
}

/** The meshes that show an effect. */
export class Drawing {
  readonly sorter = new Held<Sorter>();
  readonly depth = new Held<Lease<SceneDepth>>();

  readonly #system: ParticleSystem;
  readonly #nodeChanged: () => void;
  readonly #layers = new Held<{ meshes: ParticleMesh[]; dispose(): void }>();
  #soft = false;

  constructor(system: ParticleSystem, nodeChanged: () => void) {
    this.#system = system;
    this.#nodeChanged = nodeChanged;
  }

  configure(modifiers: readonly Modifier[]): void {
    const { effect, settings } = this.#system;
    const { sprite, orient, blend, sort } = settings;
    const debug = settings.debug !== 'none';
    const style: Style = debug
      ? {
          sprite: 'dot',
          orient,
          blend: 'opaque',
          sort: false,
          textured: false,
          trail: false,
          soft: false,
          debug,
        }
      : {
          sprite,
          orient,
          blend,
          sort,
          textured: Boolean(effect.map),
          trail: settings.trail > 0,
          soft: Boolean(settings.soft),
          debug,
        };
    const recipe = { style, modifiers };
    const name = `particle draw: ${namesIn(modifiers, 'draw')} ${Object.values(style).join()}`;
    let layers = settings.mesh ? features.meshParticles.meshLayers(effect, recipe, name) : [];
    if (!settings.mesh || style.trail) layers.unshift(spriteLayer(recipe, name));
    if (style.blend === 'multiply') layers = features.multiply.multiplyLayers(layers);

    const key = layers.map(({ geometry, material }) => geometry[0] + material[0]).join();
    this.#layers.keep(key, () => this.#show(layers));
    const box = reachOf(settings, FRAMED_SECONDS);
    this.#layers.value?.meshes.forEach((mesh, i) => {
      mesh.source = layers[i].source;
      mesh.boundingBox = box;
      const hasEdges = Boolean(settings.mesh) || style.textured || sprite === 'square' || isSolid(style);
      setObjectOptions(mesh, { multisampled: hasEdges });
    });
    this.sorter.keep(style.sort, () => new features.sort.Sorter(effect.label));
    this.#soft = style.soft && !isSolid(style);
    if (!this.#soft) this.depth.keep(false);
    this.#nodeChanged();
  }

  dispose(): void {
    for (const held of [this.#layers, this.sorter, this.depth]) held.keep(false);
  }

  #show(layers: readonly Layer[]): { meshes: ParticleMesh[]; dispose(): void } {
    const { effect } = this.#system;
    const leases: Lease<unknown>[] = [];
    const meshes = layers.map((layer) => {
      const [name, create] = layer.material;
      const geometry = geometries.lease(...layer.geometry);
      const material = materials.lease(name, () => Object.assign(create(), { name }));
      leases.push(geometry, material);
      const mesh = new ParticleMesh(geometry.value, material.value);
      mesh.name = effect.label;
      mesh.receiveShadow = Boolean(layer.source);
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

  /** An empty effect is drawn too, with no instances, so that its shader is ready for the first burst. */
  prepare(geometry: RepeatedGeometry, camera: Camera): void {
    const system = this.#system;
    const { viewContext } = system;
    const count = viewContext && viewContext.gpu === system.gpu ? system.store.count : 0;
    if (count > 0) {
      this.sorter.value?.sort(system, camera);
      this.depth
        .keep(this.#soft && viewContext, () => features.depth.leaseDepth(viewContext, 'soft'))
        ?.value.capture(system, camera);
    }
    geometry.drawCount(count);
  }
}
