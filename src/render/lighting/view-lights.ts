import { DirectionalLight } from 'three/webgpu';
import { CASTERS } from '../scene/bounds-index.js';
import type { SceneGraph } from '../scene/scene-graph.js';
import { fitShadow, hasAutomaticShadow, withAutomaticShadow } from './shadow-fit.js';

/** Where a directional light without a position shines from: high, front and right. */
export const KEY_LIGHT_POSITION = [2.5, 6, 4] as const;
const KEY_LIGHT_INTENSITY = 1.6;

function createKeyLight(): DirectionalLight {
  const light = new DirectionalLight(0xfff8f0, KEY_LIGHT_INTENSITY);
  light.name = 'key light';
  light.position.set(...KEY_LIGHT_POSITION);
  light.layers.enableAll();
  light.updateMatrixWorld();
  return light;
}

/** three builds shaders per light object, so views without shadows share one and its shaders. */
let sharedKeyLight: DirectionalLight | undefined;

/** Gives a view without lights a key light, and fits the shadows of all its lights. */
export class ViewLights {
  readonly #graph: SceneGraph;
  #shadowKeyLight?: DirectionalLight;
  #keyLight?: DirectionalLight;

  constructor(graph: SceneGraph) {
    this.#graph = graph;
  }

  update(shadows: boolean): void {
    const { lights, bounds } = this.#graph.placements;
    if (lights.size > 0) this.#useKeyLight(undefined);
    else if (shadows) this.#useKeyLight((this.#shadowKeyLight ??= withAutomaticShadow(createKeyLight())));
    else this.#useKeyLight((sharedKeyLight ??= createKeyLight()));

    for (const light of this.#keyLight ? [this.#keyLight] : lights) {
      if (!hasAutomaticShadow(light)) continue;
      light.castShadow = shadows;
      if (shadows) fitShadow(light, bounds.total(CASTERS));
    }
  }

  release(): void {
    this.#useKeyLight(undefined);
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
