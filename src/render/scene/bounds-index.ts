import { Box3, type Ray } from 'three/webgpu';

/** Which of the view's boxes an object counts toward. */
export const ALL = 1;
export const CONTENT = 2;
export const CASTERS = 4;
export type BoundsKind = typeof ALL | typeof CONTENT | typeof CASTERS;

const KINDS: BoundsKind[] = [ALL, CONTENT, CASTERS];
const BLOCK_SIZE = 128;

interface Block<T> {
  /** Six numbers a slot: the minimum corner, then the maximum. */
  readonly corners: Float64Array;
  readonly kinds: Uint8Array;
  readonly items: (T | undefined)[];
  readonly boxes: Record<BoundsKind, Box3>;
  stale: boolean;
}

const scratch = new Box3();

function emptyBoxes(): Record<BoundsKind, Box3> {
  return { [ALL]: new Box3(), [CONTENT]: new Box3(), [CASTERS]: new Box3() };
}

function boxAt({ corners }: Block<unknown>, index: number): Box3 {
  scratch.min.fromArray(corners, index * 6);
  scratch.max.fromArray(corners, index * 6 + 3);
  return scratch;
}

/** World boxes in blocks, so that one change recomputes one block and a ray skips most of them. */
export class BoundsIndex<T> {
  readonly #blocks: Block<T>[] = [];
  readonly #freeSlots: number[] = [];
  readonly #totals = emptyBoxes();
  #slotCount = 0;
  #stale = false;

  add(item: T): number {
    const slot = this.#freeSlots.pop() ?? this.#slotCount++;
    const block = (this.#blocks[Math.floor(slot / BLOCK_SIZE)] ??= {
      corners: new Float64Array(BLOCK_SIZE * 6),
      kinds: new Uint8Array(BLOCK_SIZE),
      items: [],
      boxes: emptyBoxes(),
      stale: false,
    });
    block.items[slot % BLOCK_SIZE] = item;
    return slot;
  }

  /** `kinds` is a mask of the boxes that it counts toward; 0 for none. */
  set(slot: number, box: Box3, kinds: number): void {
    const block = this.#blocks[Math.floor(slot / BLOCK_SIZE)];
    const index = slot % BLOCK_SIZE;
    const { corners } = block;
    const { min, max } = box;
    const at = index * 6;
    corners[at] = min.x;
    corners[at + 1] = min.y;
    corners[at + 2] = min.z;
    corners[at + 3] = max.x;
    corners[at + 4] = max.y;
    corners[at + 5] = max.z;
    block.kinds[index] = kinds;
    block.stale = this.#stale = true;
  }

  remove(slot: number): void {
    this.set(slot, scratch, 0);
    this.#blocks[Math.floor(slot / BLOCK_SIZE)].items[slot % BLOCK_SIZE] = undefined;
    this.#freeSlots.push(slot);
    if (this.#freeSlots.length < this.#slotCount) return;
    this.#blocks.length = this.#freeSlots.length = this.#slotCount = 0;
  }

  total(kind: BoundsKind): Box3 {
    if (this.#stale) this.#refresh();
    return this.#totals[kind];
  }

  /** The items whose boxes a ray passes through. */
  along(ray: Ray): T[] {
    if (this.#stale) this.#refresh();
    const blocks = this.#blocks.filter(({ boxes }) => !boxes[ALL].isEmpty() && ray.intersectsBox(boxes[ALL]));
    return blocks.flatMap((block) =>
      block.items.filter(
        (_, index): _ is T => block.kinds[index] !== 0 && ray.intersectsBox(boxAt(block, index)),
      ),
    );
  }

  #refresh(): void {
    this.#stale = false;
    for (const kind of KINDS) this.#totals[kind].makeEmpty();
    for (const block of this.#blocks) {
      if (block.stale) refreshBlock(block);
      for (const kind of KINDS) this.#totals[kind].union(block.boxes[kind]);
    }
  }
}

function refreshBlock(block: Block<unknown>): void {
  block.stale = false;
  const { [ALL]: all, [CONTENT]: content, [CASTERS]: casters } = block.boxes;
  for (const box of [all, content, casters]) box.makeEmpty();
  for (let index = 0; index < block.items.length; index++) {
    const kinds = block.kinds[index];
    if (kinds === 0) continue;
    const box = boxAt(block, index);
    all.union(box);
    if (kinds & CONTENT) content.union(box);
    if (kinds & CASTERS) casters.union(box);
  }
}
