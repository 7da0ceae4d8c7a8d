import {
  DataArrayTexture,
  FloatType,
  LinearFilter,
  RedFormat,
  type Renderer,
  RGBAFormat,
  RGFormat,
} from 'three/webgpu';

/** Every GPU takes this many layers. */
export const MAX_LAYERS = 256;

const FORMATS = { 1: RedFormat, 2: RGFormat, 4: RGBAFormat };

/** An array texture that grows as it is written, and uploads only the layers that have changed. */
export class LayeredTexture {
  readonly texture: DataArrayTexture;
  readonly #changed = new Set<number>();
  #data: Uint8Array | Float32Array;
  /** Has all but the changed layers. Any other renderer, as after a lost GPU, needs them all. */
  #uploadedTo?: WeakRef<Renderer>;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly channels: keyof typeof FORMATS,
    readonly ArrayClass: Uint8ArrayConstructor | Float32ArrayConstructor,
  ) {
    this.#data = new ArrayClass(width * height * channels);
    const texture = (this.texture = new DataArrayTexture(this.#data, width, height, 1));
    texture.name = 'text';
    texture.format = FORMATS[channels];
    if (ArrayClass === Float32Array) texture.type = FloatType;
    else texture.minFilter = texture.magFilter = LinearFilter;
    texture.needsUpdate = true;
  }

  /** A layer's values, to be changed at once. */
  edit(layer: number): Uint8Array | Float32Array {
    const length = this.width * this.height * this.channels;
    if (layer * length >= this.#data.length) {
      const depth = 2 ** Math.ceil(Math.log2(layer + 1));
      const data = new this.ArrayClass(depth * length);
      data.set(this.#data);
      this.#data = data;
      // A texture on the GPU cannot change its size, so three has to make another.
      this.texture.dispose();
      this.texture.image = { data, width: this.width, height: this.height, depth };
      this.#uploadedTo = undefined;
    }
    this.#changed.add(layer);
    return this.#data.subarray(layer * length, (layer + 1) * length);
  }

  /** Call before each draw. */
  upload(renderer: Renderer): void {
    if (this.#changed.size === 0) return;
    const { texture } = this;
    if (this.#uploadedTo?.deref() === renderer)
      for (const layer of this.#changed) texture.addLayerUpdate(layer);
    texture.needsUpdate = true;
    renderer.initTexture(texture);
    texture.clearLayerUpdates();
    this.#changed.clear();
    this.#uploadedTo = new WeakRef(renderer);
  }
}
