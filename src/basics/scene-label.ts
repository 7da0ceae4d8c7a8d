import { css } from 'lit';
import { Vector3 } from 'three/webgpu';
import {
  attribute,
  define,
  type Frame,
  keyword,
  SceneElement,
  type Vec2,
  vector,
  type ViewContext,
} from '../base.js';
import { anchorPoint } from '../utils/anchor.js';
import { windowOf } from '../utils/dom.js';
import { isShown } from '../utils/objects.js';
import { placeOf } from './label-place.js';
import { takeTurn } from './occlusion-turns.js';

/** Stacking orders per doubling of distance, and an offset that keeps them all below the page's HTML. */
const ORDER_STEPS = 256;
const ORDER_OFFSET = 64;

const point = new Vector3();

/**
 * Pins the HTML inside it to a point of the scene. It stays real HTML: style it with CSS, and put
 * links, buttons and fields in it. It keeps its size at any distance, and nearer labels are on top.
 *
 * @summary HTML that follows a 3D point.
 * @tag scene-label
 * @slot - The label's content.
 * @cssstate in-view - Its point is in a camera's viewport. Otherwise the label is not shown.
 * @cssstate occluded - Something opaque lies between the camera and its point. It fades by default.
 */
export class SceneLabel extends SceneElement {
  // Fixed, which within a view means to the view, whatever positioned wrappers lie between.
  static override styles = css`
    :host {
      position: fixed;
      inset: 0 auto auto 0;
      padding: 0.2em 0.6em;
      border-radius: 0.4em;
      background: #10141fe0;
      color: #fff;
      visibility: var(--_label-visibility, inherit);
      -webkit-print-color-adjust: exact;
      print-color-adjust: exact;
    }
    :host(:not(:is(:state(in-view), [state-in-view]))) {
      visibility: hidden;
    }
    :host(:is(:state(occluded), [state-occluded]):not(:focus-within)) {
      opacity: 0.35;
    }
  `;

  /** The point of the label that is at `position`: fractions from the bottom left, or a name such as `bottom`. */
  @attribute(anchorPoint(vector(2)), '0.5 0.5') declare anchor: Vec2;
  /** What `position` counts from: its parent's origin, or the centre, top or bottom of its parent's bounds. */
  @attribute(keyword('origin', 'center', 'top', 'bottom'), 'origin')
  declare place: 'origin' | 'center' | 'top' | 'bottom';

  readonly #styleObserver = new MutationObserver(() => this.#restorePlace());
  #inView = false;
  /** Where it was last put: in CSS px, and in the stacking order. */
  #spot?: { x: number; y: number; order: number };

  constructor() {
    super();
    this.#styleObserver.observe(this, { attributeFilter: ['style'] });
    this.everyFrame('overlay', (frame) => this.#follow(frame));
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.append(document.createElement('slot'));
    return root;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'anchor') this.#writePlace();
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    this.#setInView(false);
  }

  #follow(frame: Frame): void {
    const { viewContext, node } = this;
    if (!viewContext) return;
    const { x, y, visible, camera } = viewContext.project(
      placeOf(node, this.place, frame, point),
      node.activeLayers,
    );
    const inView = camera !== undefined && visible && isShown(node);
    const mustCheck = inView && (takeTurn(viewContext, frame) || !this.#inView);
    if (inView !== this.#inView) this.#setInView(inView);
    if (!inView) return;
    // The centre of a solid parent would always be hidden by it.
    const ignored = (this.place === 'center' && node.parent) || node;
    if (mustCheck) this.setState('occluded', viewContext.isOccluded(point, camera, ignored));
    else viewContext.redrawAtRest();
    this.#moveTo(x, y, -point.applyMatrix4(camera.camera.matrixWorldInverse).z);
  }

  #setInView(inView: boolean): void {
    this.#inView = inView;
    this.setState('in-view', inView);
    if (!inView) this.setState('occluded', false);
  }

  /** Writes only what has changed, since each write makes the browser work out styles again. */
  #moveTo(exactX: number, exactY: number, depth: number): void {
    // On whole device pixels, which keeps text sharp.
    const ratio = windowOf(this).devicePixelRatio;
    const x = Math.round(exactX * ratio) / ratio;
    const y = Math.round(exactY * ratio) / ratio;
    const order = -Math.round((Math.log2(Math.max(depth, Number.EPSILON)) + ORDER_OFFSET) * ORDER_STEPS);
    const moved = x !== this.#spot?.x || y !== this.#spot.y;
    const reordered = order !== this.#spot?.order;
    if (!moved && !reordered) return;
    this.#spot = { x, y, order };
    this.#writePlace(moved, reordered);
  }

  #writePlace(moved = true, reordered = true): void {
    if (!this.#spot) return;
    const { x, y, order } = this.#spot;
    const [across, up] = this.anchor;
    // The page may have removed the style since the observer last ran.
    const touched = this.#styleObserver.takeRecords().length > 0;
    if (moved || touched)
      this.style.translate = `calc(${x}px - ${across * 100}%) calc(${y}px - ${(1 - up) * 100}%)`;
    if (reordered || touched) this.style.zIndex = String(order);
    this.#styleObserver.takeRecords();
  }

  /** A library that syncs the page to a server's markup removes the inline style. */
  #restorePlace(): void {
    if (!this.style.translate || !this.style.zIndex) this.#writePlace();
  }
}

define('scene-label', SceneLabel);

declare global {
  interface HTMLElementTagNameMap {
    'scene-label': SceneLabel;
  }
}
