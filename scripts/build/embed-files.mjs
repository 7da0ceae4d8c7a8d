import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeDeep } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { bundle } from './bundle.mjs';

/** An arrow function's body that names a worker or a wasm file. See `WorkerMaker` and `WasmLocator`. */
const NAMED_FILE =
  /(?<==>\s*)(?:new Worker\(new URL\('(\.[^']+)', import\.meta\.url\), \{ type: 'module' \}\)|new URL\('(\.[^']+\.wasm)', import\.meta\.url\))/g;

/**
 * Gives the library a copy of each worker and wasm file inside a module, for the bundlers that do not
 * follow `new URL(…, import.meta.url)`. With the others, a page never downloads these copies.
 * @param {string} dist The compiled library.
 * @returns {Promise<string[]>} The modules that the workers' copies hold.
 */
export async function embedFiles(dist) {
  const folder = join(dist, 'embedded');
  const held = [];

  /** @param {string} path A worker's module in `dist`. */
  async function bundleWorker(path) {
    const source = join(root, 'src', relative(dist, path)).replace(/\.js$/, '.ts');
    const [{ code, moduleIds }] = await bundle(source, { codeSplitting: false });
    held.push(...moduleIds);
    return code;
  }

  const modules = readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js') && !/^(standalone|embedded)\b/.test(file))
    .map((file) => join(dist, file));
  for (const module of modules) {
    const original = readFileSync(module, 'utf8');
    if (!original.includes('import.meta.url')) continue;
    if (/import\.meta\.url/.test(original.replace(NAMED_FILE, '').replace(/\/\*[^]*?\*\//g, '')))
      throw new Error(
        `${relative(dist, module)} names a file in another way than a WorkerMaker or a WasmLocator.`,
      );

    const embedded = relative(dirname(module), folder).replaceAll('\\', '/');
    let code = original;
    for (const [expression, worker, wasm] of original.matchAll(NAMED_FILE)) {
      const path = resolve(dirname(module), worker ?? wasm);
      const content = worker ? await bundleWorker(path) : readFileSync(path);
      const type = worker ? 'text/javascript' : 'application/wasm';
      const gzipped = gzipSync(content, { level: 9 }).toString('base64');
      const copy = `${basename(path).replace(/\.\w+$/, '')}-copy.js`;
      writeDeep(join(folder, copy), `export default ${JSON.stringify({ type, gzipped })};\n`);
      const fromCopy = `${worker ? 'embeddedWorker' : 'embeddedUrl'}(import('${embedded}/${copy}'))`;
      code = code.replace(expression, `(filesAreServed() ? ${expression} : ${fromCopy})`);
    }
    const imports = `import { embeddedUrl, embeddedWorker, filesAreServed } from '${embedded}/embedded-files.js';\n`;
    if (code !== original) writeFileSync(module, imports + code);
  }

  copyFileSync(join(root, 'scripts/build/runtime/embedded-files.js'), join(folder, 'embedded-files.js'));
  writeFileSync(join(folder, 'probe.bin'), 'Only the address of this file matters.\n');
  return held;
}
