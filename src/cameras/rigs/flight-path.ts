import { MathUtils, Quaternion } from 'three/webgpu';
import { keyword, number, vector } from '../../base.js';
import { type Angles, angleWithin, nearestTurn, rotationOf } from './angles.js';
import type { Arcball, Fit } from './arcball.js';
import { argument } from './argument.js';

/** The side of the scene that the eye is on. `front` is +Z, `right` is +X, and `iso` is +X +Y +Z. */
export type Side = 'front' | 'back' | 'left' | 'right' | 'top' | 'bottom' | 'iso';

const SIDES: Record<Side, Angles> = {
  front: [0, 0],
  back: [180, 0],
  left: [90, 0],
  right: [-90, 0],
  top: [0, 90],
  bottom: [0, -90],
  iso: [-45, 35.264389682754654],
};

/** Returns a function that puts the arcball at a fraction of the way from where it is now to a target. */
export function flightPath(arcball: Arcball, target: Fit | Side): (fraction: number) => void {
  const { lerp, clamp } = MathUtils;
  if (target && typeof target === 'object') {
    const [from, to] = [arcball.center, argument('flyTo', vector(3), target.center)];
    const { distance, minDistance, maxDistance } = arcball;
    const end = clamp(argument('flyTo', number({ min: 0 }), target.distance), minDistance, maxDistance);
    return (t) => {
      arcball.center = from.map((value, axis) => lerp(value, to[axis], t)) as typeof from;
      // The distance changes by a constant ratio, so that the picture grows evenly.
      arcball.distance = distance ** (1 - t) * end ** t;
    };
  }
  const [yaw, pitch] = SIDES[argument('flyTo', keyword(...(Object.keys(SIDES) as Side[])), target)];
  const range = arcball.yawRange;
  const to: Angles = [range ? angleWithin(yaw, range) : yaw, pitch];
  // Between limits, the shorter way round may be closed.
  const from: Angles = [
    range ? arcball.yaw : nearestTurn(arcball.yaw, yaw),
    nearestTurn(arcball.pitch, pitch),
  ];
  const roll = rotationOf(from).invert().multiply(arcball.rotation);
  // Yaw and pitch are interpolated, because a slerp between two level views would tilt the horizon.
  return (t) => {
    const level = rotationOf([lerp(from[0], to[0], t), lerp(from[1], to[1], t)]);
    arcball.orientation = level.multiply(new Quaternion().slerp(roll, 1 - t)).toArray();
  };
}
