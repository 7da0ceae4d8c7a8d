import type { Texture } from 'three/webgpu';
import { AssetController, type LoadContext, loadNamedFile, loadTexture, SceneController } from '../base.js';
import { resolveUrl } from '../utils/urls.js';

/** Loads the image that an effect's `texture` names, and updates the host when it has arrived. */
export class TextureController extends SceneController {
  texture?: Texture;

  #url: string | null = null;
  readonly #asset = new AssetController<Texture>(this.host, {
    show: (texture) => {
      this.texture = texture;
      this.host.requestUpdate();
    },
  });

  get loading(): boolean {
    return this.#asset.pending !== undefined;
  }

  /** @param referrers Gives the URLs of the effect files that may have named the image. */
  load(url: string | null, referrers: () => string[]): void {
    if (url === this.#url) return;
    this.#url = url;
    if (!url) return this.#asset.clear();
    const load = async (context: LoadContext): Promise<Texture> =>
      loadNamedFile(resolveUrl(url, this.host.baseURI), referrers(), (at) => loadTexture(at, context));
    this.#asset.load({ name: url, load });
  }

  /** The asset controller frees the texture. Forgetting the URL makes the next update load it again. */
  override hostReleased(): void {
    this.#url = null;
  }
}
