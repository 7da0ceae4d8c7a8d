import type { AnimationClip } from 'three/webgpu';
import { interpolantOf } from '../../utils/three-internals.js';
import type { Channel, ChannelPath, Clip } from './gltf-file.js';
import type { ChannelJson, GltfJson } from './gltf-json.js';

const PATHS = new Map<string, ChannelPath>([
  ['translation', 'position'],
  ['rotation', 'quaternion'],
  ['scale', 'scale'],
  ['weights', 'weights'],
]);

function playable(channels: ChannelJson[]): ChannelJson[] {
  return channels.filter(({ target }) => target.node !== undefined && PATHS.has(target.path));
}

/**
 * The animations as three's loader is to see them. It aims tracks by name, which need not be unique,
 * and makes several for morph weights. This way it makes one per channel, and we aim them by index.
 */
export function animationsForLoader({ animations = [] }: GltfJson): object[] {
  return animations.map(({ extras, ...animation }) => ({
    ...animation,
    channels: playable(animation.channels).map(({ target, ...channel }) => ({
      ...channel,
      target: { node: target.node, path: target.path === 'weights' ? 'translation' : target.path },
    })),
  }));
}

/** Joins the tracks that the loader made from `animationsForLoader` with what they move. */
export function readClips({ animations = [] }: GltfJson, loaded: AnimationClip[]): Clip[] {
  return animations.map(({ channels }, index) => {
    const { name, duration, tracks } = loaded[index];
    const entries = playable(channels).map(({ target }, i): [string, Channel] => {
      const channel = { node: target.node as number, path: PATHS.get(target.path) as ChannelPath };
      return [`${target.node} ${target.path}`, { ...channel, curve: interpolantOf(tracks[i]) }];
    });
    return { name: String(name), duration, channels: new Map(entries) };
  });
}
