import type { Pointer } from './wasm/lua-api.js';
import type { LuaBinary } from './wasm/lua-binary.js';

/** Each block begins with the addresses of its two neighbours in a ring. */
const LINKS = 8;
const [PREVIOUS, NEXT] = [0, 1];

/**
 * The memory of one Lua state. It knows every block, so it can free a state that was stopped in
 * the middle of anything, and without running the finalizers that `lua_close` would.
 */
export class Heap {
  /** Bytes, as `collectgarbage('count')` counts them. */
  used = 0;
  /** Whether the latest request for more was refused. */
  starved = false;

  readonly #lua: LuaBinary;
  readonly #ring: Pointer;
  /** What was in use after the last collection that we forced. */
  #live = 0;

  constructor(lua: LuaBinary) {
    this.#lua = lua;
    this.#ring = lua.copyIn(new Uint8Array(LINKS));
    this.#link(this.#ring, this.#ring);
  }

  /** Lua's `lua_Alloc`. For a new block, `oldSize` is the type of the object, or 0. */
  resize(block: Pointer, oldSize: number, newSize: number, limit: number): Pointer {
    const { api } = this.#lua;
    const growth = block ? newSize - oldSize : newSize;
    const old = block && block - LINKS;
    if (newSize === 0) {
      if (!old) return 0;
      this.#link(this.#neighbour(old, PREVIOUS), this.#neighbour(old, NEXT));
      api.free(old);
      this.used += growth;
      return 0;
    }
    const admitted = growth <= 0 || this.#admits(growth, limit, !block && oldSize !== 0);
    const node = admitted ? api.realloc(old, newSize + LINKS) : 0;
    if (growth > 0) this.starved = !node;
    if (!node) return 0;
    const previous = old ? this.#neighbour(node, PREVIOUS) : this.#ring;
    const next = this.#neighbour(old ? node : this.#ring, NEXT);
    this.#link(previous, node);
    this.#link(node, next);
    this.used += growth;
    return node + LINKS;
  }

  free(): void {
    let node = this.#ring;
    do {
      const next = this.#neighbour(node, NEXT);
      this.#lua.api.free(node);
      node = next;
    } while (node !== this.#ring);
    this.used = 0;
  }

  /**
   * When refused an object, Lua collects garbage and asks again, but it does not for a string
   * buffer. So an object is refused once when half of the free room is gone, to leave buffers some.
   */
  #admits(growth: number, limit: number, isObject: boolean): boolean {
    const wanted = this.used + growth;
    if (this.starved) this.#live = this.used;
    else if (isObject && wanted > (this.#live + limit) / 2) return false;
    return wanted <= limit;
  }

  #neighbour(node: Pointer, side: number): Pointer {
    return this.#lua.words[(node >> 2) + side];
  }

  #link(first: Pointer, second: Pointer): void {
    const { words } = this.#lua;
    words[(first >> 2) + NEXT] = second;
    words[(second >> 2) + PREVIOUS] = first;
  }
}
