import type { MapCamera, OrbitCamera, SceneView, ShapeMesh } from '../../src/index.js';

/** Keeps a second camera's viewport on an HTML frame, where a click moves the main camera. */
export function connectMinimap(view: SceneView, camera: MapCamera): void {
  const frame = view.querySelector('#minimap-frame') as HTMLElement;
  const minimap = view.querySelector('#minimap') as OrbitCamera;
  const marker = view.querySelector('#you-are-here') as ShapeMesh;

  new ResizeObserver(() => {
    const { clientWidth: width, clientHeight: height } = view;
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = frame;
    if (width * height === 0) return;
    minimap.viewport = [offsetLeft / width, offsetTop / height, offsetWidth / width, offsetHeight / height];
  }).observe(view);

  const mark = (): void => {
    marker.position = [camera.lookAt[0], 2, camera.lookAt[2]];
  };
  camera.addEventListener('change', mark);
  mark();

  frame.addEventListener('click', ({ clientX, clientY }) => {
    const hit = view.pick(clientX, clientY);
    if (hit) camera.lookAt = [hit.point[0], 0, hit.point[2]];
  });
}
