import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { Texture } from 'three/webgpu';
import { fetchBytes, type LoadContext } from '../../base.js';
import { loadGltfEntry, supplyDracoDecoder } from '../../utils/three-internals.js';
import { meshesForLoader, supplyGeometries } from '../geometry/supply-geometries.js';
import { animationsForLoader, type ClipPlan, planClips, readClips } from './clips.js';
import { readContainer } from './container.js';
import { type FileNode, type GltfFile, isDrawable, type Skin } from './gltf-file.js';
import type { GltfJson, NodeJson } from './gltf-json.js';
import { PrimitiveReader } from './read-primitives.js';
import { type ReadFile, skipMissingImages, supplyResources } from './resources.js';
import { samplersForLoader } from './samplers.js';
import { checkJoints, SUPPORTED, validate } from './validate.js';

async function createLoader(extensions: string[]): Promise<GLTFLoader> {
  const loader = new GLTFLoader();
  if (extensions.includes('KHR_draco_mesh_compression')) {
    const { dracoGeometry } = await import('../../utils/decoders/draco.js');
    supplyDracoDecoder(loader, (job: Parameters<typeof dracoGeometry>[0]) => dracoGeometry(job, fetchBytes));
  }
  if (extensions.some((name) => name.endsWith('_meshopt_compression')))
    loader.setMeshoptDecoder((await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder);
  return loader;
}

/**
 * The document without its hierarchy, names and extras. The loader would rewrite names, and each
 * tag builds its own hierarchy anyway: it gets from the loader only what each node holds.
 * We apply the weights and instances of nodes ourselves.
 */
function flattened(json: GltfJson, extensionsUsed: string[], clips: ClipPlan): object {
  return {
    ...json,
    asset: { version: '2.0' },
    extensionsUsed,
    extensionsRequired: [],
    extras: undefined,
    scenes: [],
    nodes: json.nodes?.map(({ name, extras, children, weights, extensions, ...content }) => {
      const { EXT_mesh_gpu_instancing, ...others } = extensions ?? {};
      return { ...content, extensions: extensions && others };
    }),
    meshes: meshesForLoader(json),
    samplers: samplersForLoader(json),
    animations: animationsForLoader(json, clips),
  };
}

async function readNode(
  parser: GLTFParser,
  reader: PrimitiveReader,
  skins: Skin[],
  node: NodeJson,
  index: number,
): Promise<FileNode> {
  const { name, extras, children = [], skin = -1, extensions } = node;
  const loaded = await loadGltfEntry(parser, 'node', index);
  const primitives = await reader.read(node, loaded);
  for (const { template } of primitives) {
    if (skins[skin] && isDrawable(template) && 'isSkinnedMesh' in template)
      checkJoints(template.geometry, skins[skin].joints.length, index);
  }
  return {
    name,
    extras,
    children,
    loaded,
    primitives,
    visible: extensions?.KHR_node_visibility?.visible !== false,
    isJoint: 'isBone' in loaded,
    skin: skins[skin],
  };
}

function scenesOf({ scenes, nodes = [] }: GltfJson): GltfFile['scenes'] {
  if (scenes?.length) return scenes.map((scene) => ({ ...scene, nodes: [...new Set(scene.nodes)] }));
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  return [{ nodes: [...nodes.keys()].filter((index) => !children.has(index)) }];
}

function dispose(nodes: readonly FileNode[]): void {
  const resources = new Set<{ dispose(): void }>();
  for (const { template, variants } of nodes.flatMap((node) => node.primitives)) {
    if (!isDrawable(template)) continue;
    resources.add(template.geometry);
    for (const material of [template.material, ...(variants?.values() ?? [])]) {
      if (resources.has(material)) continue;
      resources.add(material);
      for (const value of Object.values(material)) if (value instanceof Texture) resources.add(value);
    }
  }
  for (const resource of resources) resource.dispose();
}

async function decode(
  bytes: Uint8Array<ArrayBuffer>,
  read: ReadFile,
  context: LoadContext,
): Promise<GltfFile> {
  const container = readContainer(bytes, (message) => context.warn(message));
  const { json } = container;
  validate(json);
  const extensions = [...new Set([...(json.extensionsUsed ?? []), ...(json.extensionsRequired ?? [])])];
  const loader = await createLoader(extensions);
  const converter = extensions.includes('KHR_materials_pbrSpecularGlossiness')
    ? new (await import('../extensions/specular-glossiness.js')).SpecularGlossinessConverter(json)
    : undefined;
  if (converter) {
    json.materials = converter.materials;
    loader.register((parser) => converter.plugin(parser));
  }
  const warnings = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!warnings.has(message)) context.warn(message);
    warnings.add(message);
  };
  if (extensions.some((name) => !SUPPORTED.has(name)))
    (await import('../extensions/ignored-extensions.js')).warnOfIgnored(json, SUPPORTED, warnOnce);
  loader.register((parser) => {
    supplyResources(parser, container, read, context, converter?.unpackedImages);
    supplyGeometries(parser, warnOnce);
    return skipMissingImages(json, context);
  });
  const clips = await planClips(json, warnOnce);
  const { parser, animations } = await loader.parseAsync(flattened(json, extensions, clips) as never, '');

  const skins = await Promise.all(
    (json.skins ?? []).map(async ({ joints }, index) => ({
      joints,
      inverses: (await loadGltfEntry(parser, 'skin', index)).boneInverses,
    })),
  );
  const reader = new PrimitiveReader(parser, warnOnce);
  const nodes = await Promise.all(
    (json.nodes ?? []).map((node, index) => readNode(parser, reader, skins, node, index)),
  );
  context.defer(() => dispose(nodes));
  const variants = json.extensions?.KHR_materials_variants?.variants ?? [];
  return {
    nodes,
    scenes: scenesOf(json),
    defaultScene: json.scenes?.length ? (json.scene ?? 0) : 0,
    ...readClips(clips, animations),
    materialIndices: reader.materialIndices,
    variants: variants.map(({ name = '' }) => name),
  };
}

/** Decodes a .gltf or .glb with all that it names, and frees it when the context ends. */
export function decodeFile(
  bytes: Uint8Array<ArrayBuffer>,
  read: ReadFile,
  context: LoadContext,
): Promise<GltfFile> {
  return decode(bytes, read, context).catch((cause: unknown) => {
    // What `validate` lets through shows as a slip somewhere in the loader.
    if (!(cause instanceof TypeError || cause instanceof RangeError)) throw cause;
    throw new Error(`the file could not be decoded (${cause.message})`, { cause });
  });
}
