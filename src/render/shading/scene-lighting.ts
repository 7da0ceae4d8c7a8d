import { type Light, Lighting, LightsNode, type Node, type NodeBuilder } from 'three/webgpu';
import { lightingModelOf } from '../../utils/three-internals.js';
import { isGlass, lightGlass } from './glass.js';
import { occlude, unblocked } from './occlusion.js';
import { isOccluded, shadingOf } from './shading.js';

/** The lights that belong to an environment, and are blocked with it. */
export const keyLights = new WeakSet<Light>();

/** Adds glass and occlusion to three's lighting, for every material that a view draws. */
class SceneLightsNode extends LightsNode {
  override setup(builder: NodeBuilder): Node {
    const model = lightingModelOf(builder);
    if (model && shadingOf(builder)) {
      const [start, indirect] = [model.start.bind(model), model.indirect.bind(model)];
      if (isGlass(builder.material)) model.start = () => lightGlass(builder, () => start(builder));
      if (isOccluded(builder))
        model.indirect = () => {
          occlude(builder);
          indirect(builder);
        };
    }
    return super.setup(builder) as Node;
  }

  override setupDirectLight(...[builder, node, data]: Parameters<LightsNode['setupDirectLight']>): void {
    const { light } = node as { light?: Light };
    const blocked = light && keyLights.has(light) && isOccluded(builder);
    const lightColor = data.lightColor as Node<'vec3'>;
    super.setupDirectLight(
      builder,
      node,
      blocked ? { ...data, lightColor: lightColor.mul(unblocked(builder, light.castShadow)) } : data,
    );
  }
}

export class SceneLighting extends Lighting {
  override createNode(lights: Light[] = []): LightsNode {
    return new SceneLightsNode().setLights(lights);
  }
}
