/** Takes a view's GPU away, as a driver reset or another library would. */
export function loseGpu(view) {
  const { device, gl } = view.renderer.backend;
  if (device) device.destroy();
  else gl.getExtension('WEBGL_lose_context').loseContext();
}
