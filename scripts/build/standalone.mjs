import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeDeep } from '../lib/files.mjs';
import { findTags } from '../lib/tags.mjs';
import { bundle } from './bundle.mjs';
import { chunkGroups, importsOf } from './chunks.mjs';
import { NOTICES, noticesFor } from './notices.mjs';
import { shippedFiles } from './shipped-files.mjs';
import { tagFiles } from './tag-files.mjs';

/** The files that pages name, which therefore have no hash. auto.js is one more, and is bundled last. */
const ENTRIES = {
  diorama: 'scripts/build/runtime/diorama.js',
  three: 'src/three/three.ts',
  tsl: 'src/three/tsl.ts',
};
const BANNER = `/*! Diorama, three.js, Lit and more: see ${NOTICES} */`;

/**
 * The kit for a plain page: its entries, and beside them in one flat folder all that they load.
 * @param {string} folder
 * @returns {Promise<import('rolldown').OutputChunk[]>}
 */
export async function buildStandalone(folder) {
  const vendored = new Map();
  /** @type {Map<string, Promise<import('rolldown').OutputChunk[]>>} */
  const workers = new Map();

  /** @param {string} entry */
  async function bundleWorker(entry) {
    if (!workers.has(entry)) workers.set(entry, bundle(entry, { codeSplitting: false }));
    return (await workers.get(entry))[0].fileName;
  }

  // Each tag is an entry only so that its code is split from that of the others.
  const tags = findTags();
  const output = await bundle(
    { ...ENTRIES, ...Object.fromEntries(tags.map(({ name, path }) => [name, path])) },
    {
      entryFileNames: ({ name }) => (name in ENTRIES ? '[name].js' : '[name]-[hash].js'),
      codeSplitting: chunkGroups(),
      postBanner: ({ isEntry, name }) => (isEntry && name in ENTRIES ? BANNER : ''),
    },
    [shippedFiles(bundleWorker, vendored)],
  );
  const isNamed = ({ isEntry, name }) => isEntry && name in ENTRIES;
  const kit = output.filter((chunk) => !chunk.isEntry || isNamed(chunk) || chunk.moduleIds.length > 0);
  const auto = await bundle('src/auto/auto.ts', { entryFileNames: 'auto.js', postBanner: BANNER }, [
    tagFiles(tags, kit),
  ]);
  const chunks = [...kit, ...auto, ...(await Promise.all(workers.values())).flat()];

  rmSync(folder, { recursive: true, force: true });
  for (const chunk of chunks) {
    // Naming the imports of its imports saves the page a round trip.
    const indirect = isNamed(chunk) ? importsOf(chunk, chunks) : [];
    const early = indirect
      .filter((name) => !chunk.imports.includes(name))
      .map((name) => `import"./${name}";`);
    writeDeep(join(folder, chunk.fileName), chunk.code + early.join(''));
  }
  for (const [path, bytes] of vendored) writeDeep(join(folder, basename(path)), bytes);
  writeDeep(join(folder, NOTICES), noticesFor(chunks.flatMap((chunk) => chunk.moduleIds)));
  return chunks;
}
