import type { Object3D } from 'three/webgpu';

/** How a view treats a three.js object. Each is true unless it is set. */
export interface ObjectOptions {
  /** Whether cameras fit it into the picture. Turn it off for scenery, such as a floor. */
  framed?: boolean;
  /** Whether the pointer can hit it, and whether it hides the labels behind it. */
  pickable?: boolean;
  /** Whether its edges need multisampling. A view in which nothing does is drawn faster, without it. */
  multisampled?: boolean;
}

/** Sets options on an object and on all that is below it now. Clones keep them. Invalidate the element afterwards. */
export function setObjectOptions(root: Object3D, options: ObjectOptions): void {
  root.traverse((object) => Object.assign(object.userData, options));
}

export function hasOption(object: Object3D, name: keyof ObjectOptions): boolean {
  return object.userData[name] !== false;
}
