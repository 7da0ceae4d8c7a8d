/**
 * Files of other packages that are fetched at run time, by the folder that they are copied to.
 * They sit beside our modules so that `new URL('./vendor/…', import.meta.url)` finds them everywhere.
 * @type {Record<string, string[]>}
 */
export const VENDORED = {
  'src/scripting/vendor': ['wasmoon/dist/glue.wasm'],
  'src/gltf/vendor': [
    'three/examples/jsm/libs/draco/gltf/draco_decoder.wasm',
    'three/examples/jsm/libs/draco/gltf/draco_wasm_wrapper.js',
    'three/examples/jsm/libs/basis/basis_transcoder.js',
    'three/examples/jsm/libs/basis/basis_transcoder.wasm',
  ],
};
