import type { EntryPoint, Resource } from '../wgsl/reflect.js';

type Need = readonly [limit: keyof GPUSupportedLimits, amount: number, what: string];

function bindingNeeds(used: readonly Resource[]): Need[] {
  const uniforms = used.filter(({ buffer }) => buffer?.type === 'uniform').length;
  const span = (key: 'group' | 'binding'): number =>
    Math.max(0, ...used.map((resource) => resource[key] + 1));
  return [
    ['maxStorageBuffersPerShaderStage', used.length - uniforms, 'storage buffers'],
    ['maxUniformBuffersPerShaderStage', uniforms, 'uniform buffers'],
    ['maxBindGroups', span('group'), 'bind groups'],
    ['maxBindingsPerBindGroup', span('binding'), 'binding numbers in one group'],
  ];
}

function workgroupNeeds(entry: EntryPoint): Need[] {
  try {
    const [x, y = 1, z = 1] = entry.workgroupSize();
    return [
      ['maxComputeWorkgroupSizeX', x, 'invocations along x in a workgroup'],
      ['maxComputeWorkgroupSizeY', y, 'invocations along y in a workgroup'],
      ['maxComputeWorkgroupSizeZ', z, 'invocations along z in a workgroup'],
      ['maxComputeInvocationsPerWorkgroup', x * y * z, 'invocations in a workgroup'],
    ];
  } catch {
    // A size that cannot be worked out here is left for the browser to check.
    return [];
  }
}

/** Throws when an entry needs more than the device has. Not every browser's own message names the limit. */
export function checkLimits(entry: EntryPoint, used: readonly Resource[], { limits }: GPUDevice): void {
  for (const [limit, amount, what] of [...bindingNeeds(used), ...workgroupNeeds(entry)]) {
    if (amount > (limits[limit] as number))
      throw new Error(`it needs ${amount} ${what}, and the device's limit is ${limits[limit]} (${limit})`);
  }
}

/** Only the browser adds up a shader's `var<workgroup>` memory, so its refusal is given the limit's name. */
export function withStorageLimit(message: string, { limits }: GPUDevice): string {
  const limit = 'maxComputeWorkgroupStorageSize';
  if (!/(work|thread)group (storage|memory)/i.test(message)) return message;
  // What follows the first sentence is advice on requesting a device, which the page does not do.
  return `${message.split(/\.(?: |$)/)[0]}; the device's limit is ${limits[limit]} bytes (${limit})`;
}
