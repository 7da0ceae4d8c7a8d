import { AssetController } from '../core/assets/asset-controller.js';
import { resolveUrl } from '../utils/urls.js';
import { type AttributeType, boolean, either, number } from '../core/attributes/index.js';
import { parseColor } from '../utils/colors.js';
import { messageOf } from '../utils/errors.js';
import type { ViewContext } from '../core/view-context.js';
import { studio } from '../render/lighting/studio.js';
import type { ToneMapping } from '../render/output/compositor.js';
import type { Look } from '../render/painter.js';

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

/** Turns a view's attributes into what the painter needs, loading the parts that are not built in. */
export class ViewLook implements Look {
  background: Look['background'] = [0, 0, 0, 0];
  environment: Look['environment'] = studio;
  exposure = 1;
  toneMapping: ToneMapping = 'neutral';
  shadows = false;
  bloom: Look['bloom'];

  readonly #viewContext: ViewContext;
  readonly #warn: (message: string) => void;
  readonly #panorama: AssetController<Look['environment']>;
  #bloomStrength = 0;

  constructor(viewContext: ViewContext, warn: (message: string) => void) {
    this.#viewContext = viewContext;
    this.#warn = warn;
    this.#panorama = new AssetController(viewContext.element as never, {
      show: (environment) => {
        this.environment = environment ?? studio;
        viewContext.invalidate();
      },
      started: () => viewContext.reportLoad(this, 0),
      progress: ({ fraction }) => viewContext.reportLoad(this, fraction),
      succeeded: () => viewContext.reportLoad(this, undefined),
      failed: ({ message }) => {
        viewContext.reportLoad(this, undefined);
        warn(`${message} It uses the studio environment instead.`);
      },
    });
  }

  setBackground(background: string): void {
    this.background = parseColor(background) ?? 'environment';
  }

  setEnvironment(name: string): void {
    if (name === 'studio' || name === 'none' || name === '') {
      this.release();
      this.environment = name === 'none' ? undefined : studio;
      return;
    }
    this.#panorama.load({
      name,
      load: async (context) => {
        const { loadHdr } = await import('../render/lighting/hdr-environment.js');
        return loadHdr(resolveUrl(name, this.#viewContext.element.baseURI), context);
      },
    });
  }

  setBloom(strength: number): void {
    this.#bloomStrength = strength * BLOOM_SCALE;
    if (strength === 0) this.bloom = undefined;
    else if (this.bloom) this.bloom.strength = this.#bloomStrength;
    else this.#viewContext.track(this.#loadBloom());
  }

  release(): void {
    this.#panorama.clear();
    this.#viewContext.reportLoad(this, undefined);
  }

  async #loadBloom(): Promise<void> {
    try {
      const { bloom } = await import('../render/output/bloom.js');
      if (this.#bloomStrength > 0) this.bloom = { strength: this.#bloomStrength, blur: bloom };
      this.#viewContext.invalidate();
    } catch (error) {
      this.#warn(`could not load the code for bloom: ${messageOf(error)}`);
    }
  }
}
