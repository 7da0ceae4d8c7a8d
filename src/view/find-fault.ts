import type { Material, Object3D } from 'three/webgpu';
import type { DrawGuard } from '../render/draw-guard.js';
import type { DrawSupervisor } from '../render/gpu/renderer.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import type { Size } from '../render/targets.js';

/** What an error turned out to be. `gone` is a GPU that is lost or draws nothing at all. */
export type Fault = 'objects' | 'size' | 'gone' | 'unexplained';

/** A view, as far as finding a fault needs it. Neither picture is shown. */
export interface Suspect {
  readonly scene: Object3D;
  readonly guard: DrawGuard;
  drawScene(gpu: SharedGpu, size: Size): void;
  drawNothing(gpu: SharedGpu, size: Size): void;
}

const SMALL = { width: 16, height: 16 };

/**
 * A GPU says that a picture went wrong, but not where. So this draws it again with ever fewer
 * objects, until it knows the ones that fail alone, and has those left out.
 */
export async function findFault(view: Suspect, gpu: SharedGpu, size: Size, cause: string): Promise<Fault> {
  const { guard } = view;
  const materials = new Map<Object3D, Material>();

  /** The error from drawing only some objects; by default all. */
  async function errorOf(
    only?: Object3D[],
    at: Size = SMALL,
    draw = view.drawScene,
  ): Promise<string | undefined> {
    if (gpu.lost) return undefined;
    const included = only && new Set(only);
    const supervisor: DrawSupervisor = {
      materialFor(object, material, scene) {
        if (scene !== view.scene) return material;
        if (included?.has(object) === false) return undefined;
        const shown = guard.materialFor(object, material, scene);
        if (shown) materials.set(object, material);
        return shown;
      },
      failed: (...failure) => guard.failed(...failure),
    };
    return gpu.renderer.supervise(supervisor, () => draw(gpu, at), { thorough: true });
  }

  async function culpritsAmong(objects: Object3D[]): Promise<Object3D[]> {
    if (objects.length === 0 || !(await errorOf(objects))) return [];
    if (objects.length === 1) return objects;
    const half = objects.length >> 1;
    return [...(await culpritsAmong(objects.slice(0, half))), ...(await culpritsAmong(objects.slice(half)))];
  }

  if (await errorOf([], SMALL, view.drawNothing)) await gpu.abandon();
  if (gpu.lost) return 'gone';
  if (await errorOf([])) return 'unexplained';
  if (await errorOf([], size)) return 'size';
  const culprits = (await errorOf()) ? await culpritsAmong([...materials.keys()]) : [];
  if (gpu.lost) return 'gone';
  for (const object of culprits) guard.leaveOut(object, materials.get(object) as Material, cause);
  return culprits.length > 0 ? 'objects' : 'unexplained';
}
