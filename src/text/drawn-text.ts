import { PlaneGeometry } from 'three/webgpu';
import { type Frame, type Lease, SharedPool, toColor, type Vec2, type ViewContext } from '../base.js';
import { alphaOf } from '../utils/colors.js';
import { isShown } from '../utils/objects.js';
import { Atlas } from './atlas.js';
import { EM } from './font.js';
import { type Layout, layOut, type TextSpec } from './layout.js';
import { pixelsPerEm, scaleFor } from './resolution.js';
import { StoredText } from './stored-text.js';
import { textMaterial } from './text-material.js';
import { TextMesh } from './text-mesh.js';

/** All that changes a text's look without changing its pixels in the atlas. */
export interface Appearance {
  readonly size: number;
  readonly color: string;
  readonly opacity: number;
  readonly anchor: Vec2;
  readonly billboard: boolean;
}

/** What all texts share, and so draw with in one call. */
class Common {
  readonly atlas = new Atlas();
  readonly material = textMaterial(this.atlas);
  readonly geometry = new PlaneGeometry();
  readonly texts = new SharedPool<StoredText>({ lingers: false });

  dispose(): void {
    for (const part of [this.material, this.geometry, this.atlas]) part.dispose();
  }
}

const commons = new SharedPool<Common>();
/** The drafts in which a text has had its resolution changed already. */
const busyFrames = new WeakSet<Frame>();

/** One element's text: its mesh, and its hold on the atlas. */
export class DrawnText {
  readonly #common = commons.lease('text', () => new Common());
  readonly mesh = new TextMesh(this.#common.value.geometry, this.#common.value.material);
  #content?: { spec: TextSpec; layout: Layout; page: Document };
  #stored?: Lease<StoredText>;
  #anchor: Vec2 = [0.5, 0.5];
  #scale = 1;
  /** How many pixels an em spanned when the resolution was last chosen. */
  #pixels = 0;

  /** Throws when the text cannot be stored, and then shows nothing. */
  setText(spec: TextSpec, page: Document): void {
    // The old text goes first, so that the new one takes its tiles and few layers change.
    this.#clear();
    if (!spec.text) return;
    const layout = layOut(spec, page);
    this.#content = { spec, layout, page };
    const wanted = scaleFor(layout, this.#pixels);
    if (!this.#tryToStore(wanted)) this.#store(scaleFor(layout, 0));
    this.#scale = wanted;
  }

  setAppearance({ size, color, opacity, anchor, billboard }: Appearance): void {
    const { mesh } = this;
    mesh.scale.setScalar(size);
    mesh.color = toColor(color);
    mesh.data.y = opacity * alphaOf(color);
    mesh.billboard = billboard;
    this.#anchor = anchor;
    this.#place();
  }

  /** Stores the text at the resolution that its size on screen calls for. Returns whether that changed it. */
  fitResolution(viewContext: ViewContext, frame: Frame): boolean {
    if (!this.#content || !this.#stored || !isShown(this.mesh)) return false;
    const pixels = pixelsPerEm(this.mesh, viewContext);
    const wanted = scaleFor(this.#content.layout, pixels);
    if (wanted === this.#scale) return false;
    // In motion one text changes in each frame, and none goes back and forth between two resolutions.
    if (frame.draft && (busyFrames.has(frame) || wanted * 2 === this.#scale)) {
      viewContext.redrawAtRest();
      return false;
    }
    busyFrames.add(frame);
    this.#pixels = pixels;
    this.#scale = wanted;
    return this.#tryToStore(wanted);
  }

  dispose(): void {
    this.#clear();
    this.mesh.removeFromParent().dispose();
    this.#common.release();
  }

  /** In a full atlas, a text does without a higher resolution. */
  #tryToStore(scale: number): boolean {
    try {
      this.#store(scale);
      return true;
    } catch {
      return false;
    }
  }

  #store(scale: number): void {
    if (!this.#content) return;
    const { spec, layout, page } = this.#content;
    const { atlas, texts } = this.#common.value;
    const stored = texts.lease(
      JSON.stringify([spec, scale]),
      () => new StoredText(atlas, spec, layout, page, scale),
    );
    this.#stored?.release();
    this.#stored = stored;
    this.#place();
  }

  #place(): void {
    const { mesh } = this;
    mesh.visible = this.#stored !== undefined;
    if (!this.#content || !this.#stored) return;
    const { width, height } = this.#content.layout;
    const { address, left, top } = this.#stored.value;
    const [across, up] = this.#anchor;
    const { min, max } = mesh.boundingBox;
    min.set(-across * width, -up * height, 0).divideScalar(EM);
    max.set(width, height, 0).divideScalar(EM).add(min);
    mesh.data.set(address, mesh.data.y, min.x + left / EM, max.y - top / EM);
  }

  #clear(): void {
    this.#stored?.release();
    this.#stored = this.#content = undefined;
    this.#place();
  }
}
