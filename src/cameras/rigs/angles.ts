import { MathUtils, type Quaternion, Vector3 } from 'three/webgpu';
import type { Vec2 } from '../../base.js';
import { RADIANS, turnAbout } from './rig.js';

export type Angles = [yaw: number, pitch: number];

/** Ry(-yaw) * Rx(-pitch). */
export function rotationOf([yaw, pitch]: Angles): Quaternion {
  return turnAbout([0, 1, 0], -yaw).multiply(turnAbout([1, 0, 0], -pitch));
}

/** The same angle within half a turn of `near`, without the noise of a trip through a quaternion. */
export function nearestTurn(angle: number, near: number): number {
  const difference = angle - near;
  return near + Math.round((difference - 360 * Math.round(difference / 360)) * 1e9) / 1e9;
}

/** The angle itself if it is in a range, or else the nearest direction that is. */
export function angleWithin(angle: number, [min, max]: Vec2): number {
  if (angle >= min && angle <= max) return angle;
  return MathUtils.clamp(nearestTurn(angle, (min + max) / 2), min, max);
}

/** The yaw and pitch of a rotation, leaving out any roll. Upside down, the pitch is beyond 90. */
export function anglesOf(rotation: Quaternion, [nearYaw, nearPitch]: Angles): Angles {
  const axis = (x: number, y: number, z: number): Vector3 => new Vector3(x, y, z).applyQuaternion(rotation);
  const [right, back] = [axis(1, 0, 0), axis(0, 0, 1)];
  const upright = axis(0, 1, 0).y < 0 ? -1 : 1;
  const level = Math.hypot(back.x, back.z);
  // At a pole, the line of sight says nothing about the yaw.
  const yaw = level > 1e-4 ? Math.atan2(-upright * back.x, upright * back.z) : Math.atan2(right.z, right.x);
  const pitch = Math.atan2(back.y, upright * level);
  return [nearestTurn(yaw / RADIANS, nearYaw), nearestTurn(pitch / RADIANS, nearPitch)];
}
