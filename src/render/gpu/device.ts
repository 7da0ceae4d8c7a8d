import { delay } from '../../utils/async.js';
import { Recovery } from '../../utils/recovery.js';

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

/** A browser whose GPU process hangs never answers. */
const PATIENCE_MS = 10_000;

const recovery = new Recovery();
let shared: Promise<GPUDevice | undefined> | undefined;

async function requestDevice(): Promise<GPUDevice | undefined> {
  const adapter = await (navigator as Partial<Navigator>).gpu?.requestAdapter();
  return adapter?.requestDevice({
    label: 'diorama',
    requiredFeatures: [...adapter.features] as GPUFeatureName[],
    requiredLimits: Object.fromEntries(RAISED_LIMITS.map((name) => [name, adapter.limits[name]])),
  });
}

async function createDevice(): Promise<GPUDevice | undefined> {
  const tooLate = delay(PATIENCE_MS).then(() => undefined);
  const device = await Promise.race([requestDevice().catch(() => undefined), tooLate]);
  // We destroy only a device that has stopped working, so a loss for any reason is a fault to recover from.
  void device?.lost.then(() => {
    recovery.recordLoss();
    shared = undefined;
  });
  return device;
}

/**
 * The page's WebGPU device, or undefined where there is no WebGPU. After its `lost` promise has
 * resolved, ask again for a new one; this rejects once it has been lost too often.
 */
export async function sharedDevice(): Promise<GPUDevice | undefined> {
  const attempt = (shared ??= recovery.acquire(createDevice));
  let device: GPUDevice | undefined;
  try {
    return (device = await attempt);
  } finally {
    if (!device && shared === attempt) shared = undefined;
  }
}
