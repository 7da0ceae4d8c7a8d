import type { Object3D } from 'three/webgpu';
import { quote } from '../../utils/errors.js';
import type { Clip } from '../animation/clip.js';
import { type ClipOwner, Mixer } from '../animation/mixer.js';
import type { GltfFile } from '../file/gltf-file.js';
import { ModelLights } from './model-lights.js';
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

/** One `<gltf-scene>`'s own copy of a file: its objects and its lights. */
export class GltfModel {
  readonly scene: SceneCopy;
  readonly lights?: ModelLights;

  constructor(
    readonly file: GltfFile,
    sceneName: string,
  ) {
    const picked = pickScene(file, sceneName);
    const scene = (this.scene = new SceneCopy(
      file,
      picked,
      file.pointers?.ownMaterials(file.materialIndices),
    ));
    const { lights } = scene;
    if (lights.length > 0)
      this.lights = new ModelLights(scene.root.object3D, lights, scene.bounds(), (light) =>
        this.#peakOf(light),
      );
  }

  /** Makes what plays clips on this copy. */
  createMixer(owner: ClipOwner): Mixer {
    const { nodes, materials } = this.scene;
    return new Mixer({ nodes, materials, lights: this.lights }, owner);
  }

  /** The clip with this name or index, or the first for null. `*` is all together, unless one has that name. */
  findClip(animation: string | number | null): Clip | undefined {
    const { clips, allClips } = this.file;
    if (animation === null) return clips.at(0);
    const named = clips.find(({ name }) => name.normalize() === String(animation).normalize());
    if (named) return named;
    return animation === '*' ? allClips : typeof animation === 'number' ? clips[animation] : undefined;
  }

  /** The clip with this name or index, or else the first. */
  clipFor(animation: string | number | null): Clip | undefined {
    return this.findClip(animation) ?? this.file.clips.at(0);
  }

  showVariant(name: string | null): void {
    const index = this.#findVariant(name);
    for (const primitive of this.scene.primitives) primitive.showVariant(index);
  }

  /** What is wrong with a value of `animation` or `variant`, if the model has no such thing. */
  complaint(attribute: 'animation' | 'variant', value: string | number | null): string | undefined {
    const isAnimation = attribute === 'animation';
    if (value === null || (isAnimation ? this.findClip(value) : this.#findVariant(value) >= 0))
      return undefined;
    return `cannot use ${attribute}=${quote(value)}, and uses the default. ${this.#choices(isAnimation)}.`;
  }

  /** Why an `<animation-clip>` with this name has no clip. */
  describeMissingClip(name: string | number | null): string {
    if (name === null) return 'has nothing to play. The model has no clips.';
    return `cannot use name=${quote(name)}, and plays nothing. ${this.#choices(true)}.`;
  }

  #choices(ofClips: boolean): string {
    const names = ofClips ? this.file.clips.map(({ name }) => name) : this.file.variants;
    const indices = ofClips ? `, or an index from 0 to ${names.length - 1}` : '';
    return names.length > 0 ? `It accepts ${listed(names)}${indices}` : 'The model has none';
  }

  #peakOf(light: Object3D): number {
    const { pointers, clips } = this.file;
    for (const [index, { contents }] of this.scene.nodes)
      if (pointers && contents.includes(light)) return pointers.peakIntensity(clips, index);
    return 0;
  }

  #findVariant(wanted: string | number | null): number {
    if (wanted === null) return -1;
    return this.file.variants.findIndex((name) => String(name).normalize() === String(wanted).normalize());
  }
}
