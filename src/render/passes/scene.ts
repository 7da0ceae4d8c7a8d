import { texture } from 'three/tsl';
import { AlwaysDepth, DepthTexture, type NodeMaterial, type RenderTarget, Texture } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import type { Picture, RenderPass } from '../picture.js';

/** Copies a multisampled target's colour and depth into one with a single sample. */
const flatteners = perGpu(({ renderer }) => {
  const [color, depth] = [texture(new Texture()), texture(new DepthTexture(1, 1))];
  const quad = screenPass('flatten', color, 'replace');
  const writesDepth = { depthNode: depth.r, depthTest: true, depthWrite: true, depthFunc: AlwaysDepth };
  Object.assign(quad.material as NodeMaterial, writesDepth);
  return (from: RenderTarget, to: RenderTarget): void => {
    color.value = from.texture;
    depth.value = from.depthTexture as DepthTexture;
    renderer.autoClear = true;
    renderer.setRenderTarget(to);
    quad.render(renderer);
  };
});

/** Whether the picture has particles that are worth drawing after multisampling has ended. */
export function hasLateParticles({ order, stage, gpu }: Picture): boolean {
  return order.late.size > 0 && gpu.limits.samples > 0 && stage.graph.placements.hasEdges;
}

/** Draws the sky and all but the late particles. */
export const scenePass: RenderPass = {
  draw(picture) {
    const { gpu, backdrop, keepsDepth, occlusion, order } = picture;
    const { scene, placements } = picture.stage.graph;
    const multisampled = placements.hasEdges && gpu.limits.samples > 0;
    const depth = keepsDepth ? 'texture' : 'buffer';
    const late = hasLateParticles(picture) ? order.late : undefined;
    const target = picture.target('scene', { format: 'light', depth, multisampled });
    if (backdrop) scene.singles.add(backdrop.sky);
    try {
      picture.drawScene({ target, occlusion, include: (object) => !late?.has(object) });
    } finally {
      if (backdrop) scene.singles.delete(backdrop.sky);
    }
    picture.color = target;
    if (keepsDepth && multisampled) {
      picture.color = picture.target('particles', { format: 'light', depth });
      flatteners(gpu)(target, picture.color);
    }
    if (keepsDepth) picture.depth = picture.color;
  },
};

/** Draws the masses of particles that nothing see-through covers. They fade to their edge, so multisampling would only double their cost. */
export const particlePass: RenderPass = {
  readsDepth: true,
  draw(picture) {
    picture.drawScene({
      target: picture.color,
      keep: true,
      include: (object) => picture.order.late.has(object),
    });
  },
};
