import { DirectionalLight, type Light, type Material, Sphere, Vector3 } from 'three/webgpu';
import type { GpuLimits } from '../gpu/limits.js';
import { CASTERS } from '../scene/bounds-index.js';
import type { SceneGraph } from '../scene/scene-graph.js';
import type { RenderSettings } from '../settings.js';
import { keyLights } from '../shading/scene-lighting.js';
import { mostImportant } from './light-ranking.js';
import { fitShadow, hasAutomaticShadow, withAutomaticShadow } from './shadow-fit.js';
import { KEY_LIGHT } from './studio.js';
import type { KeyLight } from './surroundings.js';

/** Every lit material reads one texture of three's, so no shader has room for more shadows than this leaves. */
const TEXTURES_ALWAYS_READ = 1;
/** What a spot light takes of a shader's block of values, and what the rest of the block may need. */
const [BYTES_PER_LIGHT, OTHER_BYTES] = [80, 4096];

const UP = new Vector3(0, 1, 0);
const content = new Sphere();

function createKeyLight(): DirectionalLight {
  const light = new DirectionalLight();
  light.name = 'key light';
  light.layers.enableAll();
  keyLights.add(light);
  return light;
}

function aimKeyLight(light: DirectionalLight, settings: RenderSettings, sun: KeyLight | undefined): void {
  const { toward, color } = sun ?? KEY_LIGHT;
  light.color.setRGB(...color);
  light.intensity = sun ? settings.environmentIntensity : 1;
  light.position.set(...toward).applyAxisAngle(UP, settings.environmentRotation);
  light.updateMatrixWorld();
}

/** three builds shaders per light object, so views without shadows share one and its shaders. */
let sharedKeyLight: DirectionalLight | undefined;

/** Gives a view without lights a key light, chooses among more than the GPU can take, and fits their shadows. */
export class ViewLights {
  readonly #graph: SceneGraph;
  readonly #warn: (message: string) => void;
  /** How many shadows there is room for beside the maps of a material, for those that have run out of room. */
  readonly #shadowRoom = new Map<Material, number>();
  readonly #warned = new Set<string>();
  #shining = new Set<Light>();
  #casters: Light[] = [];
  #shadowKeyLight?: DirectionalLight;
  #keyLight?: DirectionalLight;

  constructor(graph: SceneGraph, warn: (message: string) => void) {
    this.#graph = graph;
    this.#warn = warn;
  }

  /** The view's own light, while it has one that casts no shadow. */
  get unshadowedKeyLight(): DirectionalLight | undefined {
    return this.#keyLight?.castShadow ? undefined : this.#keyLight;
  }

  /** With `unchanged`, the shadow maps of the last picture are kept. */
  update(settings: RenderSettings, limits: GpuLimits, sun: KeyLight | undefined, unchanged = false): void {
    const { shadows, shadowSoftness } = settings;
    const { lights, bounds, unbatched } = this.#graph.placements;
    if (lights.size > 0) this.#useKeyLight(undefined);
    else if (shadows) this.#useKeyLight((this.#shadowKeyLight ??= withAutomaticShadow(createKeyLight())));
    else this.#useKeyLight((sharedKeyLight ??= createKeyLight()));
    if (this.#keyLight) aimKeyLight(this.#keyLight, settings, sun);

    const shown = this.#keyLight ? [this.#keyLight] : [...lights].filter((light) => unbatched.has(light));
    const shining = this.#shine(shown, Math.floor((limits.uniformBytes - OTHER_BYTES) / BYTES_PER_LIGHT));
    const automatic = shown.filter(hasAutomaticShadow);
    const wanted = shadows ? automatic.filter((light) => shining.has(light)) : [];
    const room = Math.min(limits.textures - TEXTURES_ALWAYS_READ, ...this.#shadowRoom.values());
    const casters = this.#choose(wanted, room, (light) => light.castShadow);
    for (const light of automatic) light.castShadow = casters.includes(light);
    for (const light of casters) {
      light.shadow.autoUpdate = !unchanged;
      fitShadow(light, bounds.total(CASTERS), shadowSoftness);
    }
    this.#casters = casters;
    if (casters.length < wanted.length)
      this.#warnOnce(
        'shadows',
        `has ${wanted.length} lights that cast shadows, which is more than this GPU has room for beside the scene's textures. The most important ones cast, and the others only shine.`,
      );
  }

  /** Makes room in the next `update` for a material's maps, while it lasts. Returns false when one shadow or none is left. */
  castFewer(count: number, material: Material): boolean {
    if (this.#casters.length <= 1) return false;
    this.#shadowRoom.set(material, Math.max(1, this.#casters.length - count));
    material.addEventListener('dispose', this.#forgetRoom);
    return true;
  }

  /** Changes when shaders that failed with the lights as they were may now work. */
  get setup(): string {
    return `${this.#shining.size} ${this.#casters.length}`;
  }

  /** Frees the key light's shadow. */
  rest(): void {
    this.#useKeyLight(undefined);
    this.#shining.clear();
    this.#casters = [];
  }

  /** Forgets what did not fit on the last GPU. */
  reset(): void {
    for (const material of [...this.#shadowRoom.keys()]) this.#forgetRoom({ target: material });
  }

  readonly #forgetRoom = ({ target: material }: { target: Material }): void => {
    material.removeEventListener('dispose', this.#forgetRoom);
    this.#shadowRoom.delete(material);
  };

  /** Has the scene drawn with at most `room` of the lights, and returns those. */
  #shine(lights: Light[], room: number): Set<Light> {
    const { singles } = this.#graph.scene;
    const shining = new Set(this.#choose(lights, room, (light) => this.#shining.has(light)));
    for (const light of lights) singles[shining.has(light) ? 'add' : 'delete'](light);
    if (lights.length > room)
      this.#warnOnce(
        'lights',
        `has ${lights.length} lights, and this GPU has room for ${room}. The most important ones shine.`,
      );
    return (this.#shining = shining);
  }

  #choose<T extends Light>(lights: T[], room: number, isIncumbent: (light: T) => boolean): T[] {
    if (lights.length <= room) return lights;
    this.#graph.placements.bounds.total(CASTERS).getBoundingSphere(content);
    return mostImportant(lights, room, content, isIncumbent);
  }

  #warnOnce(subject: string, message: string): void {
    if (!this.#warned.has(subject)) this.#warn(message);
    this.#warned.add(subject);
  }

  #useKeyLight(light: DirectionalLight | undefined): void {
    if (light === this.#keyLight) return;
    const { singles } = this.#graph.scene;
    if (this.#keyLight) singles.delete(this.#keyLight);
    if (light) singles.add(light);
    this.#keyLight = light;
    if (light === this.#shadowKeyLight) return;
    this.#shadowKeyLight?.dispose();
    this.#shadowKeyLight = undefined;
  }
}
