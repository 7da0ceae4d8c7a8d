import {
  float,
  Fn,
  If,
  Loop,
  screenCoordinate,
  screenSize,
  texture,
  uniform,
  uv,
  vec2,
  vec4,
} from 'three/tsl';
import { Matrix3, type Node, Texture } from 'three/webgpu';
import { screenPass } from '../../utils/screen-pass.js';
import { perGpu } from '../gpu/shared-gpu.js';
import type { Picture, RenderPass } from '../picture.js';
import { DepthReader } from './depth-reader.js';
import { drawSurfaces, SURFACE_TARGET, surfaceSize } from './surfaces.js';

/** How far it looks, as a share of the picture's shorter side. That suits a ring and a city alike. */
const REACH = 0.1;
const [DIRECTIONS, STEPS] = [4, 5];
/** The pixels of each block of this width look in different directions, and the blur then averages the block. */
const BLOCK = 4;
/** It misses what is hidden or out of reach, so a strength of 1 is darker than what it measures. */
const GAIN = 2;
/** The blur leaves out a neighbour that is off the pixel's plane by this many pixels. */
const SAME_SURFACE = 3;

/** Finds the horizon around each pixel in the depth picture. */
class AmbientOcclusion {
  readonly #depth = new DepthReader();
  readonly #surface = texture(new Texture());
  readonly #noisy = texture(new Texture());
  readonly #toView = uniform(new Matrix3());
  readonly #strength = uniform(1);
  readonly #measure = screenPass('occlusion', this.#whereLit(this.#horizons), 'replace');
  readonly #blur = screenPass('occlusion blur', this.#whereLit(this.#blurred), 'replace');

  run(picture: Picture): Texture {
    const { renderer } = picture.gpu;
    const size = surfaceSize(picture);
    const surfaces = picture.target('surfaces', SURFACE_TARGET, size);
    const noisy = picture.target('noisy occlusion', { format: 'bytes' }, size);
    const smooth = picture.target('occlusion', { format: 'bytes' }, size);
    drawSurfaces(picture, surfaces);
    this.#depth.use(surfaces.depthTexture as Texture, picture.camera);
    this.#surface.value = surfaces.texture;
    this.#noisy.value = noisy.texture;
    this.#toView.value.setFromMatrix4(picture.camera.matrixWorldInverse);
    this.#strength.value = picture.stage.settings.ambientOcclusion * GAIN;
    renderer.setRenderTarget(noisy);
    this.#measure.render(renderer);
    renderer.setRenderTarget(smooth);
    this.#blur.render(renderer);
    return smooth.texture;
  }

  #whereLit(
    blocked: (point: Node<'vec3'>, normal: Node<'vec3'>, pixel: Node<'float'>) => Node<'float'>,
  ): Node<'vec4'> {
    return Fn(() => {
      const normal = this.#toView.mul(this.#surface.xyz).toVar();
      const point = this.#depth.position(uv()).toVar();
      const beside = this.#depth.position(uv().add(vec2(screenSize.x.reciprocal(), 0)), uv());
      const pixel = beside.distance(point).toVar();
      const result = float(0).toVar();
      If(
        normal.dot(normal).greaterThan(0.5),
        () => void result.assign(blocked.call(this, point, normal, pixel)),
      );
      return vec4(0, 0, 0, result);
    })();
  }

  #horizons(point: Node<'vec3'>, normal: Node<'vec3'>, pixel: Node<'float'>): Node<'float'> {
    const cell = screenCoordinate.xy.floor().mod(BLOCK).toVar();
    const rank = cell.x.mul(BLOCK).add(cell.y).toVar();
    const pixels = screenSize.x.min(screenSize.y).mul(REACH).toVar();
    const sum = float(0).toVar();
    Loop(DIRECTIONS, ({ i }) => {
      const angle = rank
        .div(BLOCK ** 2)
        .add(float(i))
        .mul((2 * Math.PI) / DIRECTIONS);
      const heading = vec2(angle.cos(), angle.sin()).toVar();
      const horizon = float(0).toVar();
      for (let step = 0; step < STEPS; step++) {
        const share = rank.mul(0.618).fract().add(step).div(STEPS);
        const offset = heading.mul(share.mul(share).mul(pixels).add(1.5)).round();
        const at = uv().add(offset.div(screenSize)).toVar();
        const toward = this.#depth.position(at).sub(point).toVar();
        const distance = toward.length().max(1e-9).toVar();
        const nearness = distance.div(pixels.mul(pixel).mul(2)).pow2().oneMinus().saturate();
        const sine = toward.dot(normal).div(distance).saturate();
        horizon.assign(
          horizon.max(
            sine
              .mul(sine)
              .mul(nearness)
              .mul(float(at.equal(at.saturate()).all())),
          ),
        );
      }
      sum.addAssign(horizon);
    });
    return sum.div(DIRECTIONS);
  }

  #blurred(point: Node<'vec3'>, normal: Node<'vec3'>, pixel: Node<'float'>): Node<'float'> {
    const [sum, total] = [float(0).toVar(), float(0).toVar()];
    Loop(BLOCK ** 2, ({ i }) => {
      const offset = vec2(float(i).mod(BLOCK), float(i).div(BLOCK).floor()).sub(BLOCK / 2);
      const at = uv().add(offset.div(screenSize)).toVar();
      const offPlane = this.#depth.position(at).sub(point).dot(normal).abs();
      const weight = offPlane.div(pixel.mul(SAME_SURFACE)).oneMinus().saturate().toVar();
      sum.addAssign(this.#noisy.sample(at).level(float(0)).a.mul(weight));
      total.addAssign(weight);
    });
    return sum.div(total.max(1e-4)).oneMinus().max(1e-4).pow(this.#strength).oneMinus();
  }
}

const occlusions = perGpu(() => new AmbientOcclusion());

/** Measures how much of the light from all around reaches each pixel, for the scene's pass to use. */
export const occlusionPass: RenderPass = {
  draw(picture) {
    picture.occlusion = { texture: occlusions(picture.gpu).run(picture), traced: false };
  },
};
