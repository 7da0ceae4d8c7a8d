import '../../src/index.ts';
import {
  BoxGeometry,
  Euler,
  InstancedMesh,
  MathUtils,
  Matrix4,
  MeshBasicNodeMaterial,
  Raycaster,
  Vector2,
} from 'three/webgpu';
import { median } from './median.js';

const COUNT = 100_000;
const SIDE = 100;
const ROUNDS = 25;

const scattered = (size) =>
  Float32Array.from({ length: COUNT * 3 }, () => (MathUtils.seededRandom() - 0.5) * size);

async function mount(content) {
  document.body.innerHTML = `<scene-view paused style="position: fixed; inset: 0; width: ${SIDE}px; height: ${SIDE}px">
    <orbit-camera center="0 0 0" distance="150"></orbit-camera>${content}</scene-view>`;
  const view = document.body.firstElementChild;
  await view.settled();
  return view;
}

async function mountBoth() {
  const view = await mount(
    '<mesh-instances><shape-mesh unlit></shape-mesh></mesh-instances><scene-group></scene-group>',
  );
  const [camera, copies, group] = view.children;
  const plain = new InstancedMesh(new BoxGeometry(), new MeshBasicNodeMaterial(), COUNT);
  plain.frustumCulled = false;
  return { view, camera, copies, group, plain, positions: (copies.positions = scattered(100)) };
}

function writePlain(mesh, positions, rotations) {
  const [matrix, euler, { DEG2RAD }] = [new Matrix4(), new Euler(), MathUtils];
  for (let i = 0, at = 0; i < COUNT; i++, at += 3) {
    if (rotations)
      matrix.makeRotationFromEuler(
        euler.set(rotations[at] * DEG2RAD, rotations[at + 1] * DEG2RAD, rotations[at + 2] * DEG2RAD),
      );
    mesh.setMatrixAt(i, matrix.setPosition(positions[at], positions[at + 1], positions[at + 2]));
  }
  mesh.instanceMatrix.needsUpdate = true;
}

/** The main thread's time for a frame in which every copy moves, the upload included. */
export async function move(turning) {
  const { view, copies, group, plain, positions } = await mountBoth();
  const rotations = (copies.rotations = turning ? scattered(360) : null);
  group.object3D.add(plain);
  await view.settled();
  const ourMesh = copies.object3D.getObjectByProperty('isInstancedMesh', true);
  const sides = { ours: () => copies.refresh(), plain: () => writePlain(plain, positions, rotations) };
  const times = { ours: [], plain: [] };
  // Both sides upload every copy and draw one, since the software GPU would take the cores from the main thread.
  for (const mesh of [ourMesh, plain]) mesh.onBeforeRender = () => (mesh.count = 1);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, write] of Object.entries(sides)) {
      const frame = () => {
        for (let at = 1; at < positions.length; at += 3) positions[at] += 0.01;
        write();
        queueMicrotask(() => times[name].push(view.stats.cpuMs));
      };
      view.addEventListener('frame', frame, { once: true });
      await view.step(1 / 60);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  }
  return { ours: median(times.ours), plain: median(times.plain) };
}

export async function pick() {
  const { view, camera, copies, plain, positions } = await mountBoth();
  await view.settled();
  writePlain(plain, positions);
  const raycaster = new Raycaster();
  const times = { still: [], moved: [], plain: [] };
  const timed = (name, cast) => {
    const begin = performance.now();
    const result = cast();
    times[name].push(performance.now() - begin);
    return result;
  };
  const points = Array.from({ length: ROUNDS }, (_, i) => [50 + i * Math.cos(i), 50 + i * Math.sin(i)]);
  for (const [x, y] of points) {
    const ours = timed('still', () => view.pick(x, y)?.instance);
    raycaster.setFromCamera(new Vector2((2 * x) / SIDE - 1, 1 - (2 * y) / SIDE), camera.camera);
    const theirs = timed('plain', () => raycaster.intersectObject(plain)[0]?.instanceId);
    if (ours !== theirs) throw new Error(`We picked copy ${ours}, and three picked ${theirs}.`);
  }
  for (const [x, y] of points) {
    copies.refresh(0, 1);
    timed('moved', () => view.pick(x, y));
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

export async function line() {
  const view = await mount('<scene-line arrow="both" dashed></scene-line>');
  view.lastElementChild.points = Float32Array.from(
    { length: COUNT * 3 },
    (_, i) => 40 * Math.sin((i * (2 + (i % 3))) / 2e4),
  );
  await view.settled();
  return view.stats.drawCalls;
}
