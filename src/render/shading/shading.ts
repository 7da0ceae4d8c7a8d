import {
  cameraWorldMatrix,
  context,
  float,
  Fn,
  If,
  metalness,
  normalWorld,
  positionViewDirection,
  renderGroup,
  roughness,
  uniform,
  vec3,
  vec4,
} from 'three/tsl';
import {
  type ContextNode,
  CustomBlending,
  type Material,
  type Node,
  type NodeBuilder,
  Vector4,
  type WebGPURenderer,
} from 'three/webgpu';
import type { MaskOptions, SurfaceShader } from '../../core/pass.js';
import { askEnvironment, isShadowMaterial, sceneOf } from '../../utils/three-internals.js';
import { ListedScene } from '../scene/draw-list.js';
import { glassOver, isGlass } from './glass.js';
import { mirroredTangents } from './mirrored-tangents.js';
import { output, OUTPUTS, solidFrom, unlessTraced } from './occlusion.js';
import { blockedShare, ditherShadow } from './see-through.js';
import { exposure, toneMap, type ToneMapping } from './tone-mapping.js';

type Paint = Node<'vec4'>;
type AnyMaterial = Material & Partial<Record<'lights' | 'fog' | 'isMeshBasicMaterial', boolean>>;

/** All that a view adds to its materials' shaders. Views that agree on it share those shaders. */
export interface Shading {
  readonly toneMapping: ToneMapping;
  /** Whether materials read an occlusion map. */
  readonly occluded: boolean;
  readonly surfaces: readonly SurfaceShader[];
  /** Whether the surfaces' shaders get the environment as their background. */
  readonly onSky: boolean;
}

const TINY = 1e-5;
/** The most roughness that an anisotropic material reports. */
const STREAKED = 0.35;
const LIT_KINDS = ['Standard', 'Phong', 'Lambert', 'Toon'];

/** The background of the picture being drawn, in linear colour with premultiplied alpha. */
export const background = uniform(new Vector4()).setGroup(renderGroup);

/** The roughness at which a surface's shader sees the environment. */
export const skyBlur = uniform(0).setGroup(renderGroup);

/** Undefined for what a page draws with the renderer itself. */
export function shadingOf(builder: NodeBuilder): Shading | undefined {
  return sceneOf(builder) instanceof ListedScene
    ? (builder.context as { shading?: Shading }).shading
    : undefined;
}

export function isOccluded(builder: NodeBuilder): boolean {
  return Boolean(shadingOf(builder)?.occluded) && isLit(builder.material) && !isGlass(builder.material);
}

function isLit(material: AnyMaterial): boolean {
  if (material.isMeshBasicMaterial) return false;
  return material.lights ?? LIT_KINDS.some((kind) => `isMesh${kind}Material` in material);
}

/** A material that does not blend writes its colour as it is, and the picture is premultiplied. */
function wantsStraightAlpha({ transparent, premultipliedAlpha, blending }: Material): boolean {
  return transparent && !premultipliedAlpha && blending !== CustomBlending;
}

function inFormOf(material: Material, { rgb, a }: Paint): Paint {
  return vec4(wantsStraightAlpha(material) ? rgb.div(a.max(TINY)) : rgb, a);
}

function applySurfaces(color: Paint, builder: NodeBuilder, { surfaces, onSky, toneMapping }: Shading): Paint {
  const sight = positionViewDirection.negate().transformDirection(cameraWorldMatrix);
  const environment = sceneOf(builder)?.environmentNode as Node<'vec3'> | null;
  const sky = onSky && environment && askEnvironment(environment, sight, skyBlur);
  const behind = sky ? vec4(toneMap(sky, toneMapping).saturate(), 1) : background;
  return surfaces.reduce((sofar, shader) => shader(sofar.toVar(), behind), color);
}

/**
 * Lit materials are tone-mapped one by one, and not as a picture. That leaves unlit colours exact, and
 * lets multisampling average the colours that the screen shows, so bright edges are smooth.
 */
