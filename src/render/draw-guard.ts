import type { BufferGeometry, Material, Object3D } from 'three/webgpu';
import { elementOf } from '../core/element-node.js';
import { messageOf, quote } from '../utils/errors.js';
import { type DrawSupervisor, TooManyTexturesError } from './gpu/renderer.js';
import type { ViewLights } from './lighting/view-lights.js';
import { FewerMaps } from './scene/fewer-maps.js';
import type { SceneGraph } from './scene/scene-graph.js';

export type Warner = HTMLElement & { warn(message: string): void };
type Drawable = Object3D & { geometry?: BufferGeometry };

/** A driver's message may quote a whole shader. */
const MAX_CAUSE_LENGTH = 400;

function asSentenceEnd(cause: string): string {
  const text = cause.trim().replace(/[.\0\s]+$/, '');
  return text.length > MAX_CAUSE_LENGTH ? `${text.slice(0, MAX_CAUSE_LENGTH)}…` : `${text}.`;
}

/** Keeps what one view draws within the GPU's means: adapts an object or leaves it out, and says so once. */
export class DrawGuard implements DrawSupervisor {
  /** Set when something was adapted in the middle of a picture, which must then be drawn again. */
  adapted = false;

  readonly #graph: SceneGraph;
  readonly #lights: ViewLights;
  readonly #view: Warner;
  readonly #standIns = new Map<Material, FewerMaps>();
  readonly #reported = new WeakMap<Warner, Set<string>>();
  /** An object can fail in several ways, of which the first is enough to say. */
  readonly #reportedObjects = new WeakSet<Object3D>();
  #leftOut = new WeakMap<Object3D, string>();
  /** What is still to be said of the maps that were dropped for this picture. */
  readonly #plainer = new Map<Object3D, FewerMaps>();

  constructor(graph: SceneGraph, lights: ViewLights, view: Warner) {
    this.#graph = graph;
    this.#lights = lights;
    this.#view = view;
  }

  materialFor(object: Object3D, material: Material, scene: Object3D): Material | undefined {
    if (scene !== this.#graph.scene) return material;
    const leftOutIn = this.#leftOut.get(object);
    if (leftOutIn && leftOutIn === this.#stateOf(object, material)) return undefined;
    if (this.#standIns.get(material)?.outdated) this.#forgetStandIn({ target: material });
    return this.#standIns.get(material)?.material ?? material;
  }

  failed(object: Object3D, material: Material | undefined, error: unknown): void {
    const adapted = material && error instanceof TooManyTexturesError && this.#adapt(object, material, error);
    if (adapted) this.adapted = true;
    else this.#reportLeftOut(object, messageOf(error));
  }

  /** For an object that the GPU refuses, which would spoil every picture that it is in. */
  leaveOut(object: Object3D, material: Material, cause: string): void {
    this.#leftOut.set(object, this.#stateOf(object, material));
    this.#reportLeftOut(object, cause);
  }

  /** Warns of an error that is no one object's. */
  reportUnexplained(cause: string): void {
    this.#warnOnce(this.#view, `had an error while drawing: ${asSentenceEnd(cause)}`);
  }

  /** Warns of something that the view's picture lacks on this GPU. */
  reportLack(message: string): void {
    this.#warnOnce(this.#view, message);
  }

  /** Call once a picture is whole, so that each warning names all the maps that were dropped. */
  reportAdaptations(): void {
    for (const [object, { dropped }] of this.#plainer) {
      this.#warnAbout(
        object,
        (name) =>
          `draws ${name} without its ${dropped.join(', ')}, because this GPU cannot read so many textures at once.`,
      );
    }
    this.#plainer.clear();
  }

  /** Forgets what did not fit on the last GPU. */
  reset(): void {
    this.#leftOut = new WeakMap();
    for (const material of [...this.#standIns.keys()]) this.#forgetStandIn({ target: material });
  }

  /** A change to any of these may mend an object, which then gets another try. */
  #stateOf({ geometry }: Drawable, material: Material): string {
    return `${geometry?.id} ${material.uuid} ${material.version} ${this.#lights.setup}`;
  }

  /** Further shadows give way first, and then the maps that are least missed. */
  #adapt(object: Object3D, material: Material, { needed, limit }: TooManyTexturesError): boolean {
    if (object.receiveShadow && this.#lights.castFewer(needed - limit, material)) return true;
    const standIn = this.#standIns.get(material) ?? new FewerMaps(material);
    this.#standIns.set(material, standIn);
    material.addEventListener('dispose', this.#forgetStandIn);
    if (!standIn.drop(needed - limit)) return false;
    this.#plainer.set(object, standIn);
    return true;
  }

  readonly #forgetStandIn = ({ target: material }: { target: Material }): void => {
    material.removeEventListener('dispose', this.#forgetStandIn);
    this.#standIns.get(material)?.dispose();
    this.#standIns.delete(material);
  };

  #reportLeftOut(object: Object3D, cause: string): void {
    this.#plainer.delete(object);
    if (this.#reportedObjects.has(object)) return;
    this.#reportedObjects.add(object);
    this.#warnAbout(object, (name) => `cannot draw ${name}, and leaves it out: ${asSentenceEnd(cause)}`);
  }

  #warnAbout(drawn: Object3D, describe: (name: string) => string): void {
    const object = this.#graph.placements.firstDrawnAs(drawn);
    const element = elementOf(object) as Warner | undefined;
    this.#warnOnce(element ?? this.#view, describe(object.name ? quote(object.name) : 'an object'));
  }

  #warnOnce(element: Warner, message: string): void {
    const reported = this.#reported.get(element) ?? new Set();
    if (!reported.has(message)) element.warn(message);
    this.#reported.set(element, reported.add(message));
  }
}
