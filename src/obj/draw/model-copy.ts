import { Box3, Group, type Material, type Mesh, type Object3D } from 'three/webgpu';
import { type AuthoredNode, type Lease, SharedMesh } from '../../base.js';
import type { ObjModel, ObjObject } from '../model.js';
import { leaseMeshMaterial, type MaterialTemplate, DEFAULT_TEMPLATE, type Style } from './materials.js';
import type { Submesh, SubmeshCache } from './submeshes.js';

/** An object to show, or just one of its groups. */
export interface Choice {
  readonly object: ObjObject;
  readonly group?: string;
}

/** What all copies of a model are made from. */
interface ModelResources {
  readonly origin: ObjModel['origin'];
  readonly submeshCache: SubmeshCache;
  readonly templates: ReadonlyMap<string, MaterialTemplate>;
  /** Only for a model with lines or points. */
  readonly linesAndPoints?: typeof import('./lines-and-points.js');
}

/** A submesh, with this copy's object for it and the material that the object uses. */
interface Drawn {
  readonly submesh: Submesh;
  readonly object3D: Object3D;
  lease: Lease<Material>;
}

/** One tag's own nodes for a model. Their geometries and materials are shared. */
export class ModelCopy {
  readonly root: AuthoredNode;
  readonly #resources: ModelResources;
  /** Turns the model upright and moves it to its origin, which leaves the root's transform to the page. */
  readonly #pivot = new Group();
  readonly #drawn: Drawn[] = [];

  constructor(resources: ModelResources, choices: readonly Choice[], style: Style) {
    this.#resources = resources;
    const children = choices.flatMap((choice) => this.#addObject(choice, style));
    this.root = { name: '', object3D: new Group().add(this.#pivot), extras: {}, children };
  }

  setUpAxis(axis: 'y' | 'z'): void {
    const { rotation, position } = this.#pivot;
    const [x, y, z] = this.#resources.origin;
    rotation.x = axis === 'z' ? -Math.PI / 2 : 0;
    position.fromArray(axis === 'z' ? [x, z, -y] : [x, y, z]);
  }

  /** The box of the model as authored, in the element's space. */
  bounds(): Box3 {
    const box = new Box3();
    for (const { submesh } of this.#drawn) box.union(submesh.geometry.boundingBox as Box3);
    this.#pivot.updateMatrix();
    return box.applyMatrix4(this.#pivot.matrix);
  }

  restyle(style: Style): void {
    for (const drawn of this.#drawn) {
      const { object3D, lease } = drawn;
      drawn.lease = this.#lease(drawn.submesh, style);
      if (object3D instanceof SharedMesh) applyStyle(object3D, drawn.lease.value, style);
      else (object3D as Mesh).material = drawn.lease.value;
      lease.release();
    }
  }

  dispose(): void {
    for (const { object3D, lease } of this.#drawn) {
      object3D.dispose();
      lease.release();
    }
  }

  #addObject({ object, group: only }: Choice, style: Style): AuthoredNode[] {
    const groups = new Map<string, Object3D[]>();
    for (const submesh of this.#resources.submeshCache.submeshesOf(object)) {
      if (only !== undefined && submesh.group !== only) continue;
      // Many exporters repeat an object's name as its group.
      const group = submesh.group === object.name ? '' : submesh.group;
      const drawable = this.#draw(submesh, style);
      if (!groups.get(group)?.push(drawable)) groups.set(group, [drawable]);
    }
    const named = [...groups].flatMap(([name, drawables]) => (name ? makeNode(name, drawables, []) : []));
    const node = makeNode(object.name, groups.get('') ?? [], named);
    this.#pivot.add(node.object3D);
    // In a file without `o`, the groups are the top level.
    return object.name ? [node] : named;
  }

  #draw(submesh: Submesh, style: Style): Object3D {
    const lease = this.#lease(submesh, style);
    const linesAndPoints = submesh.kind === 'triangles' ? undefined : this.#resources.linesAndPoints;
    const object3D =
      linesAndPoints?.createLinesOrPoints(submesh, lease.value) ??
      applyStyle(new SharedMesh(submesh.geometry, lease.value), lease.value, style);
    this.#drawn.push({ submesh, object3D, lease });
    return object3D;
  }

  #lease(submesh: Submesh, style: Style): Lease<Material> {
    const { templates, linesAndPoints } = this.#resources;
    const lease =
      (submesh.kind !== 'triangles' && linesAndPoints?.leaseLineOrPointMaterial) || leaseMeshMaterial;
    return lease(templates.get(submesh.material) ?? DEFAULT_TEMPLATE, submesh, style);
  }
}

function applyStyle(mesh: SharedMesh, material: Material, { color }: Style): SharedMesh {
  return Object.assign(mesh, { sharedMaterial: material, color, castShadow: material.opacity > 0 });
}

function makeNode(name: string, drawables: Object3D[], children: AuthoredNode[]): AuthoredNode {
  const alone = drawables.length === 1 && children.length === 0;
  const object3D = alone ? drawables[0] : new Group();
  if (!alone)
    for (const child of [...drawables, ...children.map((node) => node.object3D)]) object3D.add(child);
  object3D.name = name;
  return { name, object3D, extras: {}, children };
}
