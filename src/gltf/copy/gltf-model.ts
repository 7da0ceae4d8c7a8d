import { quote } from '../../utils/errors.js';
import type { Clip, GltfFile } from '../file/gltf-file.js';
import { ModelLights } from './model-lights.js';
import { Player } from './player.js';
import { Pose } from './pose.js';
import { SceneCopy } from './scene-copy.js';

function listed(names: readonly string[]): string {
  return names.map(quote).join(', ');
}

/** The scene that a URL's fragment picks: by its name, or as `Scene1` or `1` by its index. */
function pickScene({ scenes, defaultScene }: GltfFile, wanted: string): GltfFile['scenes'][number] {
  if (!wanted) return scenes[defaultScene];
  const scene =
    scenes.find(({ name }) => String(name ?? '').normalize() === wanted.normalize()) ??
    scenes[Number(/^(?:scene)?(\d+)$/i.exec(wanted)?.[1])];
  if (scene) return scene;
  const choices = scenes.map(({ name }, index) => `#Scene${index}${name ? ` (${quote(name)})` : ''}`);
  throw new Error(`it has no scene ${quote(wanted)}, only ${choices.join(', ')}`);
}

/** One `<gltf-scene>`'s own copy of a file: its objects, its animation player and its lights. */
export class GltfModel {
  readonly scene: SceneCopy;
  readonly player: Player;
  readonly lights?: ModelLights;

  constructor(
    readonly file: GltfFile,
    sceneName: string,
  ) {
    const scene = (this.scene = new SceneCopy(file, pickScene(file, sceneName)));
    const { lights } = scene;
    this.player = new Player(new Pose(scene.targets));
    if (lights.length > 0) this.lights = new ModelLights(scene.root.object3D, lights, scene.bounds());
  }

  /** The clip with this name or index, or else the first. */
  clipFor(animation: string | number | null): Clip | undefined {
    return this.#findClip(animation) ?? this.file.clips.at(0);
  }

  showVariant(name: string | null): void {
    const index = this.#findVariant(name);
    for (const primitive of this.scene.primitives) primitive.showVariant(index);
  }

  /** What is wrong with a value of `animation` or `variant`, if the model has no such thing. */
  complaint(attribute: 'animation' | 'variant', value: string | number | null): string | undefined {
    const isAnimation = attribute === 'animation';
    if (value === null || (isAnimation ? this.#findClip(value) : this.#findVariant(value) >= 0))
      return undefined;
    const names = isAnimation ? this.file.clips.map(({ name }) => name) : this.file.variants;
    const indices = isAnimation ? `, or an index from 0 to ${names.length - 1}` : '';
    const accepted = names.length > 0 ? `It accepts ${listed(names)}${indices}` : 'The model has none';
    return `cannot use ${attribute}=${quote(value)}, and uses the default. ${accepted}.`;
  }

  #findClip(animation: string | number | null): Clip | undefined {
    const { clips } = this.file;
    if (animation === null) return undefined;
    const named = clips.find(({ name }) => name.normalize() === String(animation).normalize());
    return named ?? (typeof animation === 'number' ? clips[animation] : undefined);
  }

  #findVariant(wanted: string | number | null): number {
    if (wanted === null) return -1;
    return this.file.variants.findIndex((name) => String(name).normalize() === String(wanted).normalize());
  }
}
