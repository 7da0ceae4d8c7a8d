import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/grid/grid-cell.js';
import { mountView } from '../support/index.js';

export const camera = (distance, pitch = 90, center = '0 0 0', more = '') =>
  `<orbit-camera center="${center}" distance="${distance}" yaw="0" pitch="${pitch}" ${more}></orbit-camera>`;

/** From above, a 4 x 4 grid fills the view, and each cell is 24 px. */
export const ABOVE = camera(2 / Math.tan(Math.PI / 8));

export async function mountGrid(attributes, content = '', { eye = ABOVE, viewAttributes = '' } = {}) {
  const view = await mountView(`${eye}<grid-view ${attributes}>${content}</grid-view>`, viewAttributes);
  return { view, grid: view.querySelector('grid-view') };
}

/** Where a world point is in the browser's viewport. */
export function clientPoint(view, point) {
  const { x, y } = view.project(point);
  const { left, top } = view.getBoundingClientRect();
  return [left + x, top + y];
}

export function pixelOf(shot, grid, column, row) {
  const { x, y } = grid.view.project(grid.cellCenter(column, row));
  return shot.at(x, y);
}

/** The least and the greatest green along a row of pixels. */
export function rangeOfRow(shot, y) {
  const greens = Array.from({ length: shot.width }, (_, x) => shot.at(x, y)[1]);
  return [Math.min(...greens), Math.max(...greens)];
}

/** How many bytes of texture reach the GPU during an action. */
export async function uploadedBy(action) {
  let bytes = 0;
  const spied = [
    [globalThis.GPUQueue?.prototype, 'writeTexture'],
    [WebGL2RenderingContext.prototype, 'texSubImage2D'],
    [WebGL2RenderingContext.prototype, 'texImage2D'],
  ].flatMap(([owner, name]) => (owner ? [{ owner, name, real: owner[name] }] : []));
  for (const { owner, name, real } of spied) {
    owner[name] = function (...args) {
      bytes += args.find((arg) => ArrayBuffer.isView(arg))?.byteLength ?? 0;
      return real.apply(this, args);
    };
  }
  try {
    await action();
  } finally {
    for (const { owner, name, real } of spied) owner[name] = real;
  }
  return bytes;
}
