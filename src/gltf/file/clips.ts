import type { AnimationClip } from 'three/webgpu';
import { interpolantOf } from '../../utils/three-internals.js';
import type { Channel, Clip } from '../animation/clip.js';
import { nodeProperty } from '../animation/node-properties.js';
import type { PlannedChannel } from '../animation/planned-channel.js';
import type { GltfFile } from './gltf-file.js';
import type { ChannelJson, GltfJson } from './gltf-json.js';

/** What is known of a file's clips before their keyframes have loaded. */
export interface ClipPlan {
  /** For each clip, the channels that can be played. */
  readonly channels: PlannedChannel[][];
  readonly pointers?: GltfFile['pointers'];
}

function planNodeChannel({ sampler, target }: ChannelJson): PlannedChannel | undefined {
  const property = target.node === undefined ? undefined : nodeProperty(target.node, target.path);
  return property && { sampler, targets: [{ property, offset: 0 }] };
}

/** Finds what each channel moves. The code for `KHR_animation_pointer` loads only if one has a pointer. */
export async function planClips(json: GltfJson, warn: (message: string) => void): Promise<ClipPlan> {
  const { animations = [] } = json;
  const isPointer = ({ target }: ChannelJson): boolean => target.path === 'pointer';
  const pointers = animations.some(({ channels }) => channels.some(isPointer))
    ? new (await import('../pointers/file-pointers.js')).FilePointers(json)
    : undefined;
  const channels = animations.map(({ channels, samplers }) =>
    channels.flatMap(
      (channel) =>
        (isPointer(channel)
          ? pointers?.plan(channel, samplers[channel.sampler])
          : planNodeChannel(channel)) ?? [],
    ),
  );
  for (const message of pointers?.warnings ?? []) warn(message);
  return { channels, pointers };
}

/**
 * The animations as three's loader is to see them. It aims tracks by name, which need not be unique, makes
 * several for morph weights, and knows no pointers. This way it makes one per channel, and we aim them.
 */
export function animationsForLoader({ animations = [] }: GltfJson, plan: ClipPlan): object[] {
  return animations.map(({ extras, ...animation }, index) => ({
    ...animation,
    channels: plan.channels[index].map(({ sampler, targets }) => ({
      sampler,
      target: { node: 0, path: targets[0].property.isRotation ? 'rotation' : 'translation' },
    })),
  }));
}

/** Joins the tracks that the loader made from `animationsForLoader` with what they move. */
export function readClips(
  plan: ClipPlan,
  loaded: AnimationClip[],
): Pick<GltfFile, 'clips' | 'allClips' | 'pointers'> {
  const clips = plan.channels.map((planned, index) => {
    const { name, duration, tracks } = loaded[index];
    const channels = new Map<string, Channel>();
    planned.forEach(({ targets, isDefault, adapt }, i) => {
      const track = interpolantOf(tracks[i]);
      const curve = adapt?.(track) ?? track;
      for (const target of targets) {
        // Of two channels for the same thing, which glTF forbids, the later one wins.
        const key = `${target.property.key} ${target.offset}`;
        if (!isDefault || !channels.has(key)) channels.set(key, { ...target, curve });
      }
    });
    return { name: String(name), duration, channels: [...channels.values()] };
  });
  return { clips, allClips: joinClips(clips), pointers: plan.pointers };
}

/** One clip that plays them all. Each that is shorter than the longest holds its last pose. */
function joinClips(clips: readonly Clip[]): Clip | undefined {
  if (clips.length === 0) return undefined;
  const duration = clips.reduce((longest, clip) => Math.max(longest, clip.duration), 0);
  return { name: '*', duration, channels: clips.flatMap(({ channels }) => channels) };
}
