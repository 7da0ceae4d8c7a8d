import '../../src/basics/scene-group.ts';
import '../../src/view/scene-view.ts';
import { Mesh, MeshBasicNodeMaterial, Raycaster, SphereGeometry, Vector2 } from 'three/webgpu';

const SIDE = 100;
const POINTS = Array.from({ length: 20 }, (_, i) => [50 + i * Math.cos(i), 50 + i * Math.sin(i)]);

function msEach(points, cast) {
  const begin = performance.now();
  for (const point of points) if (!cast(...point)) throw new Error(`Nothing was hit at ${point}.`);
  return (performance.now() - begin) / points.length;
}

export async function pick() {
  document.body.innerHTML = `<scene-view style="position: fixed; inset: 0; width: ${SIDE}px; height: ${SIDE}px">
    <orbit-camera center="0 0 0" distance="3"></orbit-camera><scene-group></scene-group></scene-view>`;
  const view = document.body.firstElementChild;
  const [camera, group] = view.children;
  const ball = new Mesh(new SphereGeometry(1, 1000, 501), new MeshBasicNodeMaterial());
  group.object3D.add(ball);
  await view.settled();
  const ours = (x, y) => view.pick(x, y);
  const first = msEach(POINTS.slice(0, 1), ours);
  await view.settled();
  const raycaster = new Raycaster();
  const plain = (x, y) => {
    raycaster.setFromCamera(new Vector2((2 * x) / SIDE - 1, 1 - (2 * y) / SIDE), camera.camera);
    return raycaster.intersectObject(ball)[0];
  };
  for (const cast of [ours, plain]) msEach(POINTS.slice(0, 5), cast);
  return { first, built: msEach(POINTS, ours), plain: msEach(POINTS, plain) };
}
