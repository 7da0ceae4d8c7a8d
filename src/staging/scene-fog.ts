import { mix, positionView, renderGroup, smoothstep, uniform, vec4 } from 'three/tsl';
import { Vector4 } from 'three/webgpu';
import {
  attribute,
  color,
  define,
  number,
  type PassFrame,
  type SurfaceShader,
  ViewChildElement,
} from '../base.js';
import { parseColor, toLinear } from '../utils/colors.js';
import { PassController } from './pass-controller.js';
import { contentSeenBy } from './seen-content.js';

/** With no distances set, it begins and ends this many of the content's radii behind the content's centre. */
const [AUTO_NEAR, AUTO_FAR] = [-0.7, 1.5];
/** Stands for no end, since a shader has no infinity. */
const ENDLESS = 1e30;

/** The near and the far distance, the density, and 1 when it has a colour of its own. */
const shape = uniform(new Vector4()).setGroup(renderGroup);
const paint = uniform(new Vector4()).setGroup(renderGroup);

/** One function for all fog, so that views with fog share their shaders. */
const fog: SurfaceShader = (surface, background) => {
  const distance = positionView.z.negate();
  const thickness = distance.sub(shape.x).max(0).mul(shape.z);
  const amount = smoothstep(shape.x, shape.y, distance).max(
    thickness.mul(thickness).negate().exp().oneMinus(),
  );
  // A colour's alpha leaves some of the surface in sight, however far away it is.
  const own = paint.mul(surface.a).add(surface.mul(paint.a.oneMinus()));
  return vec4(mix(surface, mix(background.mul(surface.a), own, shape.w), amount));
};

/**
 * Fades what is far from the camera. With no attributes, it fades the back of the content into the
 * view's background. Of several in one view, the last one counts. Overlay cameras see none.
 *
 * @summary Haze that grows with distance.
 * @tag scene-fog
 * @attr {boolean} hidden - Turns it off.
 */
export class SceneFog extends ViewChildElement {
  /** By default the view's background: its colour, its environment, or the page behind a transparent view. */
  @attribute(color()) declare color: string | null;
  /** The distance from the camera at which it begins. By default 0, or with no `far` or `density`, within the content. */
  @attribute(number({ min: 0 })) declare near: number | null;
  /** The distance at which it hides everything. By default a little behind the content, unless it has a `density`. */
  @attribute(number({ min: 0 })) declare far: number | null;
  /** Thickens it as real fog does: it hides 63% of what is at a distance of 1 / density. */
  @attribute(number({ min: 0 })) declare density: number | null;

  constructor() {
    super();
    new PassController(this).set({ surface: fog, prepare: (frame) => this.#prepare(frame) });
  }

  #prepare({ camera, overlay }: PassFrame): void {
    if (overlay) return void shape.value.set(ENDLESS / 2, ENDLESS, 0, 0);
    const content = contentSeenBy(camera, this.viewContext);
    const [middle, radius] = [content.distance, content.radius || Math.abs(content.distance)];
    const isAutomatic = this.far === null && this.density === null;
    const near = this.near ?? (isAutomatic ? Math.max(0, middle + AUTO_NEAR * radius) : 0);
    const far = this.far ?? (isAutomatic ? Math.max(middle + AUTO_FAR * radius, near + radius) : ENDLESS);
    // Equal ends would divide by zero.
    shape.value.set(
      near,
      Math.max(far, near * 1.0001 + 1e-6),
      this.density ?? 0,
      Number(this.color !== null),
    );
    toLinear(parseColor(this.color ?? '') ?? [0, 0, 0, 0], paint.value);
  }
}

define('scene-fog', SceneFog);

declare global {
  interface HTMLElementTagNameMap {
    'scene-fog': SceneFog;
  }
}
