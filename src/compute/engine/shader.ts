import { messageOf } from '../../utils/errors.js';
import type { Reflection, Resource } from '../wgsl/reflect.js';
import { COMPUTE_STAGE, errorOf, firstLine } from './gpu.js';
import { withStorageLimit } from './limits.js';

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  /** One for each group from 0 to the last that is used. */
  readonly groups: readonly GPUBindGroupLayout[];
}

/** WGSL that the device has accepted, and the pipelines made from it. */
export class Shader {
  readonly #pipelines = new Map<string, Promise<Pipeline>>();

  private constructor(
    readonly device: GPUDevice,
    readonly module: GPUShaderModule,
    readonly reflection: Reflection,
  ) {}

  /** Rejects with `file:line:column: message` for each error in the code. */
  static async compile(device: GPUDevice, code: string, file: string): Promise<Shader> {
    let module!: GPUShaderModule;
    const refused = errorOf(device, () => (module = device.createShaderModule({ code, label: file })));
    const [{ messages }, { reflect }, error] = await Promise.all([
      module.getCompilationInfo(),
      import('../wgsl/reflect.js'),
      refused,
    ]);
    const errors = messages
      .filter(({ type }) => type === 'error')
      .map(
        ({ lineNum, linePos, message }) =>
          `${file}${lineNum ? `:${lineNum}:${linePos}` : ''}: ${message.trim()}`,
      );
    if (errors.length > 0) throw new Error(errors.join('\n'));
    if (error) throw new Error(`${file}: ${error.message}`);
    try {
      return new Shader(device, module, reflect(code));
    } catch (cause) {
      throw new Error(`the types in ${file} could not be read: ${messageOf(cause)}`, { cause });
    }
  }

  /** `bound` is what the entry uses, in order of group. */
  pipeline(entry: string, bound: readonly Resource[]): Promise<Pipeline> {
    const key = [entry, ...bound.map(({ name }) => name)].join();
    const made = this.#pipelines.get(key) ?? this.#create(entry, bound);
    this.#pipelines.set(key, made);
    return made;
  }

  async #create(entryPoint: string, bound: readonly Resource[]): Promise<Pipeline> {
    const { device, module } = this;
    const groups: GPUBindGroupLayout[] = [];
    let layout!: GPUPipelineLayout;
    const refused = await errorOf(device, () => {
      const last = bound.at(-1)?.group ?? -1;
      for (let index = 0; index <= last; index++) {
        const entries = bound
          .filter(({ group }) => group === index)
          .map(({ binding, buffer }) => ({
            binding,
            visibility: COMPUTE_STAGE,
            buffer: { type: buffer?.type },
          }));
        groups.push(device.createBindGroupLayout({ entries }));
      }
      layout = device.createPipelineLayout({ bindGroupLayouts: groups });
    });
    if (refused) throw refused;
    try {
      return {
        groups,
        pipeline: await device.createComputePipelineAsync({ layout, compute: { module, entryPoint } }),
      };
    } catch (cause) {
      throw new Error(withStorageLimit(firstLine(messageOf(cause)), device), { cause });
    }
  }
}

/** The shaders of one job, so that a change compiles only what changed. */
export class ShaderCache {
  #shaders = new Map<string, Promise<Shader>>();

  constructor(readonly device: GPUDevice) {}

  /** Compiles these sources side by side, and forgets all others. */
  compile(sources: readonly { code: string; file: string }[]): Promise<Shader>[] {
    const previous = this.#shaders;
    const shaders = (this.#shaders = new Map<string, Promise<Shader>>());
    return sources.map(({ code, file }) => {
      const key = `${file}\n${code}`;
      const shader =
        shaders.get(key) ??
        previous.get(key) ??
        Shader.compile(this.device, code.replace(/^\uFEFF/, ''), file);
      shaders.set(key, shader);
      shader.catch(() => shaders.delete(key));
      return shader;
    });
  }
}
