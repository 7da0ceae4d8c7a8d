import { AssetController } from '../core/assets/asset-controller.js';
import { resolveUrl } from '../utils/urls.js';
import { type AttributeType, boolean, either, number } from '../core/attributes/index.js';
import { parseColor } from '../utils/colors.js';
import { messageOf } from '../utils/errors.js';
import type { ElementController } from '../core/element-controller.js';
import type { ViewContext } from '../core/view-context.js';
import { studio } from '../render/lighting/studio.js';
import type { ToneMapping } from '../render/output/compositor.js';
import type { RenderSettings } from '../render/painter.js';
import type { ViewHost } from './view-host.js';

const USUAL_BLOOM = 1;
/** Makes a strength of 1 a glow that is plain to see and washes nothing out. */
const BLOOM_SCALE = 0.8;

/** A strength, which may be left out for the usual one. Reads back as a number; 0 is off. */
export function bloomStrength(): AttributeType<number> {
  const written = either(boolean(), number({ min: 0 }));
  return {
    accepts: written.accepts,
    parse(input) {
      const value = written.parse(input);
      return typeof value === 'boolean' ? Number(value) * USUAL_BLOOM : value;
    },
    format: (strength) => (strength === 0 ? null : strength === USUAL_BLOOM ? '' : String(strength)),
  };
}

/** Turns a view's attributes into what the painter needs, and loads what is not built in. */
export class SettingsController implements RenderSettings, ElementController {
  background: RenderSettings['background'] = [0, 0, 0, 0];
  environment: RenderSettings['environment'] = studio;
  exposure = 1;
  toneMapping: ToneMapping = 'neutral';
  shadows = false;
  bloom: RenderSettings['bloom'];

  readonly #host: ViewHost;
  readonly #viewContext: ViewContext;
  readonly #panorama: AssetController<RenderSettings['environment']>;
  #environmentName?: string;
  #bloomStrength = 0;

  constructor(host: ViewHost, viewContext: ViewContext) {
    this.#host = host;
    this.#viewContext = viewContext;
    this.#panorama = new AssetController(host, {
      show: (environment) => {
        this.environment = environment ?? studio;
        viewContext.invalidate();
      },
      started: () => viewContext.reportLoad(this, 0),
      progress: ({ fraction }) => viewContext.reportLoad(this, fraction),
      succeeded: () => viewContext.reportLoad(this, undefined),
      failed: ({ message }) => {
        viewContext.reportLoad(this, undefined);
        host.warn(`${message} It uses the studio environment instead.`);
      },
    });
    host.addController(this);
  }

  hostUpdate(): void {
    const host = this.#host;
    this.background = parseColor(host.background) ?? 'environment';
    this.exposure = host.exposure;
    this.toneMapping = host.toneMapping;
    this.shadows = host.shadows;
    this.#setEnvironment(host.environment);
    this.#setBloom(host.bloom * BLOOM_SCALE);
  }

  hostReleased(): void {
    this.#environmentName = undefined;
    this.#viewContext.reportLoad(this, undefined);
  }

  #setEnvironment(name: string): void {
    if (name === this.#environmentName) return;
    this.#environmentName = name;
    if (name === 'studio' || name === 'none' || name === '') {
      this.#panorama.clear();
      this.#viewContext.reportLoad(this, undefined);
      this.environment = name === 'none' ? undefined : studio;
      return;
    }
    this.#panorama.load({
      name,
      load: async (context) => {
        const { loadHdr } = await import('../render/lighting/hdr-environment.js');
        return loadHdr(resolveUrl(name, this.#host.baseURI), context);
      },
    });
  }

  #setBloom(strength: number): void {
    if (strength === this.#bloomStrength) return;
    this.#bloomStrength = strength;
    if (strength === 0) this.bloom = undefined;
    else if (this.bloom) this.bloom.strength = strength;
    else this.#viewContext.track(this.#loadBloom());
  }

  async #loadBloom(): Promise<void> {
    try {
      const { bloom } = await import('../render/output/bloom.js');
      if (this.#bloomStrength > 0) this.bloom = { strength: this.#bloomStrength, blur: bloom };
      this.#viewContext.invalidate();
    } catch (error) {
      this.#host.warn(`could not load the code for bloom: ${messageOf(error)}`);
    }
  }
}
