import type { Texture } from 'three/webgpu';
import {
  AssetController,
  type LoadContext,
  type LoadedImage,
  loadImage,
  type ViewChildElement,
} from '../base.js';
import { describeFailedLoad } from '../utils/errors.js';
import type { MapProperty } from './style.js';

/** By property: what it names, and then what that gave. A map that failed has no image. */
export type MapSources = Partial<Record<MapProperty, string>>;
type LoadedMaps = Partial<Record<MapProperty, LoadedImage | undefined>>;

const COLOR_MAPS: readonly MapProperty[] = ['texture', 'emissiveTexture'];

/** Loads a tag's maps together, so that a set of them changes in one frame. Those that stay come from the cache. */
export class MapsController {
  readonly #host: ViewChildElement;
  readonly #changed: () => void;
  #assets?: AssetController<LoadedMaps>;
  #maps: LoadedMaps = {};

  constructor(host: ViewChildElement, changed: () => void) {
    this.#host = host;
    this.#changed = changed;
  }

  get loading(): boolean {
    return this.#assets?.pending !== undefined;
  }

  /** Undefined when the map failed, or its element has no picture. */
  textureOf(property: MapProperty): Texture | undefined {
    return this.#maps[property]?.texture ?? undefined;
  }

  load(sources: MapSources): void {
    const entries = Object.entries(sources) as [MapProperty, string][];
    if (entries.length === 0) return this.#assets?.clear();
    this.#assets ??= new AssetController<LoadedMaps>(this.#host, {
      show: (maps) => {
        this.#maps = maps ?? {};
        this.#changed();
      },
    });
    this.#assets.load({
      name: 'its textures',
      load: async (context) => {
        const loads = entries.map(async ([property, source]) => [
          property,
          await this.#loadOne(property, source, context),
        ]);
        return Object.fromEntries(await Promise.all(loads)) as LoadedMaps;
      },
    });
  }

  refresh(): void {
    for (const image of Object.values(this.#maps)) image?.refresh();
  }

  async #loadOne(
    property: MapProperty,
    source: string,
    context: LoadContext,
  ): Promise<LoadedImage | undefined> {
    try {
      const color = COLOR_MAPS.includes(property);
      return await loadImage(source, this.#host, context, { color, changed: this.#changed });
    } catch (error) {
      context.warn(describeFailedLoad(source, error));
      return undefined;
    }
  }
}
