import type { Box3, Camera } from 'three/webgpu';

/** A distance from the eye along the line of sight, or `auto`. */
export type ClipPlane = number | 'auto';

/**
 * The near and far planes for a camera whose subject is `distance` away. They take in all of
 * `content`, and much around the subject, because particles and endless grids have no bounds.
 */
export function clipPlanes(
  camera: Camera,
  flat: boolean,
  distance: number,
  content: Box3,
  near: ClipPlane,
  far: ClipPlane,
): [near: number, far: number] {
  if (near !== 'auto' && far !== 'auto') {
    if (near < far) return [near, far];
    near = far = 'auto';
  }
  const empty = content.isEmpty();
  const { min, max } = content.clone().applyMatrix4(camera.matrixWorldInverse);
  const [front, back] = empty ? [distance, distance] : [-max.z, -min.z];

  if (flat) {
    // Depth is linear here, so a wide range is cheap, and it may start behind the eye.
    const margin = 20 * distance + (back - front) / 100;
    const [from, to] = [Math.min(front, distance) - margin, Math.max(back, distance) + margin];
    if (near !== 'auto') return [near, Math.max(to, near + margin)];
    return far === 'auto' ? [from, to] : [Math.min(from, far - margin), far];
  }

  // In perspective the near plane alone sets the precision. It moves out while there is free space
  // before the eye, and when the scene is so deep that its far side would flicker.
  const free = empty ? 0 : content.distanceToPoint(camera.position);
  const from = Math.max(
    distance / 100,
    Math.min(free / 4, distance / 20),
    Math.min(back / 1e4, distance / 4),
  );
  const to = Math.max(2 * back, 1000 * distance);
  if (near !== 'auto') return [near, Math.max(to, 2 * near)];
  return far === 'auto' ? [from, to] : [Math.min(from, far / 100), far];
}
