import '../../src/index.js';
import {
  type MeshInstances,
  type SceneLabel,
  type SceneLine,
  type ScenePointerEvent,
  setObjectOptions,
} from '../../src/index.js';
import { CLUSTERS, makePoints } from './clusters.js';

const TICKS = [2, 4, 6, 8, 10];
const GAP = [NaN, NaN, NaN];

const points = document.querySelector('mesh-instances') as MeshInstances;
const floor = document.querySelector('#floor') as SceneLine;
const guides = document.querySelector('#guides') as SceneLine;
const label = document.querySelector('scene-label') as SceneLabel;
const readout = document.querySelector('output') as HTMLElement;

const { positions, colors } = makePoints(100_000);
Object.assign(points, { positions, colors });

floor.points = TICKS.flatMap((at) => [at, 0, 0, at, 0, 10, ...GAP, 0, 0, at, 10, 0, at, ...GAP]);
for (const at of TICKS) {
  for (const position of [
    [at, 0, 10.5],
    [-0.3, at, 0.3],
    [10.5, 0, at],
  ]) {
    const text = document.createElement('scene-text');
    Object.assign(text, { textContent: at, position, size: 0.36, color: '#9aa6bd', billboard: true });
    document.querySelector('#ticks')?.append(text);
  }
}

function show(instance: number | null): void {
  label.hidden = guides.hidden = instance === null;
  if (instance === null) return;
  const [x, y, z] = positions.subarray(instance * 3, instance * 3 + 3);
  label.position = [x, y, z];
  guides.points = [x, y, z, x, 0, z, x, 0, 10, ...GAP, x, 0, z, 10, 0, z];
  const { name } = CLUSTERS[instance % CLUSTERS.length];
  readout.textContent = `${name}, no. ${instance}\nLength ${x.toFixed(2)}\nWidth ${z.toFixed(2)}\nMass ${y.toFixed(2)}`;
}

// The guides start at the point that is read, and would take the pointer from it.
setObjectOptions(guides.object3D, { pickable: false });
for (const type of ['pointermove', 'pointerdown'])
  points.addEventListener(type, (event) => show((event as ScenePointerEvent).instance));
points.addEventListener('pointerleave', () => show(null));
