import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  ConeGeometry,
  CylinderGeometry,
  PlaneGeometry,
  SphereGeometry,
  TorusGeometry,
} from 'three/webgpu';
import { type Lease, SharedPool } from '../base.js';

const AROUND = 48;

/** Each fits a unit cube around the origin. The plane and the torus lie flat. */
const BUILDERS = {
  box: (): BufferGeometry => new BoxGeometry(),
  sphere: (): BufferGeometry => new SphereGeometry(0.5, AROUND, AROUND / 2),
  plane: (): BufferGeometry => new PlaneGeometry().rotateX(-Math.PI / 2),
  cylinder: (): BufferGeometry => new CylinderGeometry(0.5, 0.5, 1, AROUND),
  cone: (): BufferGeometry => new ConeGeometry(0.5, 1, AROUND, 4),
  torus: (): BufferGeometry => new TorusGeometry(0.35, 0.15, AROUND / 2, AROUND).rotateX(-Math.PI / 2),
  capsule: (): BufferGeometry => new CapsuleGeometry(0.25, 0.5, AROUND / 4, AROUND),
};

export type Shape = keyof typeof BUILDERS;

const geometries = new SharedPool<BufferGeometry>();

export function leaseShape(shape: Shape): Lease<BufferGeometry> {
  return geometries.lease(shape, () => Object.assign(BUILDERS[shape](), { name: shape }));
}
