import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { BufferAttribute, type BufferGeometry, type TypedArray } from 'three/webgpu';
import { loadGltfEntry } from '../../utils/three-internals.js';
import type { GltfJson, PrimitiveJson } from '../file/gltf-json.js';
import { readSparse } from './accessors.js';
import { withoutGaps } from './attributes.js';

/** What one target adds to one attribute: to the vertices in `indices`, or else to all in their order. */
export interface Displacement {
  readonly indices?: TypedArray;
  readonly values: BufferAttribute;
}

/** Targets that are applied on the CPU: by the name of an attribute, a displacement for each target. */
export type CpuTargets = ReadonlyMap<string, readonly (Displacement | undefined)[]>;

/** three gives each target a layer of an array texture, and every GPU has this many. */
const MAX_LAYERS = 256;
/** One layer of 4096 by 4096, at 16 bytes a texel. It is 256 MB, both in memory and on the GPU. */
const MAX_TEXELS = 4096 * 4096;

const NAMES = new Map([
  ['POSITION', 'position'],
  ['NORMAL', 'normal'],
  ['TANGENT', 'tangent'],
  ['COLOR_0', 'color'],
  ['TEXCOORD_0', 'uv'],
]);

function attributeName(semantic: string): string | undefined {
  return NAMES.get(semantic) ?? /^TEXCOORD_(\d+)$/.exec(semantic)?.[1].replace(/^/, 'uv');
}

/** The glTF names of the attributes that some target displaces, that the primitive has, and that are drawn. */
function displaced({ attributes, targets = [] }: PrimitiveJson): string[] {
  return Object.keys(attributes).filter(
    (semantic) => attributeName(semantic) && targets.some((target) => semantic in target),
  );
}

/**
 * The primitive as three's loader is to see it. Targets that three can apply on the GPU stay in `targets`,
 * and the others move to `cpuTargets`. Instances are morphed on the CPU, once for all of them.
 */
export function assignTargets(
  primitive: PrimitiveJson,
  { accessors = [] }: GltfJson,
  isInstanced: boolean,
): PrimitiveJson {
  const { targets, ...rest } = primitive;
  if (!targets?.length) return rest;
  const semantics = displaced(primitive);
  // three leaves tangents as they are, which is too slight a fault to give up the GPU for.
  const packed = semantics.filter((semantic) => semantic !== 'TANGENT');
  const fitsGpu =
    !isInstanced &&
    packed.includes('POSITION') &&
    packed.every((semantic) => semantic === 'POSITION' || semantic === 'NORMAL') &&
    targets.length <= MAX_LAYERS &&
    targets.length * packed.length * accessors[primitive.attributes.POSITION].count <= MAX_TEXELS;
  const only = (kept: string[]): Record<string, number>[] =>
    targets.map((target) => Object.fromEntries(Object.entries(target).filter(([key]) => kept.includes(key))));
  return fitsGpu ? { ...rest, targets: only(packed) } : { ...rest, cpuTargets: only(semantics) };
}

/** Corrects the targets that three's loader has put on a geometry. */
export function repairGpuTargets(geometry: BufferGeometry, { targets = [] }: PrimitiveJson): void {
  let zeros: BufferAttribute | undefined;
  for (const semantic of ['POSITION', 'NORMAL'] as const) {
    const name = semantic === 'POSITION' ? 'position' : 'normal';
    const loaded = geometry.morphAttributes[name];
    if (!loaded) continue;
    geometry.morphAttributes[name] = loaded.map((attribute, index) =>
      // three tells models' targets apart by an id that interleaved attributes lack.
      semantic in targets[index]
        ? withoutGaps(attribute)
        : // Where a target lacks an attribute, the loader adds the vertices to themselves.
          (zeros ??= new BufferAttribute(new Int8Array(attribute.count * 3), 3)),
    );
  }
}

/** A sparse accessor stays sparse: thousands of them would not fit in memory otherwise. */
async function readDisplacement(parser: GLTFParser, index = -1): Promise<Displacement | undefined> {
  const accessor = (parser.json as GltfJson).accessors?.[index];
  if (accessor?.bufferView !== undefined)
    return { values: withoutGaps(await loadGltfEntry(parser, 'accessor', index)) };
  return accessor?.sparse && readSparse(parser, accessor, accessor.sparse);
}

/** Reads the targets that `assignTargets` has kept from the loader. */
export async function readCpuTargets(
  parser: GLTFParser,
  { attributes, cpuTargets: targets = [] }: PrimitiveJson,
): Promise<CpuTargets | undefined> {
  const entries = displaced({ attributes, targets }).map(async (semantic) => {
    const displacements = targets.map((target) => readDisplacement(parser, target[semantic]));
    return [attributeName(semantic) as string, await Promise.all(displacements)] as const;
  });
  return entries.length > 0 ? new Map(await Promise.all(entries)) : undefined;
}
