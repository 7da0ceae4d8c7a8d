import { bool, float, If, mix, select, step, vec3 } from 'three/tsl';
import type { Matrix4 } from 'three/webgpu';
import { movePoint, moveVector, TINY, unit } from '../engine/maths.js';
import type { Modifier, MovedContext } from '../engine/modifier.js';
import type { SystemState } from '../engine/system-state.js';
import { flagOf, type Float, type Float3, floatOf, matrixOf } from '../engine/uniforms.js';
import type { Collider } from '../types.js';
import { type Contact, type DepthTest, packContacts, readContacts } from './contacts.js';

type Kind = Pick<Collider, 'shape' | 'kill'>;

/** Leaves a particle just clear of the surface, whatever the rounding. */
const CLEARANCE = 1e-5;
/** A flat box still needs an inverse. */
const THINNEST = 1e-4;

const largestOf = (vector: Float3): Float => vector.x.max(vector.y).max(vector.z);
const smallestOf = (vector: Float3): Float => vector.x.min(vector.y).min(vector.z);

/** Each tests the whole path of a step, in the collider's own space, so that fast particles cannot pass through. */
const SOLIDS: Record<Exclude<Collider['shape'], 'depth'>, (from: Float3, to: Float3) => Contact> = {
  plane(from, to) {
    const share = from.y.div(from.y.sub(to.y).max(TINY)).saturate().toVar();
    const inside = to.y.lessThan(0);
    return {
      hit: inside,
      inside,
      share,
      point: mix(from, to, share).mul(vec3(1, 0, 1)),
      normal: vec3(0, 1, 0),
    };
  },
  sphere(from, to) {
    const travel = to.sub(from).toVar();
    const [a, b, c] = [
      travel.dot(travel).max(TINY).toVar(),
      from.dot(travel).toVar(),
      from.dot(from).sub(0.25).toVar(),
    ];
    const root = b.mul(b).sub(a.mul(c)).toVar();
    const entry = b.negate().sub(root.max(0).sqrt()).div(a).toVar();
    const inside = to.dot(to).lessThan(0.25);
    const share = entry.saturate().toVar();
    const normal = unit(mix(from, to, share).add(vec3(0, 1e-5, 0))).toVar();
    const crosses = root.greaterThan(0).and(b.lessThan(0)).and(entry.lessThanEqual(1));
    return { hit: inside.or(crosses), inside, share, point: normal.mul(0.5), normal };
  },
  box(from, to) {
    const signs = step(vec3(0), to.sub(from)).mul(2).sub(1).toVar();
    const inverseTravel = to.sub(from).abs().max(1e-9).reciprocal().toVar();
    const enters = from.mul(signs).negate().sub(0.5).mul(inverseTravel).toVar();
    const [entry, exit] = [largestOf(enters).toVar(), smallestOf(enters.add(inverseTravel))];
    const inside = largestOf(to.abs()).lessThan(0.5);
    const began = largestOf(from.abs()).lessThan(0.5).toVar();
    // The face that it entered last, or else the nearest. The weights break ties.
    const rank = select(began, from.abs(), enters.max(-1))
      .add(vec3(0, 2e-6, 1e-6))
      .toVar();
    const side = select(began, step(vec3(0), from).mul(2).sub(1), signs.negate());
    const normal = step(vec3(largestOf(rank)), rank)
      .mul(side)
      .toVar();
    const share = entry.saturate().toVar();
    const point = mix(from, to, share).mul(normal.abs().oneMinus()).add(normal.mul(0.5));
    const crosses = entry.greaterThanEqual(0).and(entry.lessThanEqual(exit.min(1)));
    return { hit: inside.or(crosses), inside, share, point, normal };
  },
};

function placementOf({ effect, space }: SystemState, index: number, target: Matrix4): Matrix4 {
  const { node } = effect.colliders[index];
  if (node.scale.x * node.scale.y * node.scale.z !== 0 || !node.parent)
    return space.placementOf(node, target);
  const scale = node.scale.clone().fromArray(node.scale.toArray().map((factor) => factor || THINNEST));
  const own = target.clone().compose(node.position, node.quaternion, scale);
  return space.placementOf(node.parent, target).multiply(own);
}

function solidContact(
  shape: keyof typeof SOLIDS,
  index: number,
  { particle, previous }: MovedContext,
): Contact {
  const outward = matrixOf((system, target) => placementOf(system, index, target));
  const inward = matrixOf((system, target) => placementOf(system, index, target).invert());
  const normals = matrixOf((system, target) => placementOf(system, index, target).invert().transpose());
  const contact = SOLIDS[shape](
    movePoint(inward, previous).toVar(),
    movePoint(inward, particle.position).toVar(),
  );
  return {
    ...contact,
    point: movePoint(outward, contact.point),
    normal: unit(moveVector(normals, contact.normal)),
  };
}

/** Bounces or kills the particle. `touch` is called on a contact, with the fraction of the step that is left. */
function collide(
  collider: Kind,
  index: number,
  contact: Contact,
  context: MovedContext,
  touch: (left: Float) => void,
): void {
  const { particle, dt } = context;
  const { position, velocity, age, lifetime } = particle;
  const setting = (name: 'bounce' | 'friction'): Float =>
    floatOf(({ effect }) => effect.colliders[index][name]);
  if (collider.kill === 'outside') {
    return void If(contact.inside.not(), () => void lifetime.assign(lifetime.min(age)));
  }
  If(contact.hit, () => {
    const normal = contact.normal.toVar();
    const left = contact.share.oneMinus().toVar();
    const point = contact.point.toVar();
    position.assign(point.add(normal.mul(largestOf(point.abs()).add(1).mul(CLEARANCE))));
    touch(left);
    if (collider.kill === 'inside') return void lifetime.assign(lifetime.min(age).sub(left.mul(dt)));
    const across = velocity.dot(normal).toVar();
    const along = velocity.sub(normal.mul(across)).mul(setting('friction').oneMinus());
    velocity.assign(along.add(normal.mul(across.max(across.negate().mul(setting('bounce'))))));
    position.addAssign(velocity.mul(left.mul(dt)));
  });
}

export function colliders(given: readonly Collider[], depthTest: DepthTest): Modifier {
  // The shader may outlive this effect, so it must not hold on to its tags.
  const list = given.map(({ shape, kill }) => ({ shape, kill }));
  return {
    name: list.map(({ shape, kill }) => `${shape} collider, kill ${kill}`).join(', '),
    moved(context) {
      const { contacts } = context.particle;
      const before = readContacts(contacts);
      const [touching, since] = [bool(false).toVar(), float(0).toVar()];
      list.forEach((collider, index) => {
        If(
          flagOf(({ effect }) => effect.colliders[index].node.visible),
          () => {
            const contact =
              collider.shape === 'depth'
                ? depthTest(context.previous, context.particle.position)
                : solidContact(collider.shape, index, context);
            collide(collider, index, contact, context, (left) => {
              touching.assign(true);
              since.assign(left);
            });
          },
        );
      });
      // A particle that lies or slides on a surface touches it in every step, and that is one collision.
      const began = touching.and(before.touching.not()).toVar();
      contacts.assign(packContacts({ count: before.count.add(float(began)), began, touching, since }));
    },
  };
}
