import { Bone, Box3, Group, Matrix4, type Object3D, Skeleton, SkinnedMesh } from 'three/webgpu';
import { isPlainObject } from '../../utils/values.js';
import type { AuthoredNode, ShadowLight } from '../../base.js';
import type { AnimatedMaterials, CopiedNode } from '../animation/clip.js';
import type { GltfFile, Skin } from '../file/gltf-file.js';
import type { Named } from '../file/gltf-json.js';
import { PrimitiveCopy } from './primitive-copy.js';

type Scene = GltfFile['scenes'][number];

const boundsByScene = new WeakMap<Scene, Box3>();

function authoredNode(object3D: Object3D, { name, extras }: Named, children: AuthoredNode[]): AuthoredNode {
  // glTF allows any JSON value as extras.
  const own = extras === undefined ? {} : structuredClone(isPlainObject(extras) ? extras : { value: extras });
  object3D.name = String(name ?? '');
  object3D.userData = { ...object3D.userData, ...own };
  for (const child of children) object3D.add(child.object3D);
  return { name: object3D.name, object3D, extras: own, children };
}

/** One tag's own objects for a scene of a file. Geometries, textures and most materials stay shared. */
export class SceneCopy {
  readonly root: AuthoredNode;
  /** By the index of the node in the file. */
  readonly nodes = new Map<number, CopiedNode>();
  readonly primitives: PrimitiveCopy[] = [];

  readonly #file: GltfFile;
  readonly #scene: Scene;
  readonly #skeletons = new Map<Skin, Skeleton>();

  /** @param materials The copy's own materials for clips to change. It disposes them. */
  constructor(
    file: GltfFile,
    scene: Scene,
    readonly materials?: AnimatedMaterials,
  ) {
    this.#file = file;
    this.#scene = scene;
    const children = scene.nodes.map((index) => this.#copyNode(index));
    this.root = authoredNode(new Group(), scene, children);
    for (const [index, { contents }] of this.nodes) {
      const { skin } = file.nodes[index];
      for (const mesh of contents)
        if (skin && mesh instanceof SkinnedMesh) mesh.bind(this.#skeletonOf(skin), new Matrix4());
    }
  }

  get lights(): ShadowLight[] {
    return this.primitives.flatMap(({ object }) => ('isLight' in object ? [object as ShadowLight] : []));
  }

  /** The names of its materials and of those that its variants use, in file order. */
  get materialNames(): string[] {
    const used = new Set(this.primitives.flatMap((primitive) => primitive.authoredMaterials));
    const inOrder = [...this.#file.materialIndices]
      .filter(([one]) => used.has(one))
      .sort((a, b) => a[1] - b[1]);
    return [...new Set(inOrder.map(([{ name }]) => String(name)))].filter(Boolean);
  }

  /** The exact box of the scene in its authored pose, whatever has been done to this copy. */
  bounds(): Box3 {
    let box = boundsByScene.get(this.#scene);
    if (!box) {
      const { object3D } = new SceneCopy(this.#file, this.#scene).root;
      object3D.updateMatrixWorld();
      boundsByScene.set(this.#scene, (box = new Box3().setFromObject(object3D, true)));
    }
    return box;
  }

  dispose(): void {
    for (const primitive of this.primitives) primitive.dispose();
    for (const skeleton of this.#skeletons.values()) skeleton.dispose();
    this.materials?.dispose();
  }

  #copyNode(index: number): AuthoredNode {
    const node = this.#file.nodes[index];
    const primitives = node.primitives.map(
      (primitive) => new PrimitiveCopy(primitive, node.skin !== undefined, this.materials),
    );
    const objects = primitives.map(({ object }) => object);
    // As with three's loader, a node with one mesh is that mesh. A light is a child, so that it can be
    // removed.
    const isSingle = objects.length === 1 && !node.isJoint && !('isLight' in objects[0]);
    const object = isSingle ? objects[0] : node.isJoint ? new Bone() : new Group();
    if (!isSingle) for (const child of objects) object.add(child);
    object.position.copy(node.loaded.position);
    object.quaternion.copy(node.loaded.quaternion);
    object.scale.copy(node.loaded.scale);
    object.visible = node.visible;
    for (const primitive of primitives) this.primitives.push(primitive);
    this.nodes.set(index, { object, contents: objects });
    const children = node.children.map((child) => this.#copyNode(child));
    return authoredNode(object, node, children);
  }

  #skeletonOf(skin: Skin): Skeleton {
    let skeleton = this.#skeletons.get(skin);
    if (!skeleton) {
      const bones = skin.joints.map((joint) => (this.nodes.get(joint)?.object ?? new Bone()) as Bone);
      this.#skeletons.set(skin, (skeleton = new Skeleton(bones, [...skin.inverses])));
    }
    return skeleton;
  }
}
