import type { PropertyValues } from 'lit';
import { Matrix4, Vector3 } from 'three/webgpu';
import { attribute, define, type Gpu, number, type PassFrame, SceneElement } from '../base.js';
import { contentBox } from './content-box.js';
import { PassController } from './pass-controller.js';
import { ShadowSurface } from './shadow-surface.js';

/**
 * A soft shadow under all that its parent holds, on an unseen floor. The floor is level, and at the
 * content's lowest point unless `position` gives a point on it. `rotation` tilts it, as for a wall.
 * It needs no light and no `shadows`, and shows over a transparent background.
 *
 * @summary A contact shadow that stands a model on the page.
 * @tag ground-shadow
 */
export class GroundShadow extends SceneElement {
  /** How dark it is where the content touches the floor. */
  @attribute(number({ min: 0, max: 1 }), 0.7) declare opacity: number;
  /** From 0, a tight outline of the content, to 1, a wide blur. */
  @attribute(number({ min: 0, max: 1 }), 0.5) declare softness: number;

  #surface?: ShadowSurface;
  /** All that the floor's place depends on, as of its last fit. */
  #fittedFor?: string;
  /** The GPU that holds the shadow of that fit. */
  #drawnOn?: Gpu;

  constructor() {
    super();
    new PassController(this).set({ prepare: (frame) => this.#draw(frame) });
    // Transforms are final in this phase, and the cameras have yet to fit their clip planes.
    this.everyFrame('simulate', () => this.#fit());
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    if (!this.#surface) this.node.add((this.#surface = new ShadowSurface()).mesh);
    this.#surface.opacity.value = this.opacity;
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.#fittedFor = undefined;
  }

  protected override release(): void {
    super.release();
    this.#surface?.dispose();
    this.#surface = this.#fittedFor = this.#drawnOn = undefined;
  }

  #fit(): void {
    const { node, viewContext, softness } = this;
    const surface = this.#surface;
    if (!surface || !viewContext || !node.parent) return;
    const [layers, isPlaced] = [node.activeLayers, this.isSet('position')];
    const state = [
      viewContext.castersVersion,
      softness,
      layers,
      isPlaced,
      ...node.matrixWorld.elements,
    ].join();
    if (state === this.#fittedFor) return;
    this.#fittedFor = state;
    this.#drawnOn = undefined;

    const toFloor = new Matrix4().makeRotationFromQuaternion(node.quaternion).invert();
    const content = contentBox(node.parent, layers, toFloor);
    surface.mesh.visible = !content.isEmpty();
    if (surface.mesh.visible) {
      const place = new Vector3().setFromMatrixPosition(node.matrixWorld).applyMatrix4(toFloor);
      const height = isPlaced ? place.y : content.min.y;
      surface.place({ content, height, softness, rotation: node.quaternion, scale: node.scale });
    }
    this.invalidate();
  }

  #draw(frame: PassFrame): void {
    const { parent, activeLayers } = this.node;
    if (!parent || !this.#fittedFor || !this.#surface?.mesh.visible || frame.gpu === this.#drawnOn) return;
    this.#drawnOn = frame.gpu;
    this.#surface.draw(frame, activeLayers, parent === this.viewContext?.scene ? undefined : parent);
  }
}

define('ground-shadow', GroundShadow);

declare global {
  interface HTMLElementTagNameMap {
    'ground-shadow': GroundShadow;
  }
}
