import {
  cameraProjectionMatrix,
  cos,
  float,
  Fn,
  If,
  int,
  sin,
  texture,
  varyingProperty,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import { type Camera, DoubleSide, type NodeBuilder, NodeMaterial, Texture } from 'three/webgpu';
import { shadeSurface } from '../../base.js';
import { meanScale } from '../engine/emitter-space.js';
import { features } from '../engine/features.js';
import { movePoint, moveVector, onSphere, turn, unit } from '../engine/maths.js';
import { buildInfoOf } from '../engine/modifier.js';
import {
  type Float,
  type Float2,
  type Float3,
  type Float4,
  floatOf,
  perSystem,
  type Int,
  type Matrix,
  matrixOf,
  vec2Of,
  vec3Of,
} from '../engine/uniforms.js';
import {
  applyBlend,
  blended,
  type DrawContext,
  type DrawShaderOptions,
  isSolid,
  splitVertex,
  type Style,
  withParticle,
} from './drawn-particle.js';
import { MASKS } from './sprite-masks.js';
import { onScreen, type Vertex } from './sprite-vertex.js';

/** A round sprite fits in one triangle, which halves the triangles of small particles for a little more fill. */
export function isTriangle({ sprite, textured, trail }: Style): boolean {
  return !textured && !trail && (sprite === 'dot' || sprite === 'glow');
}

/** From -1 to 1 across the particle. A triangle's corners lie around that circle. */
function cornerPoint(corner: Int, style: Style): Float2 {
  const [right, up] = [float(corner.bitAnd(int(1))), float(corner.shiftRight(int(1)))];
  if (isTriangle(style)) return vec2(right.mul(2).add(up).sub(1).mul(Math.sqrt(3)), up.mul(3).sub(1));
  return vec2(right, up).mul(2).sub(1);
}

/** Narrower particles would flicker between pixels, so they are drawn this wide and fainter. */
const LEAST_PIXELS = 1.5;

/** From the space of the particles to that of the camera. */
function viewMatrix(): Matrix {
  return matrixOf(({ settings, effect }, target, { camera }) => {
    target.copy((camera as Camera).matrixWorldInverse);
    if (settings.space === 'local') target.multiply(effect.node.matrixWorld);
  });
}

/** Where the particle's own X and Y point, in view space, before it is turned by its angle. */
function axesOf({ orient }: Style, heading: Float3): [Float3, Float3] {
  if (orient === 'velocity') {
    const x = unit(heading.add(vec3(1e-5, 0, 0))).toVar();
    return [x, vec3(x.y.negate(), x.x, 0)];
  }
  if (orient === 'camera') return [vec3(1, 0, 0), vec3(0, 1, 0)];
  const axis = (which: 'x' | 'y'): Float3 =>
    vec3Of(({ settings, effect }, target, { camera }) => {
      const [x, y, z] = settings.normal;
      const level = x === 0 && z === 0;
      if (which === 'x') target.set(level ? 1 : z, 0, -x);
      else target.set(-x * y, x * x + z * z, level ? -y : -y * z);
      target
        .transformDirection(effect.node.matrixWorld)
        .transformDirection((camera as Camera).matrixWorldInverse);
    });
  return [axis('x'), axis('y')];
}

function placeCorner(
  { center, offset, point }: Vertex,
  drawn: DrawContext,
  style: Style,
  toView: Matrix,
  width: Float,
): void {
  const { particle, corner, build, random } = drawn;
  const heading = onScreen(moveVector(toView, particle.velocity).toVar(), center, build).toVar();
  const [x, y] = axesOf(style, heading);
  const radians = particle.angle.radians().toVar();
  point.assign(cornerPoint(corner, style));
  if (style.orient === 'tumble') {
    const flat = x.mul(point.x).add(y.mul(point.y)).toVar();
    offset.assign(turn(flat, unit(moveVector(toView, onSphere(random))).toVar(), radians));
  } else {
    const turned = point
      .mul(cos(radians))
      .add(vec2(point.y.negate(), point.x).mul(sin(radians)))
      .toVar();
    offset.assign(x.mul(turned.x).add(y.mul(turned.y)));
  }
  const stretch = heading.mul(offset.dot(unit(heading))).mul(floatOf(({ settings }) => settings.stretch));
  offset.assign(offset.mul(width).add(stretch).mul(0.5));
}

/** The texture's coordinates of a point, within the frame of the flipbook that this age shows. */
function flipbookCorner(life: Float, grid: Float2): Float2 {
  const frame = life.mul(grid.x.mul(grid.y)).floor().toVar();
  const row = frame.add(0.5).div(grid.x).floor().toVar();
  return vec2(frame.sub(row.mul(grid.x)), grid.y.sub(row).sub(1));
}

function particleMap(at: Float2): Float4 {
  return perSystem(texture(new Texture(), at), ({ effect }) => effect.map);
}

/** Draws each particle as a flat picture, with its trail if it has one. */
export function spriteMaterial(options: DrawShaderOptions): NodeMaterial {
  const { style, softness } = options;
  const tint = varyingProperty('vec4');
  const spritePoint = varyingProperty('vec2');
  /** The frame of the flipbook, or the phase of a puff. */
  const variant = varyingProperty('vec2');
  /** The position in view space, and the width. */
  const viewPoint = varyingProperty('vec4');
  const grid = vec2Of(({ settings }, target) => target.fromArray(settings.flipbook));
  const material = new NodeMaterial();

  material.vertexNode = Fn((builder: NodeBuilder) => {
    // The vertices of a dead particle all lie in one place outside the picture.
    const clip = vec4(2, 2, 2, 1).toVar();
    withParticle(
      options,
      buildInfoOf(builder),
      splitVertex(style.trail ? features.trail.VERTEX_BITS : 2),
      (drawn) => {
        const { particle, color, corner, random } = drawn;
        const toView = viewMatrix();
        const vertex = {
          center: movePoint(toView, particle.position).toVar(),
          offset: vec3(0).toVar(),
          point: vec2(0).toVar(),
        };
        const size = particle.size.mul(floatOf(({ effect }) => meanScale(effect.node.matrixWorld))).toVar();
        const pixel = floatOf(
          (_, { camera, renderer }) =>
            2 /
            (camera as Camera).projectionMatrix.elements[5] /
            (renderer?.getRenderTarget()?.viewport.height ?? Infinity),
        );
        const width = size
          .max(cameraProjectionMatrix.mul(vec4(vertex.center, 1)).w.mul(pixel).mul(LEAST_PIXELS))
          .toVar();
        if (!isSolid(style)) color.a.mulAssign(size.div(width));
        const head = (): void => placeCorner(vertex, drawn, style, toView, width);
        if (style.trail)
          If(corner.lessThan(4), head).Else(() => features.trail.placeJoint(vertex, drawn, toView, width));
        else head();
        const position = vertex.center.add(vertex.offset).toVar();
        if (style.textured) variant.assign(flipbookCorner(particle.age.div(particle.lifetime), grid));
        else if (style.sprite === 'puff') variant.assign(vec2(random().mul(40), 0));
        tint.assign(color);
        spritePoint.assign(vertex.point);
        if (style.soft) viewPoint.assign(vec4(position, size));
        clip.assign(cameraProjectionMatrix.mul(vec4(position, 1)));
      },
    );
    return clip;
  })();

  material.fragmentNode = Fn(() => {
    const color = tint.toVar();
    if (style.textured) {
      color.mulAssign(particleMap(spritePoint.mul(0.5).add(0.5).saturate().add(variant).div(grid)));
    } else {
      const cover = MASKS[style.sprite](spritePoint, variant.x).toVar();
      if (style.sprite !== 'square') cover.lessThanEqual(style.blend === 'opaque' ? 0.1 : 0).discard();
      color.a.mulAssign(cover);
    }
    if (softness) color.a.mulAssign(softness(viewPoint.xyz, viewPoint.w));
    return shadeSurface(blended(color, style));
  })();

  material.side = DoubleSide;
  material.fog = false;
  applyBlend(material, style);
  return material;
}
