import { texture, uniform, vec2 } from 'three/tsl';
import {
  type ColorSpace,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  NoColorSpace,
  type Node,
  Vector2,
} from 'three/webgpu';
import type { Gpu } from '../../base.js';

/** A sheet starts as one strip of this width and grows downward. When that is full, a second joins it. */
const STRIP_WIDTH = 2048;
/** The longest side of a texture that small phones allow. */
const MAX_SIDE = 4096;
/** More separate uploads than this cost more than one of the whole sheet. */
const MAX_PATCHES = 64;

export interface SheetOptions {
  /** Whether it is sampled with mipmaps, and not texel by texel. */
  smooth?: boolean;
  anisotropy?: number;
  colorSpace?: ColorSpace;
}

/** How many tiles of a side fit on a sheet. */
export function sheetCapacity(side: number): number {
  return (MAX_SIDE / side) ** 2;
}

/** In the shader: what `TileSheet.cornerOf` gives. */
export function slotCorner(slot: Node<'float'>, side: Node<'float'>): Node<'vec2'> {
  const along = slot.mul(side).toVar();
  const down = along.div(STRIP_WIDTH).floor().mul(side).toVar();
  return vec2(along.mod(STRIP_WIDTH).add(down.div(MAX_SIDE).floor().mul(STRIP_WIDTH)), down.mod(MAX_SIDE));
}

/** Square RGBA tiles in the numbered slots of one growing texture. Only those that change are uploaded. */
export class TileSheet {
  readonly node;
  /** Of the texture, in texels. */
  readonly size = uniform(new Vector2());

  readonly #options: SheetOptions;
  readonly #dirty = new Set<number>();
  #side: number;
  #texture: DataTexture;
  #patch?: DataTexture;
  /** The GPU that has the whole sheet already, and so needs only the dirty tiles. */
  #current?: WeakRef<Gpu>;

  constructor(side: number, options: SheetOptions = {}) {
    this.#side = side;
    this.#options = options;
    this.#texture = this.#createTexture(STRIP_WIDTH, side);
    this.node = texture(this.#texture);
  }

  get #texels(): Uint8Array {
    return this.#texture.image.data as Uint8Array;
  }

  /** The first texel of a slot. */
  cornerOf(slot: number): [x: number, y: number] {
    const across = STRIP_WIDTH / this.#side;
    const down = Math.floor(slot / across) * this.#side;
    return [(slot % across) * this.#side + Math.floor(down / MAX_SIDE) * STRIP_WIDTH, down % MAX_SIDE];
  }

  /** Drops all tiles, for ones of another side. */
  reset(side: number): void {
    this.#side = side;
    this.#replace(STRIP_WIDTH, side);
  }

  write(slot: number, tile: ArrayLike<number>): void {
    const [x, y] = this.cornerOf(slot);
    const size = this.size.value;
    while (y >= size.y) this.#grow(size.x, size.y * 2);
    if (x >= size.x) this.#grow(MAX_SIDE, size.y);
    const width = size.x;
    const texels = this.#texels;
    const rowBytes = this.#side * 4;
    let differs = 0;
    for (let row = 0; row < this.#side; row++) {
      const start = ((y + row) * width + x) * 4;
      for (let i = 0; i < rowBytes; i++) {
        differs |= texels[start + i] ^ tile[row * rowBytes + i];
        texels[start + i] = tile[row * rowBytes + i];
      }
    }
    if (differs) this.#dirty.add(slot);
  }

  upload(gpu: Gpu): void {
    const sheet = this.#texture;
    let left = this.#dirty.size;
    if (this.#current?.deref() !== gpu || left > MAX_PATCHES) {
      sheet.needsUpdate = true;
      this.#current = new WeakRef(gpu);
    } else {
      // A sheet that no camera has drawn yet must get its mipmaps with its first upload.
      if (left > 0) gpu.renderer.initTexture(sheet);
      for (const slot of this.#dirty) {
        // three remakes all mipmaps after each copy; once, after the last, is enough.
        sheet.mipmapsAutoUpdate = --left === 0;
        gpu.renderer.copyTextureToTexture(
          this.#patchOf(slot),
          sheet,
          null,
          new Vector2(...this.cornerOf(slot)),
        );
      }
    }
    this.#dirty.clear();
  }

  dispose(): void {
    this.#texture.dispose();
    this.#patch?.dispose();
    this.#patch = this.#current = undefined;
  }

  /** three cannot upload a part of a texture, but can copy a small one into it. */
  #patchOf(slot: number): DataTexture {
    const side = this.#side;
    const patch = (this.#patch ??= new DataTexture(new Uint8Array(side * side * 4), side, side));
    const [x, y] = this.cornerOf(slot);
    for (let row = 0; row < side; row++) {
      const start = ((y + row) * this.size.value.x + x) * 4;
      (patch.image.data as Uint8Array).set(this.#texels.subarray(start, start + side * 4), row * side * 4);
    }
    patch.colorSpace = this.#texture.colorSpace;
    patch.needsUpdate = true;
    return patch;
  }

  #grow(width: number, height: number): void {
    const [old, rowBytes] = [this.#texels, this.size.value.x * 4];
    this.#replace(width, height);
    for (let row = 0; row * rowBytes < old.length; row++)
      this.#texels.set(old.subarray(row * rowBytes, (row + 1) * rowBytes), row * width * 4);
  }

  #replace(width: number, height: number): void {
    this.dispose();
    this.node.value = this.#texture = this.#createTexture(width, height);
  }

  #createTexture(width: number, height: number): DataTexture {
    const { smooth, anisotropy = 1, colorSpace = NoColorSpace } = this.#options;
    const sheet = new DataTexture(new Uint8Array(width * height * 4), width, height);
    Object.assign(sheet, { name: 'grid cells', anisotropy, colorSpace, needsUpdate: true });
    if (smooth) {
      sheet.generateMipmaps = true;
      sheet.magFilter = LinearFilter;
      sheet.minFilter = LinearMipmapLinearFilter;
    }
    this.size.value.set(width, height);
    return sheet;
  }
}
