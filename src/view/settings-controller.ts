import { MathUtils } from 'three/webgpu';
import { AssetController } from '../core/assets/asset-controller.js';
import { type AttributeType, boolean, either, number } from '../core/attributes/index.js';
import type { ElementController } from '../core/element-controller.js';
import type { Pass } from '../core/pass.js';
import type { SkyName } from '../render/lighting/skies.js';
import { studio } from '../render/lighting/studio.js';
import type { Environment } from '../render/lighting/surroundings.js';
import type { RenderSettings } from '../render/settings.js';
import type { ToneMapping } from '../render/shading/tone-mapping.js';
import { parseColor } from '../utils/colors.js';
import { resolveUrl } from '../utils/urls.js';
import type { SceneContext } from './scene-context.js';
import type { ViewHost } from './view-host.js';

export const SKIES = ['day', 'sunset', 'night'] as const satisfies readonly SkyName[];

/** Makes a strength of 1 a glow that is plain to see and washes nothing out. */
const BLOOM_SCALE = 0.8;

/** A strength, which is 1 when it is left out. Reads back as a number; 0 is off. */
export function strength(): AttributeType<number> {
  const written = either(boolean(), number({ min: 0 }));
  return {
    accepts: written.accepts,
    parse(input) {
      const value = written.parse(input);
      return typeof value === 'boolean' ? Number(value) : value;
    },
    format: (value) => (value === 0 ? null : value === 1 ? '' : String(value)),
  };
}

/** Turns a view's attributes into what the painter needs, and loads its environment. */
export class SettingsController implements RenderSettings, ElementController {
  background: RenderSettings['background'] = [0, 0, 0, 0];
  backgroundBlur = 0;
  environment: Environment | undefined = studio;
  environmentRotation = 0;
  environmentIntensity = 1;
  exposure = 1;
  toneMapping: ToneMapping = 'neutral';
  shadows = false;
  shadowSoftness = 0;
  bloom = 0;
  ambientOcclusion = 0;
  outlineWidth = 0;
  refine = false;

  readonly #host: ViewHost;
  readonly #viewContext: SceneContext;
  readonly #loader: AssetController<Environment>;
  #environmentName?: string;

  constructor(host: ViewHost, viewContext: SceneContext) {
    this.#host = host;
    this.#viewContext = viewContext;
    this.#loader = new AssetController(host, {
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

  get passes(): readonly Pass[] {
    return this.#viewContext.passes;
  }

  hostUpdate(): void {
    const host = this.#host;
    this.background = parseColor(host.background) ?? 'environment';
    this.backgroundBlur = host.backgroundBlur;
    this.environmentRotation = MathUtils.degToRad(host.environmentRotation);
    this.environmentIntensity = host.environmentIntensity;
    this.exposure = host.exposure;
    this.toneMapping = host.toneMapping;
    this.shadows = host.shadows;
    this.shadowSoftness = host.shadowSoftness;
    this.bloom = host.bloom * BLOOM_SCALE;
    this.ambientOcclusion = host.ambientOcclusion;
    this.outlineWidth = host.outlineWidth;
    this.refine = host.refine;
    this.#setEnvironment(host.environment);
  }

  hostReleased(): void {
    this.#environmentName = undefined;
    this.#viewContext.reportLoad(this, undefined);
  }

  #setEnvironment(name: string): void {
    if (name === this.#environmentName) return;
    this.#environmentName = name;
    if (name === 'studio' || name === 'none' || name === '') {
      this.#loader.clear();
      this.#viewContext.reportLoad(this, undefined);
      this.environment = name === 'none' ? undefined : studio;
      return;
    }
    const sky = SKIES.find((one) => one === name);
    const url = (): string => resolveUrl(name, this.#host.baseURI);
    this.#loader.load({
      name,
      load: async (context) =>
        sky
          ? (await import('../render/lighting/skies.js')).builtInSky(sky)
          : (await import('../render/lighting/panorama.js')).loadPanorama(url(), context),
    });
  }
}
