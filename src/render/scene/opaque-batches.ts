import type { Object3D } from 'three/webgpu';
import { afterGrace, cancelGrace } from '../../utils/grace-period.js';
import type { SharedMesh } from '../../core/shared-mesh.js';
import { BatchKey } from './batch-key.js';
import { Instances } from './instances.js';

interface Batch {
  readonly instances: Instances;
  readonly members: Member[];
}

export interface Member {
  readonly part: SharedMesh;
  readonly batch: Batch;
  index: number;
}

const probe = new BatchKey();

/** Keeps opaque parts in one draw call per key. Their order in it does not matter. */
export class OpaqueBatches {
  readonly #batches = new Map<string, Batch>();
  readonly #drawn: Set<Object3D>;
  #lastUsed?: Batch;

  constructor(drawn: Set<Object3D>) {
    this.#drawn = drawn;
  }

  /** Adds a part, or brings it up to date. Returns its place, which the next call must be given. */
  place(part: SharedMesh, member: Member | undefined): Member {
    probe.describe(part, part.matrixWorld);
    if (!member?.batch.instances.key.equals(probe)) {
      if (member) this.remove(member);
      const batch = this.#batchFor(probe);
      member = { part, batch, index: batch.members.length };
      batch.members.push(member);
      this.#resized(batch);
    }
    const { instances, members } = member.batch;
    instances.write(member.index, part.matrixWorld, part.color);
    if (members.length === 1) cullAlone(member);
    return member;
  }

  remove(member: Member): void {
    const { batch } = member;
    const last = batch.members.pop() as Member;
    if (last !== member) {
      batch.members[(last.index = member.index)] = last;
      batch.instances.write(last.index, last.part.matrixWorld, last.part.color);
    }
    this.#resized(batch);
  }

  #batchFor(key: BatchKey): Batch {
    if (this.#lastUsed?.instances.key.equals(key)) return this.#lastUsed;
    const name = key.toString();
    const batch = this.#batches.get(name) ?? { instances: new Instances(key.clone()), members: [] };
    this.#batches.set(name, batch);
    return (this.#lastUsed = batch);
  }

  #resized(batch: Batch): void {
    const { instances, members } = batch;
    instances.mesh.count = members.length;
    instances.mesh.frustumCulled = false;
    if (members.length === 1) {
      cancelGrace(batch);
      this.#drawn.add(instances.mesh);
    } else if (members.length === 0) {
      this.#drawn.delete(instances.mesh);
      afterGrace(batch, () => {
        this.#batches.delete(instances.key.toString());
        if (this.#lastUsed === batch) this.#lastUsed = undefined;
        instances.dispose();
      });
    }
  }
}

/** Most meshes of a model are alone in their batch, and can be culled like any other. */
function cullAlone({ part, batch }: Member): void {
  const { mesh, key } = batch.instances;
  const sphere = key.geometry.boundingSphere;
  mesh.frustumCulled = part.frustumCulled && sphere !== null;
  if (!sphere || !mesh.boundingSphere) return;
  const { center } = mesh.boundingSphere.copy(sphere).applyMatrix4(part.matrixWorld);
  center.sub(key.origin);
  if (key.mirrored) center.x *= -1;
}
