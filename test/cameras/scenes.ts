import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/cameras/exports.js';
import '../../src/view/scene-view.js';
import { cdp, mountView } from '../support/index.js';

/** An unlit mesh, so that all tests share one shader. */
export const mesh = (color, attributes = '') =>
  `<shape-mesh unlit color="${color}" ${attributes}></shape-mesh>`;

/** A view and its cameras, in document order. */
export async function mountCameras(content, attributes = '') {
  const view = await mountView(content, `environment="none" ${attributes}`);
  return [view, ...view.querySelectorAll('orbit-camera, map-camera, ortho-camera, scene-camera')];
}

export function reduceMotion(on) {
  const features = [{ name: 'prefers-reduced-motion', value: on ? 'reduce' : '' }];
  return cdp('Emulation.setEmulatedMedia', { features });
}
