import { quote } from '../utils/errors.js';

export interface BlobOptions {
  /** In pixels. With only one side given, the other keeps the view's shape. */
  width?: number;
  height?: number;
  /** `image/png` by default. */
  type?: string;
  /** From 0 to 1, for lossy types. */
  quality?: number;
}

/** What `<scene-view>` measures when nothing sizes it. */
const DEFAULT_SIZE = { width: 300, height: 150 };

/** The size in pixels that `toBlob` was asked for. Throws when it cannot be drawn. */
export function snapshotSize(
  options: BlobOptions,
  box: { width: number; height: number },
  maxSize: number,
): { width: number; height: number } {
  const view = box.width * box.height > 0 ? box : DEFAULT_SIZE;
  const aspect = view.width / view.height;
  const width =
    options.width ?? (options.height === undefined ? view.width : Math.max(1, options.height * aspect));
  const height = options.height ?? Math.max(1, width / aspect);
  for (const [name, value] of Object.entries(
    options.width === undefined ? { height, width } : { width, height },
  )) {
    if (!(value >= 1 && value <= maxSize)) {
      throw new RangeError(
        `toBlob() cannot use the ${name} ${quote(value)}. This GPU draws 1 to ${maxSize} pixels.`,
      );
    }
  }
  return { width: Math.round(width), height: Math.round(height) };
}

export function encodeCanvas(canvas: HTMLCanvasElement, { type, quality }: BlobOptions): Promise<Blob> {
  return new Promise((resolve, reject) => {
    const done = (blob: Blob | null): void => {
      // Safari has a budget for canvases, and is slow to collect them.
      canvas.width = canvas.height = 0;
      if (blob) resolve(blob);
      else reject(new Error('The browser could not encode the picture.'));
    };
    canvas.toBlob(done, type, quality);
  });
}
