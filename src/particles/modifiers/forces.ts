import { cos, float, If, sin, vec3 } from 'three/tsl';
import { Matrix4 } from 'three/webgpu';
import { TINY, unit } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import type { SystemState } from '../engine/system-state.js';
import { type Float, type Float3, flagOf, floatOf, vec3Of } from '../engine/uniforms.js';
import type { Force } from '../types.js';

/** Nearer than this a field grows no stronger, so that nothing becomes infinite. */
const NEAREST = 0.01;
const STRONGEST = 1e6;
/** Keeps the seconds small enough for a float. */
const DRIFT_PERIOD = 3600;
const ENDLESS = 1e30;
/** With `conform`, a particle within this multiple of the sphere's radius counts as being on the sphere. */
const HOLD_TOLERANCE = 1.001;

const placement = new Matrix4();

/** Makes uniforms that read the force at one index of whichever effect is being stepped. */
class ForceInputs {
  constructor(private readonly index: number) {}

  of({ effect }: SystemState): Force {
    return effect.forces[this.index];
  }

  number(read: (force: Force) => number): Float {
    return floatOf((system) => read(this.of(system)));
  }

  center(): Float3 {
    return vec3Of((system, target) => target.setFromMatrixPosition(this.#placement(system)));
  }

  axis(): Float3 {
    return vec3Of((system, target) =>
      target.fromArray(this.of(system).axis).transformDirection(this.#placement(system)),
    );
  }

  #placement(system: SystemState): Matrix4 {
    return system.space.placementOf(this.of(system).node, placement);
  }
}

/** Each component varies only with the other two, so the flow neither gathers nor thins particles. */
function swirl(point: Float3, drift: Float): Float3 {
  const at = point.add(vec3(1, -0.7, 0.4).mul(drift)).toVar();
  return sin(at.yzx).add(cos(at.zxy.mul(1.37)));
}

/** The acceleration at strength 1, for a particle at `offset` from the force. */
const KINDS: Record<Force['type'], (offset: Float3, distance: Float, inputs: ForceInputs) => Float3> = {
  field(offset, distance, inputs) {
    const falloff = distance
      .max(NEAREST)
      .pow(inputs.number(({ exponent }) => -exponent))
      .min(STRONGEST);
    return unit(offset).mul(falloff.negate());
  },
  radial: (offset) => unit(offset),
  tangent: (offset, _, inputs) => unit(inputs.axis().cross(offset)),
  turbulence(offset, _, inputs) {
    const point = offset.mul(inputs.number(({ frequency }) => frequency * Math.PI)).toVar();
    const drift = floatOf(({ elapsed }) => elapsed % DRIFT_PERIOD);
    return swirl(point, drift)
      .add(swirl(point.mul(2.13).add(5), drift.mul(-1.6)).mul(0.5))
      .mul(0.52);
  },
};

export function force({ type }: Force, index: number): Modifier {
  const inputs = new ForceInputs(index);
  const scale = (): Float => floatOf(({ space }) => Math.max(TINY, space.scale));
  const minRadius = (): Float => inputs.number((settings) => settings.minRadius);
  return {
    name: `${type} force`,
    update({ particle, dt }) {
      const unitLength = scale();
      const offset = particle.position.sub(inputs.center()).div(unitLength).toVar();
      const distance = offset.length().toVar();
      const maxRadius = inputs.number((settings) => settings.maxRadius ?? ENDLESS);
      If(distance.greaterThanEqual(minRadius()).and(distance.lessThanEqual(maxRadius)), () => {
        const strength = inputs.number(({ strength, node }) => (node.visible ? strength : 0));
        particle.velocity.addAssign(
          KINDS[type](offset, distance, inputs).mul(strength.mul(unitLength).mul(dt)),
        );
      });
    },
    moved({ particle: { position, velocity }, previous }) {
      if (type !== 'field') return;
      const conforms = flagOf((system) => inputs.of(system).conform && inputs.of(system).node.visible);
      If(conforms, () => {
        const [center, radius] = [inputs.center(), minRadius().mul(scale()).toVar()];
        // The nearest point of the whole step, so that a fast particle is caught too.
        const travel = position.sub(previous).toVar();
        const share = center.sub(previous).dot(travel).div(travel.dot(travel).max(TINY)).saturate();
        If(previous.add(travel.mul(share)).distance(center).lessThanEqual(radius.mul(HOLD_TOLERANCE)), () => {
          const crossed = position.sub(center).dot(previous.sub(center)).lessThan(0);
          const normal = unit(
            position
              .sub(travel.mul(float(crossed)))
              .sub(center)
              .add(vec3(0, 1e-5, 0)),
          ).toVar();
          position.assign(center.add(normal.mul(radius)));
          velocity.subAssign(normal.mul(velocity.dot(normal)));
        });
      });
    },
  };
}
