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
import { movePoint, moveVector, onSphere, turn, unit } from '../engine/maths.js';
import { buildInfoOf } from '../engine/modifier.js';
import { type Float3, floatOf, perSystem, intOf, matrixOf, vec3Of, vec4Of } from '../engine/uniforms.js';
import type { Effect } from '../types.js';
import {
  applyBlend,
  blended,
  type DrawContext,
  type DrawShaderOptions,
  type Style,
  withParticle,
} from './drawn-particle.js';
import type { DrawCall, ParticleMesh } from './particle-mesh.js';
import { RepeatedGeometry } from './repeated-geometry.js';

/** The properties that mesh particles take from the material of their source, if it has them. */
type SourceMaterial = Material & {
  color?: Color;
  emissive?: Color;
  emissiveIntensity?: number;
  roughness?: number;
  metalness?: number;
  map?: Texture | null;
};

/** This is lower than for sprites, because these vertices have attributes, which take memory. */
const VERTICES_PER_INSTANCE = 8192;
const ATTRIBUTES = { position: 3, normal: 3, uv: 2, color: 3 };
const [WHITE, BLACK] = [new Color(1, 1, 1), new Color(0, 0, 0)];

const sourceOf = ({ object }: NodeFrame): SourceMesh => (object as ParticleMesh).source as SourceMesh;
const materialOf = (frame: NodeFrame): SourceMaterial => sourceOf(frame).material;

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
function orientation({ orient }: Style, { particle, random }: DrawContext): (vector: Float3) => Float3 {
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

interface MaterialVariant {
  readonly lit: boolean;
  readonly mapped: boolean;
  readonly vertexColors: boolean;
  readonly side: Material['side'];
}

function meshMaterial(
  options: DrawShaderOptions,
  { lit, mapped, vertexColors, side }: MaterialVariant,
): NodeMaterial {
  const { style, softness } = options;
  const material = lit ? new MeshStandardNodeMaterial() : new MeshBasicNodeMaterial();
  const [tint, width] = [varyingProperty('vec4'), varyingProperty('float')];

  material.positionNode = Fn((builder: NodeBuilder) => {
    const each = intOf(
      (_, { object }) => ((object as ParticleMesh).geometry as RepeatedGeometry).verticesEach,
    );
    // The triangles of a dead particle have no area.
    const position = vec3(0).toVar();
    const normal = normalLocal.toVar();
    withParticle(options, buildInfoOf(builder), [int(vertexIndex).div(each), int(0)], (drawn) => {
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
    const { r, g, b } = style.debug ? WHITE : (sourceOf(frame).color ?? materialOf(frame).color ?? WHITE);
    target.set(r, g, b, materialOf(frame).opacity);
  });
  let color = tint.mul(base);
  if (mapped)
    color = color.mul(
      perSystem(texture(new Texture()), ({ effect }, frame) => effect.map ?? materialOf(frame).map).sample(
        uv(),
      ),
    );
  if (vertexColors) color = color.mul(vec4(attribute('color', 'vec3') as Float3, 1));
  material.colorNode = color.rgb;
  material.outputNode = Fn(() => {
    const alpha = softness ? color.a.mul(softness(positionView, width)) : color.a;
    return blended(vec4(output.rgb, alpha).toVar(), style);
  })();
  if (material instanceof MeshStandardNodeMaterial) {
    material.roughnessNode = floatOf((_, frame) => materialOf(frame).roughness ?? 0.6);
    material.metalnessNode = floatOf((_, frame) => materialOf(frame).metalness ?? 0);
    material.emissiveNode = vec3Of((_, target, frame) => {
      const { emissive = BLACK, emissiveIntensity = 1 } = materialOf(frame);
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
export function meshDrawCalls(effect: Effect, options: DrawShaderOptions, name: string): DrawCall[] {
  const { debug, textured } = options.style;
  return effect
    .meshes('mesh', meshesOf)
    .filter(
      ({ geometry }) => geometry.hasAttribute('position') && geometry.getAttribute('position').count > 0,
    )
    .map((source) => {
      const material: SourceMaterial = source.material;
      const variant = {
        lit: !debug && 'emissive' in material,
        mapped: !debug && (textured || Boolean(material.map)),
        vertexColors: !debug && material.vertexColors,
        side: material.side,
      };
      return {
        source,
        geometry: [source.geometry.uuid, () => repeat(source.geometry)],
        material: [`${name} mesh ${Object.values(variant).join()}`, () => meshMaterial(options, variant)],
      };
    });
}
