import { NoColorSpace, type Object3D, SRGBColorSpace } from 'three/webgpu';
import { Emitter } from '../../../utils/emitter.js';
import { isShown } from '../../../utils/objects.js';
import { ElementNode } from '../../element-node.js';
import type { ViewChildElement } from '../../view-child-element.js';
import type { ImageOptions, LoadedImage } from '../loaded-image.js';
import type { LoadContext } from '../load-context.js';
import { LiveTexture } from './live-texture.js';

export type PictureElement = HTMLImageElement | HTMLVideoElement | HTMLCanvasElement;

/** A phone gives no context for a much larger canvas. */
const MAX_SIDE = 4096;
const ANISOTROPY = 4;

/** The size of what an element shows, which is 0 while it has nothing. */
function sizeOf(element: PictureElement): number[] {
  if ('videoWidth' in element) return [element.videoWidth, element.videoHeight];
  if (!('naturalWidth' in element)) return [element.width, element.height];
  // An SVG may have no size of its own.
  const { naturalWidth, naturalHeight, width, height } = element;
  return naturalWidth > 0 ? [naturalWidth, naturalHeight] : [width, height];
}

/** Throws when the browser would not let us read the element. A canvas that it touched would stay tainted. */
function probe(element: PictureElement): void {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  context?.drawImage(element, 0, 0, 1, 1, 0, 0, 1, 1);
  context?.getImageData(0, 0, 1, 1);
}

export function cannotLoad(tag: string): string {
  return `the <${tag}> could not load its file`;
}

function describeFailure({ localName }: PictureElement, error: unknown): string {
  if ((error as DOMException).name !== 'SecurityError') return cannotLoad(localName);
  const owner = localName === 'canvas' ? 'what was drawn on it' : 'it';
  return (
    `the <${localName}> is tainted by another origin, so the browser does not let it be read. ` +
    `Give ${owner} a crossorigin attribute, and have that server allow CORS`
  );
}

/** A cut-out's shadow changes too, so the meshes are touched. A tag with none of its own puts the image on its parent's. */
function redraw(host: ViewChildElement): void {
  let node: Object3D | null = host['node'];
  if (!isShown(node)) return;
  if (node.children.length === 0) node = node.parent;
  while (node && !(node instanceof ElementNode)) node = node.parent;
  host['viewContext']?.touch(node ?? host['node']);
}

/**
 * A copy of what an element shows, as textures. The copy keeps a canvas as it was when it was read, also for a
 * new GPU, and gives every kind of element the same colours, orientation and mipmaps on both backends.
 */
export class LiveImage {
  readonly colorTexture: LiveTexture;
  /** The picture has changed, or is about to. */
  readonly outdated = new Emitter();
  /** It has come, gone or changed its size. */
  readonly reshaped = new Emitter();
  readonly failed = new Emitter<string>();
  /** A view is about to draw it. */
  readonly drawing = new Emitter();
  readonly hosts = new Set<{ readonly host: ViewChildElement }>();
  /** Why it shows nothing or an older picture, if that is a fault. */
  problem?: string;

  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #dataTexture: LiveTexture;
  #context?: OffscreenCanvasRenderingContext2D | null;
  #hasPicture = false;
  /** A video whose new frame has not been copied yet. */
  #waiting?: HTMLVideoElement;

  constructor() {
    this.colorTexture = Object.assign(new LiveTexture(this.#canvas), { anisotropy: ANISOTROPY });
    this.#dataTexture = Object.assign(this.colorTexture.clone(), { colorSpace: NoColorSpace });
    this.colorTexture.colorSpace = SRGBColorSpace;
  }

  /** Whether a video has a frame that no view has asked for. */
  get isBehind(): boolean {
    return this.#waiting !== undefined;
  }

  /** Copies an element's picture now. */
  read(element: PictureElement): void {
    const size = sizeOf(element);
    if (size[0] * size[1] === 0) return this.clear();
    try {
      probe(element);
    } catch (error) {
      return this.fail(describeFailure(element, error));
    }
    const isVideo = 'videoWidth' in element;
    // A canvas in memory survives a lost GPU. A video's stays on the GPU, for speed.
    this.#context ??= this.#canvas.getContext('2d', { willReadFrequently: !isVideo });
    const [width, height] = this.#fitted(size);
    const isNew = !this.#hasPicture || width !== this.#canvas.width || height !== this.#canvas.height;
    if (isNew) {
      Object.assign(this.#canvas, { width, height });
      this.colorTexture.disposeAll();
    }
    this.#hasPicture = true;
    this.problem = undefined;
    this.#copy(element);
    if (isNew) this.reshaped.emit();
    this.outdated.emit();
  }

  /** Says that a video has a new frame. That is copied only when a view draws. */
  advance(video: HTMLVideoElement): void {
    const [width, height] = this.#fitted(sizeOf(video));
    const { width: oldWidth, height: oldHeight } = this.#canvas;
    if (!this.#hasPicture || this.problem || width !== oldWidth || height !== oldHeight)
      return this.read(video);
    this.#waiting = video;
    this.outdated.emit();
  }

  /** Forgets a video's waiting frame, because the element is about to show something else. */
  hold(): void {
    this.#waiting = undefined;
  }

  clear(): void {
    this.#waiting = this.problem = undefined;
    if (!this.#hasPicture) return;
    this.#hasPicture = false;
    this.reshaped.emit();
  }

  fail(problem: string): void {
    if (problem !== this.problem) this.failed.emit((this.problem = problem));
  }

  /** Keeps a host's view up to date with the picture, until the context ends. */
  showIn(
    host: ViewChildElement,
    context: LoadContext,
    options: ImageOptions,
    refresh: () => void,
  ): LoadedImage {
    const { color = true, changed } = options;
    const user = { host };
    const image = { texture: null as LiveTexture | null, refresh };
    const update = (): void => {
      image.texture = !this.#hasPicture ? null : color ? this.colorTexture : this.#dataTexture;
    };
    update();
    this.hosts.add(user);
    context.defer(() => this.hosts.delete(user));
    context.defer(this.outdated.listen(() => redraw(host)));
    context.defer(
      this.reshaped.listen(() => {
        update();
        changed?.();
      }),
    );
    context.defer(host['everyFrame']('overlay', () => void (isShown(host['node']) && this.#beforeDrawing())));
    return image;
  }

  dispose(): void {
    this.colorTexture.disposeAll();
    this.#canvas.width = this.#canvas.height = 1;
  }

  #fitted(size: number[]): number[] {
    const scale = Math.min(1, MAX_SIDE / Math.max(...size));
    return size.map((side) => Math.ceil(side * scale));
  }

  #beforeDrawing(): void {
    if (this.#waiting) this.#copy(this.#waiting);
    this.drawing.emit();
  }

  #copy(element: PictureElement): void {
    const context = this.#context;
    const { width, height } = this.#canvas;
    this.#waiting = undefined;
    if (!context) return;
    // The bottom row comes first, as in a texture from a file.
    context.setTransform(1, 0, 0, -1, 0, height);
    context.globalCompositeOperation = 'copy';
    context.drawImage(element, 0, 0, width, height);
    this.colorTexture.needsUpdate = true;
  }
}
