import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { meterLoops } from '../lua/meter-loops.mjs';
import { writeDeep } from './files.mjs';
import { root } from './run.mjs';
import { makeIfStale } from './stamp.mjs';

/**
 * Files of other packages that are fetched at run time, by the folder that they are copied to.
 * They sit beside our modules so that `new URL('./vendor/…', import.meta.url)` finds them everywhere.
 * @type {Record<string, string[]>}
 */
export const VENDORED = {
  'src/scripting/vendor': ['wasmoon/dist/glue.wasm'],
  'src/utils/vendor': [
    'three/examples/jsm/libs/draco/gltf/draco_decoder.wasm',
    'three/examples/jsm/libs/basis/basis_transcoder.wasm',
  ],
};

/**
 * Those of them that are changed on the way. The third-party notices say how.
 * @type {Record<string, { rewrite: (bytes: Uint8Array) => Uint8Array, notice: string }>}
 */
export const REWRITTEN = {
  'wasmoon/dist/glue.wasm': {
    rewrite: meterLoops,
    notice: 'glue.wasm is modified: its loops have a counter, which holds scripts to a time limit.',
  },
};

/** Calls into wasm as Emscripten's generated function would, but is a plain closure. */
const INVOKER = `var invokerFn = function (...values) {
  var destructors = needsDestructorStack ? [] : null;
  var types = argTypes.slice(isClassMethodFunc ? 1 : 2);
  var wired = types.map((type, i) => type.toWireType(destructors, (isClassMethodFunc ? [this, ...values] : values)[i]));
  var result = cppInvokerFunc(cppTargetFunc, ...wired);
  if (destructors) runDestructors(destructors);
  else types.forEach((type, i) => type.destructorFunction?.(wired[i]));
  if (returns) return argTypes[0].fromWireType(result);
};`;

/** The same for calls out of wasm. Kind 1 is a constructor. */
const METHOD_CALLER = `var invokerFunction = function (obj, func, destructorsRef, pointer) {
  var values = types.map((type) => {
    var value = type.readValueFromPointer(pointer);
    pointer += type.argPackAdvance;
    return value;
  });
  var result = kind === 1 ? new func(...values) : func.apply(obj, values);
  if (!retType.isVoid) return emval_returnValue(retType, destructorsRef, result);
};`;

/**
 * The scripts that drive the decoders' wasm. They come as classic scripts that look for Node's `fs`,
 * and Basis builds functions from text. As ES modules without either, they pass through any bundler
 * and need no `unsafe-eval`.
 * @type {Record<string, { from: string, factory: string, edits: [string | RegExp, string][] }>}
 */
const DECODER_SCRIPTS = {
  'src/utils/vendor/draco.js': {
    from: 'three/examples/jsm/libs/draco/gltf/draco_wasm_wrapper.js',
    factory: 'DracoDecoderModule',
    edits: [
      [/^[^]*?(?=var DracoDecoderModule\s*=)/, ''],
      [/"object"===\s*typeof exports&&[^]*$/, ''],
      [/"object"==\s*typeof process&&/, 'false&&'],
      // webpack takes `typeof __filename` for a string, and then leaves the name undefined.
      [/"undefined"!==\s*typeof __filename&&\([^)]*\);/, ''],
      ['__dirname', '""'],
      [/\brequire\("\w+"\)/g, 'null'],
    ],
  },
  'src/utils/vendor/basis.js': {
    from: 'three/examples/jsm/libs/basis/basis_transcoder.js',
    factory: 'BASIS',
    edits: [
      [/if \(typeof exports === 'object'[^]*$/, ''],
      ['typeof process=="object"&&', 'false&&'],
      ["if (typeof __filename != 'undefined') _scriptName ||= __filename;", ''],
      ['__dirname', '""'],
      [/\brequire\("\w+"\)/g, 'null'],
      ['var invokerFn=newFunc(Function,args)(...closureArgs);', INVOKER],
      ['var invokerFunction=newFunc(Function,params)(...args);', METHOD_CALLER],
    ],
  },
};

/** @param {(typeof DECODER_SCRIPTS)[string]} script */
function asModule({ from, factory, edits }) {
  let code = readFileSync(join(root, 'node_modules', from), 'utf8');
  for (const [find, replacement] of edits) {
    const edited = code.replace(find, () => replacement);
    if (edited === code) throw new Error(`${from} has changed, and no longer holds ${find}.`);
    code = edited;
  }
  const notice = `/*! ${basename(from)}, Apache-2.0. Changed into an ES module that needs neither Node nor eval. */`;
  return `${notice}\n${code}\nexport default ${factory};\n`;
}

/** Brings the vendor folders up to date with what is installed. */
export function updateVendored() {
  const sources = [
    ...Object.values(VENDORED).flat(),
    ...Object.values(DECODER_SCRIPTS).map(({ from }) => from),
  ];
  const inputs = [
    'scripts/lib/vendored.mjs',
    'scripts/lua',
    ...sources.map((file) => `node_modules/${file}`),
  ];
  return makeIfStale('vendored', { inputs, outputs: Object.keys(VENDORED) }, () => {
    for (const [folder, files] of Object.entries(VENDORED)) {
      for (const file of files) {
        const bytes = readFileSync(join(root, 'node_modules', file));
        writeDeep(join(root, folder, basename(file)), REWRITTEN[file]?.rewrite(bytes) ?? bytes);
      }
    }
    for (const [path, script] of Object.entries(DECODER_SCRIPTS))
      writeDeep(join(root, path), asModule(script));
  });
}
