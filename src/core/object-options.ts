import type { Object3D } from 'three/webgpu';

/** How a view treats a three.js object. Each is true unless it is set. */
export interface ObjectOptions {
  /** Whether cameras fit it into the picture. Turn it off for scenery, such as a floor. */
  framed?: boolean;
  /** Whether the pointer can hit it, and whether it hides the labels behind it. */
  pickable?: boolean;
  /** Whether its edges need multisampling. A view in which nothing does is drawn faster, without it. */
  multisampled?: boolean;
  /**
   * Whether a see-through object is drawn with the rest. Turn it off for a mass of soft particles: while nothing
   * see-through is in front of it, it is then drawn last, without the cost of multisampling.
   */
  withScene?: boolean;
  /** Whether its texture coordinates count from an image's bottom, as in three.js. Turn it off where they count from the top, as in glTF. */
  uvFromBottom?: boolean;
}

/** Sets options for an object and for all that is, or will be, below it. Clones keep them. Invalidate the element afterwards. */
export function setObjectOptions(object: Object3D, options: ObjectOptions): void {
  Object.assign(object.userData, options);
}

/** Whether an option is on for an object. The nearest object above it that sets the option decides. */
export function hasOption(object: Object3D, name: keyof ObjectOptions): boolean {
  for (let at: Object3D | null = object; at; at = at.parent) {
    const value: unknown = at.userData[name];
    if (value !== undefined) return value !== false;
  }
  return true;
}
