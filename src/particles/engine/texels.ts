import { float, Fn, int, ivec2, screenCoordinate, vec3, vec4 } from 'three/tsl';
import {
  FloatType,
  NearestFilter,
  type Node,
  type NodeBuilder,
  Texture,
  TextureNode,
  WebGLCoordinateSystem,
} from 'three/webgpu';
import type { ParticleNodes } from '../types.js';
import type { Store } from './store.js';
import { type Bool, type Float, type Float4, perSystem, type Int, intOf, type Read } from './uniforms.js';

/** Reads a texel by its place in memory. three would mirror the rows of a render target on WebGL. */
class RawTextureNode extends TextureNode {
  setupUV(_builder: NodeBuilder, coordinate: Node): Node {
    return coordinate;
  }
}

type Place = Node<'ivec2'>;

export function texelFetcher(read: Read<Texture>): (place: Place) => Float4 {
  const placeholder = Object.assign(new Texture(), {
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  const node = perSystem(Object.assign(new RawTextureNode(placeholder), { mergeable: false }), read);
  return (place) => (Object.assign(node.load(place), { updateMatrix: false }) as unknown as Float4).toVar();
}

/** Finds a texel by counting along the rows of a texture whose width is a power of two. */
function locator(read: Read<{ width: number }>): (index: Int) => Place {
  const bits = intOf((system, frame) => 31 - Math.clz32(read(system, frame).width));
  return (index) => {
    const at = index.toVar();
    const row = at.shiftRight(bits).toVar();
    return ivec2(at.sub(row.shiftLeft(bits)), row).toVar();
  };
}

export function texelReader(read: Read<Texture>): (index: Int) => Float4 {
  const [fetch, locate] = [texelFetcher(read), locator(read)];
  return (index) => fetch(locate(index));
}

/** The texel that a pass is writing, and where the same slot was in the previous layout. */
export interface Cell {
  readonly index: Int;
  readonly group: Int;
  readonly member: Int;
  readonly existed: Bool;
  readonly oldIndex: Int;
}

export function cellOf(store: Read<Store>, grouped = true): Cell {
  const of = (read: (store: Store) => number): Int => intOf((system, frame) => read(store(system, frame)));
  const [fromTop, lastRow] = [int(screenCoordinate.y), of(({ back }) => back.height - 1)];
  const row = Fn(({ renderer }: NodeBuilder) =>
    renderer.coordinateSystem === WebGLCoordinateSystem ? lastRow.sub(fromTop) : fromTop,
  )();
  const index = row
    .mul(of(({ back }) => back.width))
    .add(int(screenCoordinate.x))
    .toVar();
  const stride = of(({ next }) => next.stride);
  const oldStride = of(({ layout }) => layout.stride);
  const group = grouped ? index.div(stride).toVar() : index;
  const member = grouped ? index.sub(group.mul(stride)).toVar() : int(0);
  const oldGroup = group
    .add(of(({ layout, next }) => Math.min(layout.groups, next.first - layout.first)))
    .toVar();
  const existed = oldGroup.lessThan(of(({ layout }) => layout.groups)).and(member.lessThan(oldStride));
  return { index, group, member, existed, oldIndex: oldGroup.mul(oldStride).add(member) };
}

/**
 * A particle in its three texels: position and age; velocity and lifetime; tint, seed, size and contacts.
 * A lifetime of 0 is an empty slot, and an age of at least the lifetime means "died in the last step".
 */
export interface State extends ParticleNodes {
  /** 16 bits, from which its lifelong random numbers come. */
  readonly seed: Float;
  /** What it has collided with: see `modifiers/contacts.ts`. */
  readonly contacts: Float;
}

export const STATE_LAYERS = 3;

export function emptyState(): State {
  const [age, lifetime, size, angle, seed, contacts] = Array.from({ length: 6 }, () => float(0).toVar());
  const [position, velocity] = [vec3(0).toVar(), vec3(0).toVar()];
  return { position, velocity, age, lifetime, color: vec4(0).toVar(), size, angle, seed, contacts };
}

const BYTE_SHIFTS = [0, 8, 16] as const;

export function loadState(state: State, store: Read<Store>, index: Int): void {
  const at = locator((system, frame) => store(system, frame).front)(index);
  const [place, motion, rest] = [0, 1, 2].map((layer) =>
    texelFetcher((system, frame) => store(system, frame).front.textures[layer])(at),
  );
  const [tint, alphaAndSeed] = [int(rest.x).toVar(), int(rest.y).toVar()];
  const bytes = BYTE_SHIFTS.map((shift) => float(tint.shiftRight(int(shift)).bitAnd(int(255))));
  state.position.assign(place.xyz);
  state.age.assign(place.w);
  state.velocity.assign(motion.xyz);
  state.lifetime.assign(motion.w);
  state.color.assign(vec4(bytes[0], bytes[1], bytes[2], float(alphaAndSeed.bitAnd(int(255)))).mul(1 / 255));
  state.seed.assign(float(alphaAndSeed.shiftRight(int(8))));
  state.size.assign(rest.z);
  state.contacts.assign(rest.w);
}

/** Whole numbers below 2 to the 24th are exact in a float. */
export function packState({
  position,
  age,
  velocity,
  lifetime,
  color,
  seed,
  size,
  contacts,
}: State): Float4[] {
  const bytes = color.saturate().mul(255).round().toVar();
  const tint = bytes.x.add(bytes.y.mul(256)).add(bytes.z.mul(65536));
  return [
    vec4(position, age),
    vec4(velocity, lifetime),
    vec4(tint, bytes.w.add(seed.mul(256)), size, contacts),
  ];
}
