import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { rolldown } from 'rolldown';
import { writeDeep } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { chunksOf } from './chunks.mjs';
import { NOTICES, noticesFor } from './notices.mjs';
import { shippedFiles } from './shipped-files.mjs';
import { threeFromSource } from './three-source.mjs';

const ENTRY = 'diorama.js';

/** @type {import('rolldown').OutputOptions} */
const OUTPUT = {
  format: 'es',
  minify: true,
  comments: false,
  entryFileNames: '[name]-[hash].js',
  chunkFileNames: '[name]-[hash].js',
};

/**
 * The kit for a plain page: diorama.js, and beside it in one flat folder all that it loads later.
 * @param {string} folder
 * @returns {Promise<import('rolldown').OutputChunk[]>}
 */
export async function buildStandalone(folder) {
  const chunks = [];
  const vendored = new Map();
  const workers = new Map();

  /** @param {string} input @param {import('rolldown').OutputOptions} [options] */
  async function bundle(input, options) {
    const build = await rolldown({
      input,
      cwd: root,
      platform: 'browser',
      tsconfig: join(root, 'tsconfig.json'),
      // No chunk then imports diorama.js, so a page may rename it or add `?v=2` without running it twice.
      preserveEntrySignatures: 'strict',
      transform: { target: 'es2022' },
      checks: { pluginTimings: false, ineffectiveDynamicImport: false },
      plugins: [threeFromSource(), shippedFiles(bundleWorker, vendored)],
      onLog: (level, log, report) => report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
    });
    const { output } = await build.generate({ ...OUTPUT, ...options });
    await build.close();
    chunks.push(...output);
    return output[0].fileName;
  }

  /** @param {string} entry */
  function bundleWorker(entry) {
    if (!workers.has(entry)) workers.set(entry, bundle(entry));
    return workers.get(entry);
  }

  const entry = join(root, 'src/index.ts');
  await bundle(entry, {
    entryFileNames: ENTRY,
    codeSplitting: chunksOf(entry),
    postBanner: ({ isEntry }) => (isEntry ? `/*! Diorama, three.js, Lit and more: see ${NOTICES} */` : ''),
  });

  rmSync(folder, { recursive: true, force: true });
  for (const { fileName, code, imports } of chunks) {
    // Naming the imports of its imports saves the page a round trip.
    const next = fileName === ENTRY ? chunks.filter((chunk) => imports.includes(chunk.fileName)) : [];
    const early = next.flatMap((chunk) => chunk.imports).map((name) => `import"./${name}";`);
    writeDeep(join(folder, fileName), code + early.join(''));
  }
  for (const [path, bytes] of vendored) writeDeep(join(folder, basename(path)), bytes);
  writeDeep(join(folder, NOTICES), noticesFor(chunks.flatMap((chunk) => chunk.moduleIds)));
  return chunks;
}
