import { Break, If, int, ivec2, Loop, texture, uint, uniform, vec2 } from 'three/tsl';
import { DataTexture, FloatType, type Node, RGBAFormat } from 'three/webgpu';

/** A tile's position on the grid, in tiles, and then its first texel on the sheets. */
export type DirectoryEntry = readonly [x: number, y: number, u: number, v: number];

const WIDTH_BITS = 8;
const WIDTH = 1 << WIDTH_BITS;
/** Slots per tile. A table this empty finds most tiles, or their absence, with the first probe. */
const ROOM = 3;
/** Makes every tile coordinate positive, and leaves it exact as a 32-bit float. */
const BIAS = 2 ** 23;
/** Large odd numbers, whose products spread neighbouring tiles over the top bits. */
const [MIX_X, MIX_Y] = [0x9e3779b1, 0x85ebca6b];

function createTable(bits: number): DataTexture {
  const slots = 2 ** bits;
  return new DataTexture(new Float32Array(slots * 4), WIDTH, slots / WIDTH, RGBAFormat, FloatType);
}

/** A hash table that the shader searches, so that painted cells may lie any distance apart. */
export class TileDirectory {
  #table = createTable(WIDTH_BITS);
  readonly #node = texture(this.#table);
  readonly #bits = uniform(WIDTH_BITS);
  readonly #longestSearch = uniform(0);

  constructor() {
    this.fill([]);
  }

  fill(entries: readonly DirectoryEntry[]): void {
    const bits = Math.max(this.#bits.value, Math.ceil(Math.log2(entries.length * ROOM)));
    if (bits !== this.#bits.value) {
      this.#table.dispose();
      this.#node.value = this.#table = createTable(bits);
      this.#bits.value = bits;
    }
    const table = (this.#table.image.data as Float32Array).fill(-1);
    let longest = 0;
    for (const entry of entries) {
      let slot = (Math.imul(entry[0] + BIAS, MIX_X) + Math.imul(entry[1] + BIAS, MIX_Y)) >>> (32 - bits);
      let probes = 1;
      for (; table[slot * 4 + 2] >= 0; probes++) slot = (slot + 1) % 2 ** bits;
      table.set(entry, slot * 4);
      longest = Math.max(longest, probes);
    }
    this.#longestSearch.value = longest;
    this.#table.needsUpdate = true;
  }

  /** In the shader: a tile's first texel, which is negative when nothing is painted there. */
  find(tile: Node<'vec2'>): Node<'vec2'> {
    const wanted = tile.toVar();
    const corner = vec2(-1).toVar();
    const hash = uint(wanted.x.add(BIAS))
      .mul(uint(MIX_X))
      .add(uint(wanted.y.add(BIAS)).mul(uint(MIX_Y)));
    const slot = hash.shiftRight(uint(this.#bits.negate().add(32))).toVar();
    const mask = uint(1).shiftLeft(uint(this.#bits)).sub(uint(1)).toVar();
    Loop({ start: int(0), end: int(this.#longestSearch), name: 'probe' } as never, () => {
      const texel = ivec2(int(slot.bitAnd(uint(WIDTH - 1))), int(slot.shiftRight(uint(WIDTH_BITS))));
      const entry = this.#node.load(texel).toVar();
      If(entry.z.lessThan(0).or(entry.x.equal(wanted.x).and(entry.y.equal(wanted.y))), () => {
        corner.assign(entry.zw);
        Break();
      });
      slot.assign(slot.add(uint(1)).bitAnd(mask));
    });
    return corner;
  }

  dispose(): void {
    this.#table.dispose();
  }
}
