// The package's main entry is CommonJS that Node takes for an ES module, so we name the real one.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
