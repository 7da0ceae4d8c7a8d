import { Matrix3, Matrix4, Vector3 } from 'three/webgpu';
import type { Gpu } from '../../base.js';
import type { ParticleSnapshot } from '../types.js';
import type { SystemState } from './system-state.js';

/** The first two layers of the state: position and age, velocity and lifetime. */
async function readTexels({ store: { front, count }, gpu }: SystemState): Promise<Float32Array[]> {
  const rows = Math.ceil(count / front.width);
  const { targets, layersPerTarget, width } = front;
  const read = (layer: number): Promise<unknown> => {
    const target = targets[Math.floor(layer / layersPerTarget)];
    return gpu.renderer.readRenderTargetPixelsAsync(target, 0, 0, width, rows, layer % layersPerTarget);
  };
  return (await Promise.all([read(0), read(1)])) as Float32Array[];
}

/** Reads the living particles as they are at this moment. An effect that is not on this GPU has none. */
export async function readParticles(
  system: SystemState | undefined,
  gpu: Gpu | undefined,
): Promise<ParticleSnapshot> {
  const slots = system && gpu && system.gpu === gpu ? system.store.count : 0;
  const toWorld = system?.settings.space === 'local' ? system.effect.node.matrixWorld.clone() : new Matrix4();
  const linear = new Matrix3().setFromMatrix4(toWorld);
  const [place, motion] = system && slots > 0 ? await readTexels(system) : [];

  const living: number[] = [];
  for (let at = 0; at < slots * 4; at += 4) if (place[at + 3] < motion[at + 3]) living.push(at);
  const count = living.length;
  const [positions, velocities] = [new Float32Array(count * 3), new Float32Array(count * 3)];
  const vector = new Vector3();
  living.forEach((at, i) => {
    vector
      .fromArray(place, at)
      .applyMatrix4(toWorld)
      .toArray(positions, i * 3);
    vector
      .fromArray(motion, at)
      .applyMatrix3(linear)
      .toArray(velocities, i * 3);
  });
  const ages = Float32Array.from(living, (at) => place[at + 3]);
  const lifetimes = Float32Array.from(living, (at) => motion[at + 3]);
  return { count, positions, velocities, ages, lifetimes };
}
