import { FloatType, NearestFilter, RenderTarget, type Texture } from 'three/webgpu';

/** Float textures of one size, one for each layer, in as few render targets as the GPU allows. */
export class TextureSet {
  readonly width: number;
  readonly height: number;
  readonly targets: RenderTarget[] = [];
  readonly textures: Texture[];

  /** Each texture has 2 to the power of `bits` texels. */
  constructor(
    readonly bits: number,
    layers: number,
    readonly layersPerTarget: number,
  ) {
    this.width = 2 ** Math.ceil(bits / 2);
    this.height = 2 ** Math.floor(bits / 2);
    for (let left = layers; left > 0; left -= layersPerTarget) {
      this.targets.push(
        new RenderTarget(this.width, this.height, {
          count: Math.min(left, layersPerTarget),
          type: FloatType,
          minFilter: NearestFilter,
          magFilter: NearestFilter,
          depthBuffer: false,
        }),
      );
    }
    this.textures = this.targets.flatMap(({ textures }) => textures);
  }

  dispose(): void {
    for (const target of this.targets) target.dispose();
  }
}
