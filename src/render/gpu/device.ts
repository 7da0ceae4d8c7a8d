import { LossBudget } from './loss-budget.js';

/** WebGPU grants only its minimum of these unless asked for more. */
const RAISED_LIMITS = [
  'maxBufferSize',
  'maxColorAttachmentBytesPerSample',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxComputeWorkgroupStorageSize',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupSizeX',
  'maxComputeWorkgroupSizeY',
  'maxTextureDimension2D',
] as const;

const budget = new LossBudget();
let shared: Promise<GPUDevice | undefined> | undefined;

async function createDevice(): Promise<GPUDevice | undefined> {
  const adapter = await (navigator as Partial<Navigator>).gpu?.requestAdapter();
  if (!adapter) return undefined;
  const device = await adapter.requestDevice({
    label: 'diorama',
    requiredFeatures: [...adapter.features] as GPUFeatureName[],
    requiredLimits: Object.fromEntries(RAISED_LIMITS.map((name) => [name, adapter.limits[name]])),
  });
  // We never destroy the device, so a loss for any reason is a fault to recover from.
  void device.lost.then(() => {
    budget.recordLoss();
    shared = undefined;
  });
  return device;
}

/**
 * The page's WebGPU device, or undefined where there is no WebGPU. After its `lost` promise has
 * resolved, ask again for a new one; this rejects once it has been lost too often.
 */
export async function sharedDevice(): Promise<GPUDevice | undefined> {
  budget.check();
  const device = await (shared ??= createDevice().catch(() => undefined));
  if (!device) shared = undefined;
  return device;
}
