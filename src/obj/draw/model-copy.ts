import { Box3, Group, type Material, type Mesh, type Object3D } from 'three/webgpu';
import { type AuthoredNode, type Lease, SharedMesh } from '../../base.js';
import type { ObjModel, ObjObject } from '../model.js';
import { leaseSurface, type Look, NO_LOOK, type Style } from './looks.js';
import type { Piece, Shapes } from './shapes.js';

/** An object to show, or just one of its groups. */
export interface Choice {
  readonly object: ObjObject;
  readonly group?: string;
}

/** What all copies of a model are made from. */
interface Shared {
  readonly origin: ObjModel['origin'];
  readonly shapes: Shapes;
  readonly looks: ReadonlyMap<string, Look>;
  /** Only for a model with lines or points. */
  readonly strokes?: typeof import('./strokes.js');
}

interface Drawn {
  readonly piece: Piece;
  readonly object3D: Object3D;
  lease: Lease<Material>;
}

/** One tag's own nodes for a model. Their geometries and materials are shared. */
export class ModelCopy {
  readonly root: AuthoredNode;
  readonly #shared: Shared;
  /** Turns the model upright and moves it to its origin, which leaves the root's transform to the page. */
  readonly #frame = new Group();
  readonly #drawn: Drawn[] = [];

  constructor(shared: Shared, choices: readonly Choice[], style: Style) {
    this.#shared = shared;
    const children = choices.flatMap((choice) => this.#addObject(choice, style));
    this.root = { name: '', object3D: new Group().add(this.#frame), extras: {}, children };
  }

  setUpAxis(axis: 'y' | 'z'): void {
    const { rotation, position } = this.#frame;
    const [x, y, z] = this.#shared.origin;
    rotation.x = axis === 'z' ? -Math.PI / 2 : 0;
    position.fromArray(axis === 'z' ? [x, z, -y] : [x, y, z]);
  }

  /** The box of the model as authored, in the element's space. */
  bounds(): Box3 {
    const box = new Box3();
    for (const { piece } of this.#drawn) box.union(piece.geometry.boundingBox as Box3);
    this.#frame.updateMatrix();
    return box.applyMatrix4(this.#frame.matrix);
  }

  restyle(style: Style): void {
    for (const drawn of this.#drawn) {
      const { object3D, lease } = drawn;
      drawn.lease = this.#lease(drawn.piece, style);
      if (object3D instanceof SharedMesh) dress(object3D, drawn.lease.value, style);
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
    for (const piece of this.#shared.shapes.piecesOf(object)) {
      if (only !== undefined && piece.group !== only) continue;
      // Many exporters repeat an object's name as its group.
      const group = piece.group === object.name ? '' : piece.group;
      const drawable = this.#draw(piece, style);
      if (!groups.get(group)?.push(drawable)) groups.set(group, [drawable]);
    }
    const named = [...groups].flatMap(([name, drawables]) => (name ? makeNode(name, drawables, []) : []));
    const node = makeNode(object.name, groups.get('') ?? [], named);
    this.#frame.add(node.object3D);
    // In a file without `o`, the groups are the top level.
    return object.name ? [node] : named;
  }

  #draw(piece: Piece, style: Style): Object3D {
    const lease = this.#lease(piece, style);
    const strokes = piece.kind === 'triangles' ? undefined : this.#shared.strokes;
    const object3D =
      strokes?.createStroke(piece, lease.value) ??
      dress(new SharedMesh(piece.geometry, lease.value), lease.value, style);
    this.#drawn.push({ piece, object3D, lease });
    return object3D;
  }

  #lease(piece: Piece, style: Style): Lease<Material> {
    const { looks, strokes } = this.#shared;
    const lease = (piece.kind !== 'triangles' && strokes?.leaseStroke) || leaseSurface;
    return lease(looks.get(piece.material) ?? NO_LOOK, piece, style);
  }
}

function dress(part: SharedMesh, look: Material, { color }: Style): SharedMesh {
  return Object.assign(part, { sharedMaterial: look, color, castShadow: look.opacity > 0 });
}

function makeNode(name: string, drawables: Object3D[], children: AuthoredNode[]): AuthoredNode {
  const alone = drawables.length === 1 && children.length === 0;
  const object3D = alone ? drawables[0] : new Group();
  if (!alone)
    for (const child of [...drawables, ...children.map((node) => node.object3D)]) object3D.add(child);
  object3D.name = name;
  return { name, object3D, extras: {}, children };
}
