import { float, Fn, If, int, select, vec4 } from 'three/tsl';
import { type Camera, Matrix4 } from 'three/webgpu';
import { loopWhile, movePoint } from '../engine/maths.js';
import { leasePass } from '../engine/pass.js';
import { Store } from '../engine/store.js';
import type { SortState, SystemState } from '../engine/system-state.js';
import { cellOf, texelReader } from '../engine/texels.js';
import { type Float4, type Int, intOf, matrixOf } from '../engine/uniforms.js';

const sorterOf = ({ drawing }: SystemState): SortState => drawing.sorter as SortState;
const orderStore = (system: SystemState): Store => sorterOf(system).store;
const order = (): ((index: Int) => Float4) => texelReader((system) => orderStore(system).front.textures[0]);

const least = (a: Int, b: Int): Int => select(a.lessThan(b), a, b).toVar();
const most = (a: Int, b: Int): Int => select(a.lessThan(b), b, a).toVar();

/** Each texel is a depth, and the slot that it belongs to. */
const depthShader = (): Float4 =>
  Fn(() => {
    const { index } = cellOf(orderStore, false);
    const position = texelReader(({ store }) => store.front.textures[0])(index).xyz;
    const depth = movePoint(
      matrixOf((system, target) => target.copy(sorterOf(system).toView)),
      position,
    ).z.toVar();
    // A depth that is not a number would upset the order of the others.
    return vec4(select(depth.abs().lessThan(1e30), depth, float(0)), float(index), 0, 0);
  })();

/** Merges sorted runs in pairs. Each texel finds by bisection how many before it come from the first run. */
const mergeShader = (): Float4 =>
  Fn(() => {
    const { index } = cellOf(orderStore, false);
    const read = order();
    const [run, count] = [intOf((system) => sorterOf(system).run), intOf(({ store }) => store.count)];
    const rank = index.bitAnd(run.mul(2).sub(1)).toVar();
    const first = index.sub(rank).toVar();
    const second = least(first.add(run), count);
    const end = least(second.add(run), count);
    const low = most(rank.sub(end.sub(second)), int(0));
    const high = least(rank, second.sub(first));
    loopWhile(low.lessThan(high), () => {
      const middle = low.add(high).shiftRight(int(1)).toVar();
      const takesFirst = read(first.add(middle)).x.lessThanEqual(read(second.add(rank).sub(middle).sub(1)).x);
      If(takesFirst, () => void low.assign(middle.add(1))).Else(() => void high.assign(middle));
    });
    const [i, j] = [first.add(low).toVar(), second.add(rank).sub(low).toVar()];
    const [a, b] = [read(i), read(j)];
    return select(i.lessThan(second).and(j.greaterThanEqual(end).or(a.x.lessThanEqual(b.x))), a, b);
  })();

/** Orders an effect's slots from far to near, by a merge sort that takes one pass for each doubling. */
export class Sorter implements SortState {
  readonly store: Store;
  readonly toView = new Matrix4();
  run = 1;

  readonly #depths = leasePass('particle sort: depths', depthShader);
  readonly #merge = leasePass('particle sort: merge', mergeShader);
  #sorted?: object;

  constructor(label: string) {
    this.store = new Store(`${label} order`, 1);
  }

  sort(system: SystemState, camera: Camera): void {
    const { store, settings, effect } = system;
    const toView = camera.matrixWorldInverse.clone();
    if (settings.space === 'local') toView.multiply(effect.node.matrixWorld);
    if (this.#sorted === store.layout && toView.equals(this.toView)) return;
    this.#sorted = store.layout;
    this.toView.copy(toView);
    const layout = { first: 0, groups: store.count, stride: 1 };
    this.#depths.value.write(system, this.store, layout);
    for (this.run = 1; this.run < store.count; this.run *= 2)
      this.#merge.value.write(system, this.store, layout);
  }

  dispose(): void {
    this.#depths.release();
    this.#merge.release();
    this.store.dispose();
  }
}

/** In a draw shader: the slot that comes at this place in the order. */
export function sortedIndex(place: Int): Int {
  return int(order()(place).y);
}
