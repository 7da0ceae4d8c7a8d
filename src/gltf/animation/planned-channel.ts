import type { Channel, ChannelTarget } from './clip.js';

/** A channel of a file, before its keyframes have loaded. */
export interface PlannedChannel {
  readonly sampler: number;
  /** At least one. A light, a camera or a mesh may be on several nodes. */
  readonly targets: readonly ChannelTarget[];
  /** Whether it gives way to another channel of its clip, as a mesh's weights do to a node's. */
  readonly isDefault?: boolean;
  /** Makes its curve from the one that the keyframes give. */
  readonly adapt?: (curve: Channel['curve']) => Channel['curve'];
}
