import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { Line, type LineLoop, type Material, type Object3D } from 'three/webgpu';
import { quote } from '../../utils/errors.js';
import { adaptGltfMaterial, loadGltfEntry } from '../../utils/three-internals.js';
import { shallowCopy } from '../geometry/attributes.js';
import { adaptToInstances, readInstances } from '../geometry/instances.js';
import { type CpuTargets, readCpuTargets } from '../geometry/morph-targets.js';
import { limitUvSets, MAX_UV_SETS } from '../geometry/vertex-layout.js';
import { type Drawable, isDrawable, type Primitive } from './gltf-file.js';
import type { GltfJson, MeshJson, NodeJson, PrimitiveJson } from './gltf-json.js';

/** The renderer draws no loops, so a loop becomes a line that returns to its start. */
function closedLine({ geometry, material, userData }: LineLoop): Line {
  const corners = [...(geometry.index?.array ?? Array(geometry.attributes.position.count).keys())];
  const line = new Line(shallowCopy(geometry).setIndex([...corners, ...corners.slice(0, 1)]), material);
  return Object.assign(line, { userData });
}

/** The primitives come first, in their order. */
function templatesIn(loaded: Object3D): Object3D[] {
  const templates: Object3D[] = [];
  loaded.traverse((object) => {
    if ('isLineLoop' in object) templates.push(closedLine(object as LineLoop));
    else if (isDrawable(object) || 'isLight' in object || 'isCamera' in object) templates.push(object);
  });
  return templates;
}

function morphOf(primitive: PrimitiveJson, mesh: MeshJson, node: NodeJson): Primitive['morph'] {
  const targets = primitive.targets ?? primitive.cpuTargets;
  if (!targets) return undefined;
  const weights = node.weights ?? mesh.weights;
  const names = (mesh.extras as { targetNames?: unknown } | null | undefined)?.targetNames;
  const isNamed = Array.isArray(names) && names.length === targets.length;
  return {
    weights: targets.map((_, index) => weights?.[index] ?? 0),
    dictionary: Object.fromEntries(targets.map((_, index) => [isNamed ? names[index] : index, index])),
  };
}

/** Makes the primitives of a file's nodes from what three's loader has loaded for them. */
export class PrimitiveReader {
  /** The index in the file of each material that has been read. */
  readonly materialIndices = new Map<Material, number>();

  readonly #parser: GLTFParser;
  readonly #warn: (message: string) => void;
  /** Nodes with the same mesh share its targets. */
  readonly #cpuTargets = new Map<PrimitiveJson, Promise<CpuTargets | undefined>>();
  readonly #checkedMaterials = new Set<Material>();

  constructor(parser: GLTFParser, warn: (message: string) => void) {
    this.#parser = parser;
    this.#warn = warn;
  }

  async read(node: NodeJson, loaded: Object3D): Promise<Primitive[]> {
    const parser = this.#parser;
    const mesh = (parser.json as GltfJson).meshes?.[node.mesh ?? -1];
    const instancing = mesh && node.extensions?.EXT_mesh_gpu_instancing;
    const instances = instancing && (await readInstances(parser, instancing.attributes));
    if (instances?.someMirrored)
      this.#warn(
        'has instances with a negative scale, which show their inside unless the material is double-sided.',
      );
    const primitives = templatesIn(loaded).map(async (template, index): Promise<Primitive> => {
      if (!mesh || !isDrawable(template)) return { template };
      const primitive = mesh.primitives[index];
      if (instances) adaptToInstances(parser, template, instances);
      if (node.skin !== undefined && (instances || !('isMesh' in template)))
        this.#warn('has a skin on lines, points or instances, and shows them without it.');
      if (primitive.material !== undefined) this.materialIndices.set(template.material, primitive.material);
      const variants = await this.#readVariants(template, primitive);
      for (const material of [template.material, ...(variants?.values() ?? [])]) this.#check(material);
      if (primitive.cpuTargets && !this.#cpuTargets.has(primitive))
        this.#cpuTargets.set(primitive, readCpuTargets(parser, primitive));
      const cpuTargets = await this.#cpuTargets.get(primitive);
      return { template, variants, instances, cpuTargets, morph: morphOf(primitive, mesh, node) };
    });
    return Promise.all(primitives);
  }

  async #readVariants(template: Drawable, primitive: PrimitiveJson): Promise<Primitive['variants']> {
    const mappings = primitive.extensions?.KHR_materials_variants?.mappings;
    if (!mappings) return undefined;
    const materials = await Promise.all(
      mappings.map(({ material }) => loadGltfEntry(this.#parser, 'material', material)),
    );
    const { material: original } = template;
    const variants = new Map<number, Material>();
    mappings.forEach((mapping, i) => {
      template.material = materials[i];
      adaptGltfMaterial(this.#parser, template);
      this.materialIndices.set(template.material, mapping.material);
      for (const variant of mapping.variants) variants.set(variant, template.material);
    });
    template.material = original;
    return variants;
  }

  #check(material: Material): void {
    if (this.#checkedMaterials.has(material)) return;
    this.#checkedMaterials.add(material);
    const removed = limitUvSets(material);
    if (removed.length === 0) return;
    this.#warn(
      `shows the material ${quote(material.name)} without its ${removed.join(', ')}: ` +
        `its maps use more than ${MAX_UV_SETS} sets of texture coordinates.`,
    );
  }
}
