import { Box3, Vector3 } from 'three/webgpu';
import { number } from '../../base.js';
import { toRange } from '../../utils/values.js';
import type { EffectSettings } from '../effect-attributes.js';
import { highest, lowest, type Random, stopsOf } from '../value-types.js';

const SAMPLES = 4;
/** Cameras frame the sphere around a box, so a round cloud is represented by the cube inscribed in it. */
const INSCRIBED = Math.sqrt(1 / 3);

const largest = (value: Random<number>): number => Math.max(highest(value), -lowest(value));

function shapeRadius({ shape, radius, topRadius, height, extent }: EffectSettings): number {
  if (shape === 'point') return 0;
  if (shape === 'box' || shape === 'plane') return Math.max(...extent) / 2;
  return Math.max(...(shape === 'cone' ? [radius, topRadius, height] : [radius]).map(highest));
}

/** Estimates the box around the emitter that particles fill in their first seconds. Forces are ignored. */
export function estimateBounds(settings: EffectSettings, seconds: number): Box3 {
  const drag = Math.max(1e-3, lowest(settings.drag));
  const [velocity, acceleration] = [toRange(settings.velocity), toRange(settings.acceleration)];
  const size = Math.max(...stopsOf(settings.size, number()).map(highest));
  const margin = shapeRadius(settings) + highest(settings.jitter) + settings.scatter + size / 2;
  const box = new Box3();
  for (let i = 0; i <= SAMPLES; i++) {
    const time = (Math.min(seconds, highest(settings.lifetime)) * i) / SAMPLES;
    const coasted = -Math.expm1(-drag * time) / drag;
    const spread = Math.hypot(largest(settings.speed), largest(settings.tangentSpeed)) * coasted;
    for (const end of ['min', 'max'] as const) {
      const point = new Vector3(...velocity[end]).multiplyScalar(coasted);
      point.addScaledVector(new Vector3(...acceleration[end]), (time - coasted) / drag);
      box.union(new Box3(point, point.clone()).expandByScalar((margin + spread) * INSCRIBED));
    }
  }
  return box;
}
