// What the shaders of sprites and of their trails share.
import { vec3 } from 'three/tsl';
import { TINY } from '../engine/maths.js';
import type { BuildInfo } from '../engine/modifier.js';
import type { Float2, Float3 } from '../engine/uniforms.js';

/** The indices of the two triangles of a quad. */
export const QUAD = [0, 1, 2, 2, 1, 3];

/** One vertex of a particle, in view space. A trail moves it. */
export interface Vertex {
  readonly center: Float3;
  readonly offset: Float3;
  /** From -1 to 1 across the particle. */
  readonly point: Float2;
}

/** A movement in view space, as it appears on the screen. */
export function onScreen(movement: Float3, at: Float3, { orthographic }: BuildInfo): Float3 {
  return vec3(orthographic ? movement.xy : movement.xy.sub(at.xy.mul(movement.z.div(at.z.min(-TINY)))), 0);
}
