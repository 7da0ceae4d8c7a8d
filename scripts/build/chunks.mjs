/**
 * What is downloaded together compresses best as one file, so these modules and their imports are kept
 * together. An earlier group wins a module that several import.
 */
const GROUPS = {
  // The view, and what nearly every page needs with it: base classes, a lit material and the shader builder.
  kit: /\/(scene-view|(scene|asset)-element|asset-cache|assets\/(textures|named-files))\.ts$|\/(MeshStandardNodeMaterial|NodeBuilder|TimestampQueryPool|NodeUniformsGroup|NodeUniformBuffer|NodeSampledTexture|FunctionNode)\.js$/,
  model: /\/(model-element|scene-node)\.ts$/,
  compute: /\/compute-worker\.ts$/,
  grid: /\/grid-view\.ts$/,
  'obj-mesh': /\/obj-mesh\.ts$/,
  'particle-effect': /\/particle-effect\.ts$/,
  // These load on first use. Rarer features share their modules, which would split them into crumbs.
  obj: /\/load-model\.ts$/,
  particles: /\/particle-system\.ts$/,
};

/** @returns {import('rolldown').CodeSplittingOptions} */
export function chunkGroups() {
  const groups = Object.entries(GROUPS).map(([name, pattern], index) => ({
    name,
    test: (id) => pattern.test(id.replaceAll('\\', '/')),
    priority: Object.keys(GROUPS).length - index,
  }));
  return { groups };
}

/**
 * The files that a chunk imports, however indirectly, in the order in which they run.
 * @param {import('rolldown').OutputChunk} chunk
 * @param {import('rolldown').OutputChunk[]} chunks
 * @returns {string[]}
 */
export function importsOf(chunk, chunks, seen = new Set([chunk.fileName])) {
  return chunk.imports.flatMap((name) => {
    if (seen.has(name)) return [];
    const imported = chunks.find(({ fileName }) => fileName === name);
    return [...importsOf(imported, chunks, seen.add(name)), name];
  });
}
