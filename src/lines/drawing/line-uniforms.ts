import { screenSize, select, uniform } from 'three/tsl';
import { type Camera, type Node, type Object3D, Vector4 } from 'three/webgpu';

/** One line's values for the materials that all lines share. */
export interface LineValues extends Object3D {
  /** Linear, with straight alpha. */
  readonly paint: Vector4;
  readonly width: number;
  /** The point behind each arrowhead and its tip, as in a segment's record. A tip's distance is negative if there is no head. */
  readonly heads: readonly Vector4[];
  /** The height in CSS px of a camera's picture, or 0 when the view has no size. */
  heightFor(camera: Camera): number;
}

function perLine<Value>(read: (line: LineValues, camera: Camera) => Value) {
  return ({ object, camera }: { object: Object3D | null; camera: Camera | null }): Value =>
    read(object as LineValues, camera as Camera);
}

const cssHeight = uniform(0).onObjectUpdate(perLine((line, camera) => line.heightFor(camera)));

/** Measured on the target being drawn, so that it holds for drafts, snapshots and masks of any size. */
export const pixelRatio: Node<'float'> = select(cssHeight.greaterThan(0), screenSize.y.div(cssHeight), 1);
export const cssWidth = uniform(1).onObjectUpdate(perLine((line) => line.width));
export const paint = uniform(new Vector4()).onObjectUpdate(perLine((line) => line.paint));
export const worldScale = uniform(1).onObjectUpdate(perLine((line) => line.matrixWorld.getMaxScaleOnAxis()));

export const heads = [0, 2].map((first) => ({
  back: uniform(new Vector4()).onObjectUpdate(perLine((line) => line.heads[first])),
  tip: uniform(new Vector4()).onObjectUpdate(perLine((line) => line.heads[first + 1])),
}));
