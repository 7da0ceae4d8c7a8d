import { type Camera, Matrix4 } from 'three/webgpu';
import type { Size } from '../targets.js';

/** Multisampling spreads each frame over a pixel already, so a whole pixel more would blur. */
const SPREAD = 0.7;

function halton(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + halton(Math.floor(index / base), base)) / base;
}

/** Offsets within a pixel, from -0.5 to 0.5, of which the first is the centre. Any run of them is well spread. */
export function pixelOffset(index: number): number[] {
  return [2, 3].map((base) => ((halton(index, base) + 0.5) % 1) - 0.5);
}

/** Runs `draw` with the cameras moved by a part of a pixel. Each has its picture's size beside it. */
export function withJitter(
  cameras: readonly (readonly [Camera, Size])[],
  index: number,
  draw: () => void,
): void {
  const [x, y] = pixelOffset(index).map((offset) => 2 * offset * SPREAD);
  const setProjection = (camera: Camera, matrix: Matrix4): void => {
    camera.projectionMatrix.copy(matrix);
    camera.projectionMatrixInverse.copy(matrix).invert();
  };
  const usual = cameras.map(([camera]) => camera.projectionMatrix.clone());
  cameras.forEach(([camera, { width, height }], at) =>
    setProjection(camera, new Matrix4().makeTranslation(x / width, y / height, 0).multiply(usual[at])),
  );
  try {
    draw();
  } finally {
    cameras.forEach(([camera], at) => setProjection(camera, usual[at]));
  }
}
