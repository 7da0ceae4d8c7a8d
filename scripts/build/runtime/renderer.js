// In the standalone bundle this stands in for three's WebGPURenderer, which holds both backends.
// A page draws with one, so it downloads one.
import Backend from 'three/src/renderers/common/Backend.js';
import Renderer from 'three/src/renderers/common/Renderer.js';
import GrowingNodeLibrary from './node-library.js';

export default class WebGPURenderer extends Renderer {
  isWebGPURenderer = true;
  library = new GrowingNodeLibrary();
  #parameters;
  #started;

  constructor(parameters = {}) {
    // Until `init`, a renderer asks its backend for nothing but the canvas.
    super(new Backend(parameters), parameters);
    this.#parameters = { ...parameters, canvas: this.domElement };
  }

  init() {
    return (this.#started ??= this.#start());
  }

  async #start() {
    const { default: Chosen } = await (this.#parameters.forceWebGL
      ? import('three/src/renderers/webgl-fallback/WebGLBackend.js')
      : import('three/src/renderers/webgpu/WebGPUBackend.js'));
    this.backend = new Chosen(this.#parameters);
    this.backend.getDomElement();
    return super.init();
  }
}
