/** Lists the shaders and pipelines that the GPU is given while an action runs. */
export async function compilesDuring(action) {
  const calls = [];
  const methods = [
    [WebGL2RenderingContext.prototype, 'linkProgram'],
    [window.GPUDevice?.prototype, 'createShaderModule'],
    [window.GPUDevice?.prototype, 'createRenderPipeline'],
  ].filter(([owner]) => owner);
  const originals = methods.map(([owner, name]) => owner[name]);
  methods.forEach(([owner, name], i) => {
    owner[name] = function (...args) {
      calls.push(name);
      return originals[i].apply(this, args);
    };
  });
  try {
    await action();
  } finally {
    methods.forEach(([owner, name], i) => (owner[name] = originals[i]));
  }
  return calls;
}
