import { Box3, Frustum, Matrix4, Vector3 } from 'three/webgpu';
import type { ViewContext } from '../base.js';
import { windowOf } from '../utils/dom.js';
import { EM } from './font.js';
import type { Layout } from './layout.js';
import type { TextMesh } from './text-mesh.js';

/** Texels for each px of a layout. */
const [LEAST_SCALE, MOST_SCALE] = [0.5, 8];
/** One text gets a lower resolution when it would have more texels than this. */
const MOST_TEXELS = 4e6;
/** A distance field keeps its corners until a texel spans about this many pixels. */
const PIXELS_PER_TEXEL = 1.5;

const box = new Box3();
const frustum = new Frustum();
const viewProjection = new Matrix4();
const [eye, nearest] = [new Vector3(), new Vector3()];

/** The most device pixels that one em of a text spans, in any camera that sees it. */
export function pixelsPerEm(mesh: TextMesh, { cameras, height, element }: ViewContext): number {
  let most = 0;
  for (const { camera, viewport } of cameras) {
    if (!camera.layers.test(mesh.layers)) continue;
    const { projectionMatrix, matrixWorldInverse, matrixWorld, coordinateSystem } = camera;
    const perUnit = (projectionMatrix.elements[5] * viewport[3] * height) / 2;
    box.copy(mesh.boundingBox).applyMatrix4(mesh.matrixFor(camera));
    box.clampPoint(eye.setFromMatrixPosition(matrixWorld), nearest);
    const distance = 'isOrthographicCamera' in camera ? 1 : nearest.distanceTo(eye);
    const pixels = (mesh.matrixWorld.getMaxScaleOnAxis() * perUnit) / distance;
    if (!(pixels > most)) continue;
    viewProjection.multiplyMatrices(projectionMatrix, matrixWorldInverse);
    if (frustum.setFromProjectionMatrix(viewProjection, coordinateSystem).intersectsBox(box)) most = pixels;
  }
  return most * windowOf(element).devicePixelRatio;
}

/** The texels for each px of a layout with which to store it, for an em of so many pixels. */
export function scaleFor({ ink }: Layout, pixels: number): number {
  const wanted = Math.max(1, 2 ** Math.ceil(Math.log2(pixels / PIXELS_PER_TEXEL / EM)));
  const area = (ink.right - ink.left) * (ink.bottom - ink.top);
  const affordable = 2 ** Math.floor(Math.log2(MOST_TEXELS / area) / 2);
  return Math.max(LEAST_SCALE, Math.min(wanted, affordable, MOST_SCALE));
}
