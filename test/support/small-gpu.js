// Makes the page's GPU a small one: WebGPU with only what it guarantees, and WebGL 2 as on a cheap phone.
// What goes past a limit really fails. Import it before anything is drawn, or add it as a page's init script.
(() => {
  if (globalThis.smallGpu) return;
  globalThis.smallGpu = true;

  /** Replaces a method with one that is given the original, already bound. */
  function wrap(prototype, method, replacement) {
    const original = prototype[method];
    prototype[method] = function (...args) {
      return replacement.call(this, original.bind(this), ...args);
    };
  }

  // A device that asks for nothing has the guaranteed limits, and the browser enforces them.
  if (globalThis.GPUAdapter) {
    // Every adapter has either this compression or both ETC2 and ASTC.
    const features = ['core-features-and-limits', 'texture-compression-bc'];
    let guaranteed;
    wrap(GPU.prototype, 'requestAdapter', async (requestAdapter, options) => {
      const adapter = await requestAdapter(options);
      if (!adapter) return null;
      guaranteed ??= requestAdapter().then(async (spare) => {
        const device = await spare.requestDevice();
        device.destroy();
        return device.limits;
      });
      const offered = new Set(features.filter((name) => adapter.features.has(name)));
      const limits = await guaranteed;
      const requestDevice = adapter.requestDevice.bind(adapter);
      return Object.defineProperties(adapter, {
        limits: { value: limits },
        features: { value: offered },
        requestDevice: {
          configurable: true,
          async value({ label, requiredFeatures = [], requiredLimits = {} } = {}) {
            const refused = [
              ...[...requiredFeatures].filter((name) => !offered.has(name)),
              ...Object.keys(requiredLimits).filter((name) => requiredLimits[name] > limits[name]),
            ];
            if (refused.length > 0) throw new DOMException(`${refused} is too much.`, 'OperationError');
            return requestDevice({ label, requiredFeatures });
          },
        },
      });
    });
  }

  const gl = WebGL2RenderingContext.prototype;
  const [SIDE, LAYERS, UNITS, VARYINGS, BLOCKS, BLOCK_BYTES] = [4096, 256, 16, 15, 12, 16384];
  const LIMITS = {
    [gl.MAX_TEXTURE_SIZE]: SIDE,
    [gl.MAX_CUBE_MAP_TEXTURE_SIZE]: SIDE,
    [gl.MAX_RENDERBUFFER_SIZE]: SIDE,
    [gl.MAX_VIEWPORT_DIMS]: Int32Array.of(SIDE, SIDE),
    [gl.MAX_3D_TEXTURE_SIZE]: LAYERS,
    [gl.MAX_ARRAY_TEXTURE_LAYERS]: LAYERS,
    [gl.MAX_TEXTURE_IMAGE_UNITS]: UNITS,
    [gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS]: UNITS,
    [gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: 2 * UNITS,
    [gl.MAX_VARYING_VECTORS]: VARYINGS,
    [gl.MAX_VERTEX_UNIFORM_BLOCKS]: BLOCKS,
    [gl.MAX_FRAGMENT_UNIFORM_BLOCKS]: BLOCKS,
    [gl.MAX_UNIFORM_BLOCK_SIZE]: BLOCK_BYTES,
    [gl.MAX_DRAW_BUFFERS]: 4,
    [gl.MAX_COLOR_ATTACHMENTS]: 4,
    [gl.MAX_SAMPLES]: 4,
  };
  const HIDDEN = /texture_float_linear|float_blend|bptc|s3tc|rgtc|clip_c|draw_buffers_indexed|multi_draw/;

  wrap(gl, 'getParameter', function (getParameter, name) {
    return name in LIMITS && !this.isContextLost() ? LIMITS[name] : getParameter(name);
  });
  wrap(gl, 'getExtension', (getExtension, name) => (HIDDEN.test(name) ? null : getExtension(name)));
  wrap(gl, 'getSupportedExtensions', (list) => list()?.filter((name) => !HIDDEN.test(name)) ?? null);

  // A negative size gives the same error as one that is too large. The numbers say where `width` stands.
  const SIZED = {
    texStorage2D: 3,
    texStorage3D: 3,
    texImage2D: 3,
    texImage3D: 3,
    compressedTexImage2D: 3,
    renderbufferStorage: 2,
    renderbufferStorageMultisample: 3,
  };
  for (const [method, at] of Object.entries(SIZED)) {
    wrap(gl, method, (allocate, ...args) => {
      if (method === 'texImage2D' && args.length === 6) {
        const [target, level, inner, format, type, { width, height }] = args;
        if (Math.max(width, height) > SIDE)
          return allocate(target, level, inner, -1, -1, 0, format, type, null);
      } else if (
        Math.max(args[at], args[at + 1]) > SIDE ||
        (method.endsWith('3D') && args[at + 2] > LAYERS)
      ) {
        args[at] = -1;
      }
      return allocate(...args);
    });
  }

  // Older iPads have 32 bytes for all colour attachments together, and WebGL has no query for that.
  const ATTACHMENT_BYTES = 32;
  const colorAttachments = new WeakMap();
  const boundTo = (context, target) =>
    context.getParameter(
      target === gl.READ_FRAMEBUFFER ? gl.READ_FRAMEBUFFER_BINDING : gl.FRAMEBUFFER_BINDING,
    );

  // The numbers say where the texture or renderbuffer stands.
  const ATTACHING = { framebufferTexture2D: 3, framebufferTextureLayer: 2, framebufferRenderbuffer: 3 };
  for (const [method, at] of Object.entries(ATTACHING)) {
    wrap(gl, method, function (attach, ...args) {
      attach(...args);
      const [target, point] = args;
      const framebuffer = boundTo(this, target);
      if (!framebuffer || point < gl.COLOR_ATTACHMENT0 || point > gl.COLOR_ATTACHMENT15) return;
      const points = colorAttachments.get(framebuffer) ?? new Set();
      colorAttachments.set(framebuffer, points);
      if (args[at]) points.add(point);
      else points.delete(point);
    });
  }

  function hasTooManyBytes(context, target) {
    const points = colorAttachments.get(boundTo(context, target));
    // No format has more than 16 bytes, so most draws need none of the slow queries.
    if (!points || points.size * 16 <= ATTACHMENT_BYTES) return false;
    const bits = [...points].flatMap((point) =>
      ['RED', 'GREEN', 'BLUE', 'ALPHA'].map((channel) =>
        context.getFramebufferAttachmentParameter(
          target,
          point,
          gl[`FRAMEBUFFER_ATTACHMENT_${channel}_SIZE`],
        ),
      ),
    );
    return bits.reduce((sum, size) => sum + size) > ATTACHMENT_BYTES * 8;
  }

  wrap(gl, 'checkFramebufferStatus', function (check, target) {
    const status = check(target);
    return status === gl.FRAMEBUFFER_COMPLETE && hasTooManyBytes(this, target)
      ? gl.FRAMEBUFFER_UNSUPPORTED
      : status;
  });
  const DRAWING = /^(draw(Range)?(Arrays|Elements)(Instanced)?|clear(Buffer\w+)?|blitFramebuffer)$/;
  for (const method of Object.keys(gl).filter((name) => DRAWING.test(name))) {
    wrap(gl, method, function (draw, ...args) {
      if (!hasTooManyBytes(this, gl.DRAW_FRAMEBUFFER)) return draw(...args);
      // An empty framebuffer is incomplete too, so the call draws nothing and gives the real error.
      const [bound, empty] = [boundTo(this, gl.DRAW_FRAMEBUFFER), this.createFramebuffer()];
      this.bindFramebuffer(gl.DRAW_FRAMEBUFFER, empty);
      draw(...args);
      this.bindFramebuffer(gl.DRAW_FRAMEBUFFER, bound);
      this.deleteFramebuffer(empty);
    });
  }

  function whatExceeds(context, program) {
    const count = (name) => Array.from({ length: context.getProgramParameter(program, name) }, (_, i) => i);
    const active = new Set(count(gl.ACTIVE_UNIFORMS).map((i) => context.getActiveUniform(program, i).name));
    const ofBlocks = (name) =>
      count(gl.ACTIVE_UNIFORM_BLOCKS).map((i) => context.getActiveUniformBlockParameter(program, i, name));
    if (Math.max(...ofBlocks(gl.UNIFORM_BLOCK_DATA_SIZE)) > BLOCK_BYTES) return 'MAX_UNIFORM_BLOCK_SIZE';
    for (const stage of ['VERTEX', 'FRAGMENT']) {
      const used = ofBlocks(gl[`UNIFORM_BLOCK_REFERENCED_BY_${stage}_SHADER`]).filter(Boolean);
      if (used.length > BLOCKS) return `MAX_${stage}_UNIFORM_BLOCKS`;
    }
    for (const shader of context.getAttachedShaders(program)) {
      const source = context.getShaderSource(shader);
      const samplers = [...source.matchAll(/uniform\s[^;{]*sampler\w+\s+(\w+)/g)];
      if (samplers.filter(([, name]) => active.has(name)).length > UNITS) return 'MAX_TEXTURE_IMAGE_UNITS';
      if (context.getShaderParameter(shader, gl.SHADER_TYPE) !== gl.FRAGMENT_SHADER) continue;
      const varyings = [...source.matchAll(/^\s*(?:\w+\s+)*?in\s[^;(]*?\b(?:mat(\d)\s+)?\w+\s*;/gm)];
      const rows = varyings.reduce((sum, [, columns = 1]) => sum + Number(columns), 0);
      if (rows > VARYINGS) return 'MAX_VARYING_VECTORS';
    }
    return undefined;
  }

  const refusals = new WeakMap();
  wrap(gl, 'linkProgram', function (link, program) {
    link(program);
    const limit = this.getProgramParameter(program, gl.LINK_STATUS) && whatExceeds(this, program);
    if (!limit) return;
    refusals.set(program, `The program exceeds ${limit}.`);
    // Linked again without a shader, it is as useless as a driver would have left it.
    this.detachShader(program, this.getAttachedShaders(program)[0]);
    link(program);
  });
  wrap(gl, 'getProgramInfoLog', (log, program) => refusals.get(program) ?? log(program));
})();
