import {
  attribute,
  Fn,
  int,
  normalLocal,
  output,
  positionGeometry,
  positionView,
  select,
  texture,
  uv,
  varyingProperty,
  vec3,
  vec4,
  vertexIndex,
} from 'three/tsl';
import {
  BufferAttribute,
  type BufferGeometry,
  Color,
  type Material,
  MeshBasicNodeMaterial,
  MeshStandardNodeMaterial,
  type NodeBuilder,
  type NodeFrame,
  type NodeMaterial,
  Texture,
} from 'three/webgpu';
import { meshesOf, type SourceMesh } from '../../base.js';
import type { Layer, ParticleMesh } from '../engine/drawing.js';
import {
  applyBlend,
  blended,
  type Drawn,
  type DrawRecipe,
  type Style,
  withParticle,
} from '../engine/drawn-particle.js';
import { type Float3, floatOf, follow, intOf, matrixOf, vec3Of, vec4Of } from '../engine/inputs.js';
import { movePoint, moveVector, onSphere, turn, unit } from '../engine/maths.js';
import { buildOf } from '../engine/modifier.js';
import { RepeatedGeometry } from '../engine/repeated-geometry.js';
import { features } from '../engine/features.js';
import type { Effect } from '../types.js';

type Look = Material & {
  color?: Color;
  emissive?: Color;
  emissiveIntensity?: number;
  roughness?: number;
  metalness?: number;
  map?: Texture | null;
};

/** Fewer than for sprites, because these vertices take memory. */
const VERTICES_PER_INSTANCE = 8192;
const ATTRIBUTES = { position: 3, normal: 3, uv: 2, color: 3 };
const [WHITE, BLACK] = [new Color(1, 1, 1), new Color(0, 0, 0)];

const sourceOf = ({ object }: NodeFrame): SourceMesh => (object as ParticleMesh).source as SourceMesh;
const lookOf = (frame: NodeFrame): Look => sourceOf(frame).material;

function repeat(original: BufferGeometry): RepeatedGeometry {
  const source = original.hasAttribute('normal') ? original : original.clone();
  if (source !== original) source.computeVertexNormals();
  const { count } = source.getAttribute('position');
  const { start, count: drawn } = source.drawRange;
  const indices = source.index?.array ?? Uint32Array.from({ length: count }, (_, i) => i);
  const geometry = new RepeatedGeometry(indices.slice(start, start + drawn), count, VERTICES_PER_INSTANCE);
  for (const [name, size] of Object.entries(ATTRIBUTES)) {
    const from = source.getAttribute(name) as BufferAttribute | undefined;
    const values = new Float32Array(count * size * geometry.copies);
    for (let i = 0; i < values.length; i++)
      values[i] = from?.getComponent(Math.floor(i / size) % count, i % size) ?? 1;
    geometry.setAttribute(
      name,
      Object.assign(new BufferAttribute(values, size), { name: `particle-effect ${name}` }),
    );
  }
  return geometry;
}

/** Turns a vector of the mesh as the particle is turned. The mesh's +Z is its front. */
function orientation({ orient }: Style, { particle, random }: Drawn): (vector: Float3) => Float3 {
  const radians = particle.angle.radians().toVar();
  if (orient === 'camera' || orient === 'tumble') {
    const axis = onSphere(random);
    return (vector) => turn(vector.toVar(), axis, radians);
  }
  const normal = vec3Of(({ settings, space }, target) =>
    target.fromArray(settings.normal).transformDirection(space.matrix),
  );
  const front = unit(orient === 'fixed' ? normal : particle.velocity.add(vec3(0, 0, 1e-5))).toVar();
  const right = unit(
    select(front.y.abs().lessThan(0.9999), vec3(front.z, 0, front.x.negate()), vec3(1, 0, 0)),
  ).toVar();
  return (vector) => {
    const spun = turn(vector.toVar(), vec3(0, 0, 1), radians).toVar();
    return right.mul(spun.x).add(front.cross(right).mul(spun.y)).add(front.mul(spun.z));
  };
}

interface Finish {
  readonly lit: boolean;
  readonly mapped: boolean;
  readonly vertexColors: boolean;
  readonly side: Material['side'];
}

