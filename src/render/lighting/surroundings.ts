import {
  cameraProjectionMatrixInverse,
  cameraWorldMatrix,
  Fn,
  positionGeometry,
  renderGroup,
  uniform,
  varying,
  vec3,
  vec4,
} from 'three/tsl';
import { Mesh, Node, type NodeBuilder, NodeMaterial, PlaneGeometry, Vector2 } from 'three/webgpu';
import { environmentLookup } from '../../utils/three-internals.js';
import type { SharedGpu } from '../gpu/shared-gpu.js';
import { shadingOf } from '../shading/shading.js';
import { exposure, toneMap } from '../shading/tone-mapping.js';

type Color = Node<'vec3'>;
type Direction = Node<'vec3'>;
type Triple = readonly [number, number, number];

/** The directional light that a view has until it gets lights of its own. */
export interface KeyLight {
  readonly toward: Triple;
  /** Linear, and multiplied by the intensity. */
  readonly color: Triple;
}

export interface SurroundingsOptions {
  /** The light from a direction, as a surface of some roughness gathers it. */
  radiance(direction: Direction, roughness: Node<'float'>): Color;
  /** The same at a roughness of 1, where there is a quicker way to that. */
  matt?(direction: Direction): Color;
  /** What the background shows, for a blur from 0 to 1. */
  backdrop(direction: Direction, blur: Node<'float'>): Color;
  /** The roughness at which `radiance` is like that background with no blur. */
  readonly leastBlur?: number;
  /** Its sun, which turns and dims with it. */
  readonly sun?: KeyLight;
  /** Set when the light is the studio's, because the GPU cannot filter the image. */
  readonly standsIn?: boolean;
}

/** Surroundings, ready for one GPU. */
export type Environment = (gpu: SharedGpu) => Surroundings;

/** The cosine and the sine of the rotation. */
const turn = uniform(new Vector2(1, 0)).setGroup(renderGroup);
const intensity = uniform(1).setGroup(renderGroup);
const blur = uniform(0).setGroup(renderGroup);

/** Sets how all surroundings show in the picture that is drawn next. */
export function adjustSurroundings(radians: number, brightness: number, backgroundBlur: number): void {
  turn.value.set(Math.cos(radians), Math.sin(radians));
  intensity.value = brightness;
  blur.value = backgroundBlur;
}

function unturned(direction: Direction): Direction {
  const { x, y, z } = direction.toVar();
  return vec3(x.mul(turn.x).sub(z.mul(turn.y)), y, x.mul(turn.y).add(z.mul(turn.x))).toVar();
}

class SurroundingsNode extends Node {
  readonly #options: SurroundingsOptions;

  constructor(options: SurroundingsOptions) {
    super('vec3');
    this.#options = options;
  }

  override setup(builder: NodeBuilder): Node {
    const { direction, roughness, isMatt } = environmentLookup(builder);
    const { radiance, matt } = this.#options;
    const toward = unturned(direction);
    return (isMatt && matt ? matt(toward) : radiance(toward, roughness)).mul(intensity);
  }
}

/** A quad that fills the viewport with the colour found along each pixel's ray. */
function createSky({ backdrop }: SurroundingsOptions): Mesh<PlaneGeometry, NodeMaterial> {
  const onRay = cameraProjectionMatrixInverse.mul(vec4(positionGeometry.xy, 0.5, 1));
  const direction = varying(cameraWorldMatrix.mul(vec4(onRay.xyz, 0)).xyz).normalize();
  const material = new NodeMaterial();
  material.vertexNode = vec4(positionGeometry.xy, 0.5, 1);
  material.fragmentNode = Fn((builder: NodeBuilder) => {
    const light = backdrop(unturned(direction), blur).mul(intensity);
    return vec4(toneMap(light, shadingOf(builder)?.toneMapping ?? 'none').div(exposure), 1);
  })();
  material.depthTest = material.depthWrite = material.allowOverride = material.fog = false;
  const sky = new Mesh(new PlaneGeometry(2, 2), material);
  sky.name = 'sky';
  sky.frustumCulled = false;
  sky.renderOrder = -Number.MAX_SAFE_INTEGER;
  sky.layers.enableAll();
  return sky;
}

/** Light from all around. */
export class Surroundings {
  readonly options: SurroundingsOptions;
  /** For a scene's `environmentNode`. */
  readonly light: Node;
  /** Shows it behind everything. */
  readonly sky: Mesh<PlaneGeometry, NodeMaterial>;

  constructor(options: SurroundingsOptions) {
    this.options = options;
    this.light = new SurroundingsNode(options);
    this.sky = createSky(options);
  }

  dispose(): void {
    for (const resource of [this.sky, this.sky.geometry, this.sky.material]) resource.dispose();
  }
}
