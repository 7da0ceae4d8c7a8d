import type { Matrix4 } from 'three/webgpu';
import type { Vec3, ViewChildElement } from '../base.js';
import { TargetController } from './target-controller.js';

type Host = ViewChildElement & { readonly lookAt: Vec3 | string | null };

/** Turns a camera's `look-at` into a point. */
export class LookAtController extends TargetController<Host> {
  /** The point as it now is, in the space that `parent` takes to the world. */
  pointIn(parent: Matrix4): Vec3 | undefined {
    const { lookAt } = this.host;
    return typeof lookAt === 'string' ? this.originIn(parent)?.toArray() : (lookAt ?? undefined);
  }

  override hostAttributeSet(property: string): void {
    if (property === 'lookAt') this.referenceChanged();
  }

  protected get reference(): string | null {
    const { lookAt } = this.host;
    return typeof lookAt === 'string' ? lookAt : null;
  }

  protected describeMissing(reference: string): string {
    return `cannot use look-at="${reference}", and goes by its rotation.`;
  }
}
