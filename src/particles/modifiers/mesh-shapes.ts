import { If, int, select, vec2 } from 'three/tsl';
import { DataTexture, FloatType, RGBAFormat, type Vector3 } from 'three/webgpu';
import { meshesOf, type SourceMesh } from '../../base.js';
import type { KeyedResource } from '../engine/keyed-resource.js';
import { loopWhile, onSphere, unit } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import type { SampleKind, SamplesState, SystemState } from '../engine/system-state.js';
import { texelReader } from '../engine/texels.js';
import { flagOf, type Int, intOf } from '../engine/uniforms.js';
import type { Effect } from '../types.js';
import { surfacePrimitives, vertexPrimitives, volumePrimitives } from './mesh-samples.js';

const PRIMITIVES = { surface: surfacePrimitives, volume: volumePrimitives, points: vertexPrimitives };

/** Each primitive takes four texels: a corner with the cumulative weight so far, two edges, and a normal. */
const TEXELS = 4;
const FLOATS = TEXELS * 4;
/** As many as fit in 4096 x 4096 texels, the largest texture of a small phone. */
const MAX_PRIMITIVES = 4096 ** 2 / TEXELS;

/** Keeps `count` primitives, picked at even steps of the cumulative weight, and gives them equal weights. */
function thinOut(values: readonly number[], count: number, data: Float32Array): void {
  for (let primitive = 0, from = 0; primitive < count; primitive++) {
    while (values[from + 3] < (primitive + 0.5) / count) from += FLOATS;
    for (let i = 0; i < FLOATS; i++) data[primitive * FLOATS + i] = values[from + i];
    data[primitive * FLOATS + 3] = (primitive + 1) / count;
  }
}

/** The primitives of a mesh in a texture, for the GPU to pick from. */
export class Samples implements SamplesState {
  readonly texture: DataTexture;
  readonly count: number;

  constructor(
    readonly meshes: readonly SourceMesh[],
    readonly kind: SampleKind,
    label: string,
    maxPrimitives = MAX_PRIMITIVES,
  ) {
    const values: number[] = [];
    let total = 0;
    PRIMITIVES[kind](meshes, (a, b, c, normal, weight) => {
      if (!(weight > 0)) return;
      const edge = ({ x, y, z }: Vector3): number[] => [x - a.x, y - a.y, z - a.z, 0];
      values.push(...a, (total += weight), ...edge(b), ...edge(c), ...normal, 0);
    });
    this.count = Math.min(maxPrimitives, values.length / FLOATS);
    for (let i = 3; i < values.length; i += FLOATS) values[i] /= total;
    const width = 2 ** Math.ceil(Math.log2(Math.max(TEXELS, this.count * TEXELS)) / 2);
    const height = Math.max(1, Math.ceil((this.count * TEXELS) / width));
    const data = new Float32Array(width * height * 4);
    if (values.length > this.count * FLOATS) thinOut(values, this.count, data);
    else data.set(values);
    this.texture = new DataTexture(data, width, height, RGBAFormat, FloatType);
    this.texture.name = `${label} source`;
    this.texture.needsUpdate = true;
  }

  dispose(): void {
    this.texture.dispose();
  }
}

function sameGeometry(a: readonly SourceMesh[], b: readonly SourceMesh[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ geometry, matrix }, i) => geometry === b[i].geometry && matrix.equals(b[i].matrix))
  );
}

/** Brings an effect's samples up to date. A source that only changed its colour costs nothing. */
export function updateSamples(effect: Effect, samples: KeyedResource<Samples>): void {
  const { settings } = effect;
  const kind = settings.shape === 'points' ? 'points' : settings.emitFrom;
  const meshes = effect.meshes('source', meshesOf);
  if (samples.value && samples.value.kind === kind && sameGeometry(samples.value.meshes, meshes)) return;
  const made = new Samples(meshes, kind, effect.label);
  samples.update(made, () => made);
  if (!settings.source)
    effect.warn(`spawns nothing: shape="${settings.shape}" needs a source, the id of a mesh element.`);
  else if (made.count === 0 && meshes.length > 0) effect.warn(`spawns nothing: its source has no ${kind}.`);
}

const samplesOf = ({ samples }: SystemState): SamplesState => samples as SamplesState;

export const meshShape: Modifier = {
  name: 'mesh',
  start({ particle, outward, random }) {
    const read = texelReader((system) => samplesOf(system).texture);
    const pick = random();
    const [low, high] = [int(0).toVar(), intOf((system) => samplesOf(system).count - 1).toVar()];
    loopWhile(low.lessThan(high), () => {
      const middle: Int = low.add(high).shiftRight(int(1)).toVar();
      If(read(middle.mul(TEXELS)).w.lessThanEqual(pick), () => void low.assign(middle.add(1))).Else(
        () => void high.assign(middle),
      );
    });
    const [corner, first, second, normal] = [0, 1, 2, 3].map((texel) => read(low.mul(TEXELS).add(texel)).xyz);
    const isLine = flagOf((system) => samplesOf(system).kind === 'volume').toVar();
    // A point in the far half of the parallelogram is folded back into the triangle.
    const share = vec2(random(), random()).toVar();
    If(share.x.add(share.y).greaterThan(1).and(isLine.not()), () => void share.assign(share.oneMinus()));
    particle.position.assign(corner.add(first.mul(share.x)).add(second.mul(share.y)));
    const anyDirection = onSphere(random);
    const fromCenter = unit(particle.position.sub(normal)).toVar();
    outward.assign(
      select(isLine, fromCenter, select(normal.dot(normal).greaterThan(0), normal, anyDirection)),
    );
  },
};
