import { baseValuesOf } from '../../base.js';
import type { Channel, ChannelTarget, Property } from '../animation/clip.js';
import { nodeProperty } from '../animation/node-properties.js';
import type { GltfJson } from '../file/gltf-json.js';
import type { ResolvedPointer } from './resolved-pointer.js';

const TRANSFORM_SIZES = new Map(Object.entries({ translation: 3, rotation: 4, scale: 3 }));

function targetOf(node: number, path: string, offset = 0): ChannelTarget {
  return { property: nodeProperty(node, path) as Property, offset };
}

function visibility(node: number): Property {
  return {
    key: `/nodes/${node}/visible`,
    find({ nodes }) {
      const object = nodes.get(node)?.object;
      if (!object) return undefined;
      // A hidden `<scene-node>` stays hidden, and the clip moves the value beneath that.
      const owner = (): { visible?: boolean } => {
        const base = baseValuesOf(object);
        return base?.visible === undefined ? object : base;
      };
      return { read: () => [Number(owner().visible)], write: ([shown]) => (owner().visible = shown >= 0.5) };
    },
  };
}

/** Any value but 0 means true. As 1, it blends fairly with other clips. */
function zeroOrOne(curve: Channel['curve']): Channel['curve'] {
  return { evaluate: (time) => [curve.evaluate(time)[0] === 0 ? 0 : 1] };
}

function resolveWeights(
  json: GltfJson,
  mesh: number,
  nodes: number[],
  path: string,
): ResolvedPointer | undefined {
  const match = /^weights(?:\/(0|[1-9]\d*))?$/.exec(path);
  const count = json.meshes?.[mesh]?.primitives.find(({ targets }) => targets)?.targets?.length ?? 0;
  const offset = Number(match?.[1] ?? 0);
  if (!match || offset >= count) return undefined;
  return { size: match[1] ? 1 : count, targets: nodes.map((node) => targetOf(node, 'weights', offset)) };
}

export function resolveNode(json: GltfJson, node: number, path: string): ResolvedPointer | undefined {
  const size = TRANSFORM_SIZES.get(path);
  if (size) return { size, targets: [targetOf(node, path)] };
  if (path === 'extensions/KHR_node_visibility/visible')
    return { size: 1, targets: [{ property: visibility(node), offset: 0 }], adapt: zeroOrOne };
  return resolveWeights(json, json.nodes?.[node].mesh ?? -1, [node], path);
}

/** A mesh's weights count on the nodes that have none of their own. */
export function resolveMesh(json: GltfJson, mesh: number, path: string): ResolvedPointer | undefined {
  const nodes = (json.nodes ?? []).flatMap((node, index) =>
    node.mesh === mesh && !node.weights ? [index] : [],
  );
  const resolved = resolveWeights(json, mesh, nodes, path);
  return resolved && { ...resolved, isDefault: true };
}
