import { Matrix3, Vector3 } from 'three/webgpu';
import type { Vec2 } from '../core/attributes/index.js';

const toScreen = new Matrix3();
const point = new Vector3();

/** Before Safari 26.4 and Chrome 128, an element's rectangle leaves out the CSS `zoom` around it. */
function unreportedZoom(element: Element): number {
  if (Reflect.has(element, 'currentCSSZoom')) return 1;
  let zoom = 1;
  for (let around: Element | null = element; around;) {
    zoom *= Number(getComputedStyle(around).getPropertyValue('zoom')) || 1;
    around = around.assignedSlot ?? around.parentElement ?? (around.getRootNode() as ShadowRoot).host;
  }
  return zoom;
}

/**
 * Where a view lies in the viewport, under any CSS transform or zoom. A bounding box does not tell
 * that of a turned view, so this asks for the places of four empty elements in its corners.
 */
export class ScreenCorners {
  /** Belongs in the view's shadow root, where it covers the view. */
  readonly element = document.createElement('div');

  constructor() {
    this.element.className = 'layer corners';
    for (let i = 0; i < 4; i++) this.element.append(document.createElement('div'));
  }

  /** A point of the viewport as fractions of the view from its top left. NaN while the view has no area. */
  locate(clientX: number, clientY: number): Vec2 {
    // From the first corner, which keeps the sums exact for a view that is not transformed.
    const corners = this.#measure();
    const [[left, top]] = corners;
    const [, [x1, y1], [x2, y2], [x3, y3]] = corners.map(([x, y]) => [x - left, y - top]);
    // The projective map from the unit square to the corners. Without perspective, g and h are 0.
    const [skewX, skewY] = [x2 - x1 - x3, y2 - y1 - y3];
    const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
    const g = (skewX * (y3 - y2) - (x3 - x2) * skewY) / area;
    const h = ((x1 - x2) * skewY - skewX * (y1 - y2)) / area;
    toScreen.set(x1 + g * x1, x3 + h * x3, 0, y1 + g * y1, y3 + h * y3, 0, g, h, 1);
    const { x, y, z } = point.set(clientX - left, clientY - top, 1).applyMatrix3(toScreen.invert());
    return [x / z, y / z];
  }

  /** How many px of the viewport one of the view's own covers, along its most enlarged edge. */
  scale(width: number, height: number): number {
    const corners = this.#measure();
    const scales = corners.map(([x, y], i) => {
      const [nextX, nextY] = corners[(i + 1) % 4];
      return Math.hypot(nextX - x, nextY - y) / (i % 2 ? height : width);
    });
    return Math.max(...scales);
  }

  /** Clockwise from the top left. */
  #measure(): Vec2[] {
    const zoom = unreportedZoom(this.element);
    return Array.from(this.element.children, (corner) => {
      const { x, y } = corner.getBoundingClientRect();
      return [x * zoom, y * zoom];
    });
  }
}