function meshMaterial(recipe: DrawRecipe, { lit, mapped, vertexColors, side }: Finish): NodeMaterial {
  const { style } = recipe;
  const material = lit ? new MeshStandardNodeMaterial() : new MeshBasicNodeMaterial();
  const [tint, width] = [varyingProperty('vec4'), varyingProperty('float')];

  material.positionNode = Fn((builder: NodeBuilder) => {
    const each = intOf(
      (_, { object }) => ((object as ParticleMesh).geometry as RepeatedGeometry).verticesEach,
    );
    // The triangles of a dead particle have no area.
    const position = vec3(0).toVar();
    const normal = normalLocal.toVar();
    withParticle(recipe, buildOf(builder), [int(vertexIndex).div(each), int(0)], (drawn) => {
      const { particle, color } = drawn;
      const turned = orientation(style, drawn);
      const inMesh = matrixOf((_, target, frame) => target.copy(sourceOf(frame).matrix));
      const inMeshNormal = matrixOf((_, target, frame) =>
        target.copy(sourceOf(frame).matrix).invert().transpose(),
      );
      // three will apply the node's matrix, which particles in world space must not follow.
      const toNode = matrixOf(({ effect, settings }, target) =>
        settings.space === 'local' ? target.identity() : target.copy(effect.node.matrixWorld).invert(),
      );
      const toNodeNormal = matrixOf(({ space }, target) => target.copy(space.matrix).transpose());
      const size = particle.size.mul(floatOf(({ space }) => space.scale)).toVar();
      const offset = turned(movePoint(inMesh, positionGeometry)).toVar();
      const stretch = particle.velocity
        .mul(offset.dot(unit(particle.velocity)))
        .mul(floatOf(({ settings }) => settings.stretch));
      position.assign(movePoint(toNode, particle.position.add(offset.mul(size)).add(stretch)));
      normal.assign(unit(moveVector(toNodeNormal, turned(moveVector(inMeshNormal, normal)))));
      tint.assign(color);
      width.assign(size);
    });
    normalLocal.assign(normal);
    return position;
  })();

  const base = vec4Of((_, target, frame) => {
    const { r, g, b } = style.debug ? WHITE : (sourceOf(frame).color ?? lookOf(frame).color ?? WHITE);
    target.set(r, g, b, lookOf(frame).opacity);
  });
  let color = tint.mul(base);
  if (mapped)
    color = color.mul(
      follow(texture(new Texture()), ({ effect }, frame) => effect.map ?? lookOf(frame).map).sample(uv()),
    );
  if (vertexColors) color = color.mul(vec4(attribute('color', 'vec3') as Float3, 1));
  material.colorNode = color.rgb;
  material.outputNode = Fn(() => {
    const alpha = style.soft ? color.a.mul(features.depth.softness(positionView, width)) : color.a;
    return blended(vec4(output.rgb, alpha).toVar(), style);
  })();
  if (material instanceof MeshStandardNodeMaterial) {
    material.roughnessNode = floatOf((_, frame) => lookOf(frame).roughness ?? 0.6);
    material.metalnessNode = floatOf((_, frame) => lookOf(frame).metalness ?? 0);
    material.emissiveNode = vec3Of((_, target, frame) => {
      const { emissive = BLACK, emissiveIntensity = 1 } = lookOf(frame);
      target.setFromColor(emissive).multiplyScalar(emissiveIntensity);
    }).mul(tint.rgb);
  }
  material.side = side;
  applyBlend(material, style);
  // A solid hides its own far side and the particles behind it, also while it fades.
  material.depthWrite ||= style.blend === 'alpha';
  return material;
}

/** One draw for each mesh of the element, lit as that mesh is. */
export function meshLayers(effect: Effect, recipe: DrawRecipe, name: string): Layer[] {
  const { debug, textured } = recipe.style;
  return effect
    .meshes('mesh', meshesOf)
    .filter(
      ({ geometry }) => geometry.hasAttribute('position') && geometry.getAttribute('position').count > 0,
    )
    .map((source) => {
      const look: Look = source.material;
      const finish = {
        lit: !debug && 'emissive' in look,
        mapped: !debug && (textured || Boolean(look.map)),
        vertexColors: !debug && look.vertexColors,
        side: look.side,
      };
      return {
        source,
        geometry: [source.geometry.uuid, () => repeat(source.geometry)],
        material: [`${name} mesh ${Object.values(finish).join()}`, () => meshMaterial(recipe, finish)],
      };
    });
}
