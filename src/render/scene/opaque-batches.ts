import { type Frustum, type Object3D } from 'three/webgpu';
import type { SharedMesh } from '../../core/shared-mesh.js';
import { afterGrace, cancelGrace } from '../../utils/grace-period.js';
import { BatchKey } from './batch-key.js';
import { Instances } from './instances.js';

/** With fewer vertices than this for each instance, a large batch is quicker to draw whole than to sort. */
const CULLED_VERTICES = 200;
const SMALL_BATCH = 64;

interface Batch {
  readonly instances: Instances;
  readonly members: Member[];
}

export interface Member {
  readonly mesh: SharedMesh;
  readonly batch: Batch;
  index: number;
}

const probe = new BatchKey();

function isInside({ mesh }: Member, frustum: Frustum): boolean {
  return !mesh.frustumCulled || mesh.intersectsFrustum(frustum);
}

function moveTo(member: Member, index: number): void {
  const { batch, mesh } = member;
  batch.members[(member.index = index)] = member;
  batch.instances.write(index, mesh.matrixWorld, mesh);
}

/** Puts the members that some camera sees first, and returns how many they are. */
function moveSeenForward({ members }: Batch, frusta: readonly Frustum[]): number {
  const isSeen = (member: Member): boolean => frusta.some((frustum) => isInside(member, frustum));
  let end = members.length;
  for (let index = 0; index < end; index++) {
    const member = members[index];
    if (isSeen(member)) continue;
    do end--;
    while (end > index && !isSeen(members[end]));
    if (end === index) break;
    moveTo(members[end], index);
    moveTo(member, end);
  }
  return end;
}

/** Keeps opaque meshes in one draw call per key. Their order in it does not matter. */
export class OpaqueBatches {
  readonly #batches = new Map<string, Batch>();
  readonly #drawn: Set<Object3D>;
  #lastUsed?: Batch;

  constructor(drawn: Set<Object3D>) {
    this.#drawn = drawn;
  }

  /** Adds a mesh, or brings it up to date. Returns its place, which the next call must be given. */
  place(mesh: SharedMesh, member: Member | undefined): Member {
    probe.describe(mesh, mesh.matrixWorld);
    if (!member?.batch.instances.key.equals(probe)) {
      if (member) this.remove(member);
      const batch = this.#batchFor(probe);
      member = { mesh, batch, index: batch.members.length };
      batch.members.push(member);
      this.#resized(batch);
    }
    member.batch.instances.write(member.index, mesh.matrixWorld, mesh);
    return member;
  }

  remove(member: Member): void {
    const { batch } = member;
    const last = batch.members.pop() as Member;
    if (last !== member) moveTo(last, member.index);
    this.#resized(batch);
  }

  /** Leaves out the instances that no camera sees. One that casts a shadow stays, since that may fall into view. */
  cull(frusta: readonly Frustum[], shadows: boolean): void {
    for (const batch of this.#batches.values()) {
      const { members, instances } = batch;
      if (members.length < 2) continue;
      const { castShadow, geometry } = instances.key;
      const pays = members.length <= SMALL_BATCH || geometry.attributes.position?.count >= CULLED_VERTICES;
      const culls = pays && !(shadows && castShadow);
      instances.mesh.count = culls ? moveSeenForward(batch, frusta) : members.length;
    }
  }

  /** Draws every instance again, for a camera that the view does not know. */
  uncull(): void {
    for (const { members, instances } of this.#batches.values()) instances.mesh.count = members.length;
  }

  #batchFor(key: BatchKey): Batch {
    if (this.#lastUsed?.instances.key.equals(key)) return this.#lastUsed;
    const name = key.toString();
    return (this.#lastUsed = this.#batches.get(name) ?? this.#add(name, key));
  }

  #add(name: string, key: BatchKey): Batch {
    const batch: Batch = { instances: new Instances(key.clone()), members: [] };
    // Each camera and each light skips the draw call when it sees none of the members.
    batch.instances.mesh.intersectsFrustum = (frustum: Frustum): boolean =>
      batch.members.some((member) => isInside(member, frustum));
    this.#batches.set(name, batch);
    return batch;
  }

  #resized(batch: Batch): void {
    const { instances, members } = batch;
    instances.mesh.count = members.length;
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
