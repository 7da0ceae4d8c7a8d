import type { Material } from 'three/webgpu';
import { quote } from '../../utils/errors.js';
import type { AnimatedMaterials, Clip } from '../animation/clip.js';
import type { PlannedChannel } from '../animation/planned-channel.js';
import { type ChannelJson, type GltfJson, keyframeSize, type SamplerJson } from '../file/gltf-json.js';
import { intensityKey, LIGHTS, resolveCamera, resolveLight } from './attachment-pointers.js';
import { type MaterialPointer, resolveMaterial } from './material-pointers.js';
import { resolveMesh, resolveNode } from './node-pointers.js';
import { type MaterialChange, OwnMaterials } from './own-materials.js';
import { valueAt } from './resolved-pointer.js';

type Resolver = (json: GltfJson, index: number, path: string) => MaterialPointer | undefined;

/** By the list in the file that a pointer starts with. */
const RESOLVERS = new Map<string, Resolver>([
  ['nodes', resolveNode],
  ['meshes', resolveMesh],
  ['materials', resolveMaterial],
  ['cameras', resolveCamera],
  [LIGHTS, resolveLight],
]);

/** How often a clip is sampled to find how bright it makes a light. */
const PEAK_SAMPLES = 200;
/** The most pointers that one warning names. */
const LISTED = 8;

function resolve(json: GltfJson, pointer: string): MaterialPointer | undefined {
  const [, list, index, path] = /^\/(.+?)\/(0|[1-9]\d*)\/(.+)$/.exec(pointer) ?? [];
  const resolver = RESOLVERS.get(list);
  return resolver && valueAt(json, `${list}/${index}`) ? resolver(json, Number(index), path) : undefined;
}

/** Unlike `quote` it cuts only what is far longer than any valid pointer, whose end says the most. */
function nameOf(pointer: unknown): string {
  if (pointer === undefined) return 'a channel without a pointer';
  return typeof pointer === 'string' && pointer.length < 200 ? `"${pointer}"` : quote(pointer);
}

/** The channels of one file that use `KHR_animation_pointer`. */
export class FilePointers {
  readonly #json: GltfJson;
  readonly #changes = new Map<number, MaterialChange[]>();
  readonly #unplayable = new Set<string>();

  constructor(json: GltfJson) {
    this.#json = json;
  }

  /** One warning for all the pointers that `plan` could not use, or none. */
  get warnings(): string[] {
    const names = [...this.#unplayable];
    if (names.length === 0) return [];
    const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : '';
    return [`cannot animate ${names.slice(0, LISTED).join(', ')}${more}, and plays its clips without that.`];
  }

  /** Finds what a channel moves. Undefined if that is nothing. */
  plan({ sampler, target }: ChannelJson, keyframes: SamplerJson | undefined): PlannedChannel | undefined {
    const pointer = valueAt(target, 'extensions/KHR_animation_pointer/pointer');
    const resolved = typeof pointer === 'string' ? resolve(this.#json, pointer) : undefined;
    if (!resolved || resolved.size !== keyframeSize(this.#json, keyframes)) {
      this.#unplayable.add(nameOf(pointer) + (resolved ? ' (its keyframes do not fit it)' : ''));
      return undefined;
    }
    const { change, targets } = resolved;
    if (targets.length === 0 || !this.#json.nodes?.length) return undefined;
    if (change && !this.#changes.get(change.index)?.push(change)) this.#changes.set(change.index, [change]);
    return { ...resolved, sampler };
  }

  /** Makes one copy's own materials, given the index in the file of each shared one. */
  ownMaterials(indices: ReadonlyMap<Material, number>): AnimatedMaterials {
    return new OwnMaterials(indices, this.#changes);
  }

  /** About the highest intensity that any clip gives the light of a node; 0 if none moves it. */
  peakIntensity(clips: readonly Clip[], node: number): number {
    const key = intensityKey(node);
    let peak = 0;
    for (const { channels, duration } of clips) {
      const curve = channels.find(({ property }) => property.key === key)?.curve;
      for (let i = 0; curve && i <= PEAK_SAMPLES; i++)
        peak = Math.max(peak, curve.evaluate((duration * i) / PEAK_SAMPLES)[0]);
    }
    return peak;
  }
}
