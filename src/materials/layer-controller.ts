import type { Object3D } from 'three/webgpu';
import { MESHES_CHANGED, PlacementController, SceneController, type ViewChildElement } from '../base.js';
import { messageOf, quote } from '../utils/errors.js';
import { patternToRegExp } from '../utils/name-pattern.js';
import { authoredMaterialsOf } from '../utils/objects.js';
import type { Layer } from './layers.js';
import { Restyler } from './restyler.js';
import type { Style } from './style.js';

type Owner = HTMLElement & { materials?: string[]; variants?: string[]; hooked?: boolean };

/** Keeps a tag's style on the meshes of its parent, wherever the tag is, and warns when it reaches none. */
export class LayerController extends SceneController {
  readonly #applied: () => void;
  readonly #placement: PlacementController;
  readonly #reported = new Set<string>();
  #wanted?: { name: string | null; style: Style };
  #active?: { restyler: Restyler; layer: Layer; stopListening: () => void };

  /** @param applied Runs after the style has been put on meshes. */
  constructor(host: ViewChildElement, applied: () => void) {
    super(host);
    this.#applied = applied;
    this.#placement = new PlacementController(host, () => this.#placementProblem());
    // A <scene-node> moves its children's nodes when it finds its part, without their parent changing.
    this.node.addEventListener('added', () => this.#sync());
    this.node.addEventListener('removed', () => this.#sync());
  }

  /** Undefined takes the style off. */
  set(name: string | null, style: Style | undefined): void {
    this.#wanted = style && { name, style };
    this.#sync();
    this.#placement.check();
  }

  /** After a move among its siblings the tag has another rank. */
  override hostConnected(): void {
    this.#sync();
  }

  override hostReleased(): void {
    this.#wanted = undefined;
    this.#reported.clear();
  }

  #sync(): void {
    const old = this.#active;
    const anchor = this.node.parent;
    const restyler = this.#wanted && Restyler.at(anchor);
    if (!old && !restyler) return;
    old?.stopListening();
    this.#active = undefined;
    if (old && old.restyler !== restyler) old.restyler.swap(old.layer, undefined);
    if (restyler && anchor && this.#wanted) {
      const { name, style } = this.#wanted;
      const pattern = name === null ? undefined : patternToRegExp(name);
      const layer = { element: this.host, anchor, pattern, style, lacksUvs: this.#lacksUvs };
      this.#active = { restyler, layer, stopListening: restyler.meshesChanged.listen(() => this.#check()) };
      restyler.swap(old?.restyler === restyler ? old.layer : undefined, layer);
      this.#check();
    }
    // Those who draw a <scene-node>'s meshes listen there, and not on the model.
    const parent = this.sceneParent;
    if (parent && parent !== (restyler ?? old?.restyler)?.owner)
      parent.dispatchEvent(new Event(MESHES_CHANGED));
  }

  readonly #lacksUvs = ({ name }: Object3D): void => {
    if (this.#reported.has('uv')) return;
    this.#reported.add('uv');
    this.host.warn(
      `cannot put a texture on ${name ? quote(name) : 'a mesh'}, which has no texture coordinates.`,
    );
  };

  #placementProblem(): string | undefined {
    const parent = this.sceneParent;
    if (!parent || parent.localName === 'scene-node' || 'materials' in parent) return undefined;
    const anchor = this.node.parent;
    const isEmpty = !anchor || !Restyler.at(anchor)?.meshesBelow(anchor).length;
    // A sprite has no mesh until its image has loaded, nor a text until its code has.
    if (isEmpty && !['scene-sprite', 'scene-text'].includes(parent.localName))
      return `does nothing in a <${parent.localName}>. It belongs inside a shape, a model or a <scene-node>.`;
    return this.#wanted?.name ? 'has a name, which only the materials of a model have.' : undefined;
  }

  #check(): void {
    this.#applied();
    if (this.#unmatchedAmong()) this.waitFor(this.#reportUnknownName());
  }

  /** The names that the tag could have picked, if it picks none of them. */
  #unmatchedAmong(): string[] | undefined {
    if (!this.#active?.restyler.isModel) return undefined;
    const { restyler, layer } = this.#active;
    const { materials = [], variants = [] } = restyler.owner as Owner;
    if (!layer.pattern) return undefined;
    // A node may have other materials in another variant.
    const names =
      this.sceneParent === restyler.owner || variants.length > 0
        ? materials
        : restyler
            .meshesBelow(layer.anchor)
            .flatMap((mesh) => authoredMaterialsOf(mesh).map(({ name }) => name));
    const isLoaded = restyler.meshesBelow(layer.anchor).length > 0 || (restyler.owner as Owner).hooked;
    return isLoaded && !names.some((name) => layer.pattern?.test(name.normalize())) ? names : undefined;
  }

  async #reportUnknownName(): Promise<void> {
    try {
      const { suggestNames } = await import('../utils/near-names.js');
      // The name and the model are often changed together.
      const names = (this.#active?.restyler.owner as Owner | undefined)?.hooked && this.#unmatchedAmong();
      const name = this.#wanted?.name;
      if (!names || typeof name !== 'string') return;
      const where = this.sceneParent === this.#active?.restyler.owner ? 'in the model' : 'in its node';
      const message = `found no material named ${quote(name)} ${where}. ${suggestNames(name, names, 'material')}`;
      if (!this.#reported.has(message)) this.host.warn(message);
      this.#reported.add(message);
    } catch (error) {
      this.host.warn(
        `found no material with its name, and could not load the code that says more: ${messageOf(error)}`,
      );
    }
  }
}
