import { Texture } from 'three/webgpu';

/** By a texture's source, those of its textures that a GPU holds. */
const uploaded = new WeakMap<object, Set<Texture>>();

/** A texture that is uploaded again whenever its source has changed, as are all its clones. */
export class LiveTexture extends Texture<OffscreenCanvas> {
  readonly isLiveTexture = true;

  constructor(canvas?: OffscreenCanvas) {
    super(canvas);
    this.flipY = false;
    this.onUpdate = (): void => {
      uploaded.set(this.source, (uploaded.get(this.source) ?? new Set<Texture>()).add(this));
    };
  }

  override dispose(): void {
    uploaded.get(this.source)?.delete(this);
    super.dispose();
  }

  /** Frees this texture and its clones on the GPU. three makes them again when they are drawn, at their new size. */
  disposeAll(): void {
    for (const texture of [...(uploaded.get(this.source) ?? [])]) texture.dispose();
  }

  // TypeScript does not let a class declare an accessor over its base class's property.
  static {
    Object.defineProperty(LiveTexture.prototype, 'version', {
      get(this: LiveTexture): number {
        return this.source.version;
      },
      set: () => undefined,
    });
  }
}
