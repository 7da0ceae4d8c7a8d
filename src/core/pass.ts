import type {
  Camera,
  Material,
  Node,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  RenderTarget,
} from 'three/webgpu';
import type { Gpu } from './gpu.js';

/** A value at the pixel being drawn, which can also be read at another `uv`. */
export type Sampled<T extends 'float' | 'vec4'> = Node<T> & { sample(uv: Node<'vec2'>): Node<T> };

/** What an effect's shader can read. */
export interface EffectInputs {
  /** The picture so far, as the screen shows it: sRGB with straight alpha, and the view's background in it. */
  readonly color: Sampled<'vec4'>;
  /** The distance in front of the camera, in scene units. Particles, and what is less than half opaque, have none of their own. */
  readonly depth: Sampled<'float'>;
  /** From 0 0 at the top left of the camera's viewport to 1 1. */
  readonly uv: Node<'vec2'>;
  /** The viewport's size in CSS px. */
  readonly size: Node<'vec2'>;
}

/** Builds a pixel's new colour. A `vec3` keeps the alpha. */
export type EffectShader = (inputs: EffectInputs) => Node<'vec4'> | Node<'vec3'>;

/**
 * Builds the new colour of a surface from its own and that of the view's background at the pixel.
 * All three are linear, with premultiplied alpha.
 */
export type SurfaceShader = (color: Node<'vec4'>, background: Node<'vec4'>) => Node<'vec4'>;

/** A picture of the scene's shapes, with no lighting. */
export interface MaskOptions {
  /** Masks with different shaders need different names. */
  readonly name: string;
  readonly camera: Camera;
  readonly target: RenderTarget;
  /** Draws only what is below this object. */
  readonly root?: Object3D;
  /** Also draws the faces that are turned away. */
  readonly bothSides?: boolean;
  /** By default, all that casts a shadow. */
  include?(object: Object3D, material: Material): boolean;
  /** Builds the premultiplied colour from the share of light that the surface stops. Keep it the same function. */
  shader(opacity: Node<'float'>): Node<'vec4'>;
}

/** One camera's picture, before it is drawn. */
export interface PassFrame {
  readonly gpu: Gpu;
  readonly camera: PerspectiveCamera | OrthographicCamera;
  /** Whether it is drawn over earlier cameras, as a 2D layer is. Effects leave such a picture alone. */
  readonly overlay: boolean;
  drawMask(options: MaskOptions): void;
}

/** An element's part in its view's picture. Passes apply in the document order of their elements. */
export interface Pass {
  readonly element: HTMLElement & { warn(message: string): void };
  /** False leaves it out of the picture, as for a hidden element. It is read for each frame. */
  readonly active?: boolean;
  /** Runs before each camera draws. It sets uniforms, or draws into targets of its own. */
  prepare?(frame: PassFrame): void;
  /** Changes every surface. Each different function rebuilds every material, so share one, and vary its uniforms. */
  readonly surface?: SurfaceShader;
  /** Changes each camera's finished picture. */
  readonly effect?: EffectShader;
}