function shade(result: Paint, builder: NodeBuilder, shading: Shading): Paint {
  const material: AnyMaterial = builder.material;
  const mapped = isLit(material) && material.toneMapped;
  const hasSurfaces = shading.surfaces.length > 0 && material.fog !== false;
  if (!mapped && !hasSurfaces) return result;

  const alpha = result.a;
  // Added light has colour and no alpha.
  const scale = material.premultipliedAlpha ? alpha.max(TINY) : float(1);
  const own = mapped
    ? toneMap(result.rgb.div(scale), shading.toneMapping).mul(scale)
    : result.rgb.mul(exposure);
  let color = vec4(wantsStraightAlpha(material) ? own.mul(alpha) : own, alpha) as Paint;
  if (isGlass(material)) color = glassOver(background, own.div(scale).toVar()).mul(alpha);
  if (hasSurfaces) color = applySurfaces(color, builder, shading);
  color = color.toVar();
  return inFormOf(material, vec4(color.rgb.div(exposure), color.a));
}

/** The roughness, negative for a metal. */
function glossOf(material: Material & { anisotropy?: number }): Node<'float'> {
  if (!('roughness' in material)) return float(1);
  // A traced reflection is round, and takes the place of only a rough one.
  const traced = material.anisotropy ? roughness.min(STREAKED) : roughness;
  return traced.mul(metalness.step(0.5).mul(2).oneMinus());
}

function finalColor(result: Paint, builder: NodeBuilder): Paint {
  const { material } = builder;
  const shading = shadingOf(builder);
  if (!shading) return result;
  return Fn(() => {
    const raw = vec4(result).toVar();
    if (isShadowMaterial(material)) {
      if (material.transparent) ditherShadow(raw.a);
      return raw;
    }
    const color = shade(raw, builder, shading).toVar();
    if (!shading.occluded) return color;
    const surface = isOccluded(builder) ? vec4(normalWorld, glossOf(material)).toVar() : vec4(vec3(0), 1);
    if (material.transparent) output.notEqual(OUTPUTS.picture).and(raw.a.lessThan(solidFrom)).discard();
    If(output.equal(OUTPUTS.surface), () => void color.assign(surface));
    If(output.equal(OUTPUTS.light), () => void color.assign(raw));
    return color;
  })();
}

/**
 * Lets the view's passes, such as fog, change a colour that a material's `fragmentNode` made. It is
 * linear, with premultiplied alpha. All other materials get that by themselves.
 */
export function shadeSurface(color: Paint): Paint {
  return Fn((builder: NodeBuilder) => {
    const shading = shadingOf(builder);
    if (!shading?.surfaces.length) return color;
    const shaded = applySurfaces(vec4(color.rgb.mul(exposure), color.a), builder, shading).toVar();
    return vec4(shaded.rgb.div(exposure), shaded.a);
  })();
}

interface ContextCache {
  readonly byName: Map<string, ContextNode<unknown>>;
  readonly byShader: WeakMap<object, ContextCache>;
}

const newCache = (): ContextCache => ({ byName: new Map(), byShader: new WeakMap() });
const contexts = newCache();

/** three builds shaders anew for each context, so equal ones must be the same object. */
function cachedContext(
  renderer: WebGPURenderer,
  shaders: readonly object[],
  name: string,
  values: object,
): ContextNode<unknown> {
  let cache = contexts;
  for (const shader of shaders) {
    const below = cache.byShader.get(shader) ?? newCache();
    cache.byShader.set(shader, below);
    cache = below;
  }
  const made = cache.byName.get(name) ?? context({ ...(renderer.contextNode.value as object), ...values });
  cache.byName.set(name, made);
  return made;
}

/** The renderer's context for a view's picture. */
export function shadingContext(renderer: WebGPURenderer, shading: Shading): ContextNode<unknown> {
  const { toneMapping, occluded, surfaces, onSky } = shading;
  return cachedContext(renderer, surfaces, `${toneMapping} ${occluded} ${onSky}`, {
    shading,
    getOutput: finalColor,
    ...mirroredTangents,
    ...(occluded && {
      getAO: (baked: Node<'float'> | null, builder: NodeBuilder) =>
        isOccluded(builder) ? unlessTraced(baked) : baked,
    }),
  });
}

/** The renderer's context for a mask. */
export function maskContext(renderer: WebGPURenderer, shader: MaskOptions['shader']): ContextNode<unknown> {
  return cachedContext(renderer, [shader], 'mask', {
    getOutput: (result: Paint, { material }: NodeBuilder) =>
      Fn(() => inFormOf(material, shader(vec4(result).a.mul(blockedShare)).toVar()))(),
  });
}
