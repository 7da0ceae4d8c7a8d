import { diffuseColor, mix, renderGroup, screenUV, texture, uniform, vec2 } from 'three/tsl';
import { DataTexture, LinearFilter, type Node, type NodeBuilder, type Texture } from 'three/webgpu';
import { environmentLight } from '../../utils/three-internals.js';

/**
 * For each pixel of a camera's picture, the share of the light from all around that is blocked, as
 * alpha, and the light that comes from the blockers instead.
 */
export interface OcclusionMap {
  readonly texture: Texture;
  /**
   * A traced map has a left half for matt light and a right half for reflections. It also replaces a
   * model's own occlusion textures, which would darken the same creases twice.
   */
  readonly traced: boolean;
}

/** What a material's shader writes: the picture, its normal and roughness, or its light before tone mapping. */
export const OUTPUTS = { picture: 0, surface: 1, light: 2 } as const;

/** Keeps each half of a map from reading the other. */
const INSET = 0.002;

const NOTHING = new DataTexture(new Uint8Array(4), 1, 1);
NOTHING.minFilter = NOTHING.magFilter = LinearFilter;
NOTHING.needsUpdate = true;

const map = texture(NOTHING);
const traced = uniform(0).setGroup(renderGroup);
/** A uniform, so that the passes which measure occlusion share the picture's shaders. */
export const output = uniform(0).setGroup(renderGroup);

/** In those passes, the opacity from which a see-through material counts as solid. Below it, it is not drawn. */
export const solidFrom = uniform(0).setGroup(renderGroup);
export const NEARLY_OPAQUE = 0.9;

export function setOcclusion(occlusion: OcclusionMap | undefined): void {
  map.value = occlusion?.texture ?? NOTHING;
  traced.value = Number(occlusion?.traced ?? false);
}

function occlusionOf({ material }: NodeBuilder, half: 0 | 1): Node<'vec4'> {
  const across = mix(
    screenUV.x,
    screenUV.x
      .clamp(INSET, 1 - INSET)
      .add(half)
      .mul(0.5),
    traced,
  );
  const occlusion = map.sample(vec2(across, screenUV.y));
  // The map is of what is behind a see-through surface.
  return (material.transparent ? occlusion.mul(diffuseColor.a.step(NEARLY_OPAQUE)) : occlusion).toVar();
}

/** The share of the key light that reaches the pixel. A traced map leaves out one that has a shadow of its own. */
export function unblocked(builder: NodeBuilder, hasShadow: boolean): Node<'float'> {
  const blocked = occlusionOf(builder, 0).a;
  return (hasShadow ? blocked.mul(traced.oneMinus()) : blocked).oneMinus();
}

export function unlessTraced(bakedOcclusion: Node<'float'> | null): Node<'float'> | null {
  return bakedOcclusion && mix(bakedOcclusion, 1, traced);
}

/** Takes from the light that three has gathered for a pixel what the map says is blocked. */
export function occlude(builder: NodeBuilder): void {
  const { ambient, matt, reflection, coat } = environmentLight(builder);
  const [diffuse, specular] = [occlusionOf(builder, 0), occlusionOf(builder, 1)];
  for (const light of coat ? [ambient, coat] : [ambient]) light.mulAssign(diffuse.a.oneMinus());
  matt.assign(matt.mul(diffuse.a.oneMinus()).add(diffuse.rgb.mul(Math.PI)).max(0));
  reflection.assign(reflection.mul(specular.a.oneMinus()).add(specular.rgb).max(0));
}
