import { screenUV, smoothstep, uniform, uv, vec2, vec4 } from 'three/tsl';
import {
  type Box3,
  Mesh,
  MeshBasicNodeMaterial,
  type Node,
  type Object3D,
  OrthographicCamera,
  PlaneGeometry,
  type Quaternion,
  Vector2,
  Vector3,
} from 'three/webgpu';
import { type PassFrame, setObjectOptions } from '../base.js';
import { ContactMap } from './contact-map.js';

/** How far the shadow spreads at a softness of 0 and of 1, as a share of the content's size. */
const [LEAST_REACH, MOST_REACH] = [0.06, 0.5];
/** A tall, thin thing throws as wide a shadow as one whose width is this share of its height. */
const TALL = 0.4;

/** It fades out over these shares of its patch and of the view. Cut off, it would show the view's box on the page. */
const [PATCH_BORDER, VIEW_BORDER] = [0.04, 0.15];

function fadeToBorder(at: Node<'vec2'>, width: number): Node<'float'> {
  const inside = smoothstep(vec2(0), vec2(width), at.min(at.oneMinus()));
  return inside.x.mul(inside.y);
}

export interface Floor {
  /** The content's box in the floor's frame, in which Y is up. */
  readonly content: Box3;
  readonly height: number;
  /** From that frame to the world's. */
  readonly rotation: Quaternion;
  readonly scale: Vector3;
  readonly softness: number;
}

/** The patch of an unseen floor on which the content's shadow lies. */
export class ShadowSurface {
  readonly mesh: Mesh<PlaneGeometry, MeshBasicNodeMaterial>;
  readonly opacity = uniform(1);

  readonly #map = new ContactMap();
  readonly #camera = new OrthographicCamera();
  readonly #reach = new Vector2();
  #floorDistance = 0;
  #contentSize = 1;

  constructor() {
    // Offset toward the camera, so that it shows on a real floor at the same height.
    const offset = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 };
    const material = new MeshBasicNodeMaterial({
      transparent: true,
      depthWrite: false,
      lights: false,
      ...offset,
    });
    const darkness = this.#map.darkness(uv()).mul(fadeToBorder(uv(), PATCH_BORDER));
    material.colorNode = vec4(0, 0, 0, darkness.mul(fadeToBorder(screenUV, VIEW_BORDER)).mul(this.opacity));
    const mesh = (this.mesh = new Mesh(new PlaneGeometry().rotateX(-Math.PI / 2), material));
    mesh.name = 'ground shadow';
    mesh.matrixAutoUpdate = mesh.matrixWorldAutoUpdate = false;
    // After a see-through grid, and before all else that is see-through.
    mesh.renderOrder = -0.5;
    setObjectOptions(mesh, { framed: false, pickable: false });
  }

  place({ content, height, rotation, scale, softness }: Floor): void {
    const extent = content.getSize(new Vector3());
    const size = (this.#contentSize =
      Math.max(Math.hypot(extent.x, extent.z) / Math.SQRT2, extent.y * TALL) || 1);
    const reach = size * (LEAST_REACH + (MOST_REACH - LEAST_REACH) * softness);
    const [width, depth] = [extent.x + 2 * reach, extent.z + 2 * reach];
    const center = content.getCenter(new Vector3());
    const at = (y: number): Vector3 => center.clone().setY(y).applyQuaternion(rotation);
    this.mesh.matrixWorld.compose(at(height), rotation, new Vector3(width, 1, depth).multiply(scale));
    this.#reach.set(reach / width, reach / depth);

    const camera = this.#camera;
    const below = Math.min(height, content.min.y) - size;
    this.#floorDistance = height - below;
    camera.position.copy(at(below));
    camera.quaternion.copy(rotation);
    camera.rotateX(Math.PI / 2).updateMatrixWorld();
    const far = Math.max(content.max.y, height) - below + size;
    Object.assign(camera, {
      left: -width / 2,
      right: width / 2,
      top: depth / 2,
      bottom: -depth / 2,
      near: 0,
      far,
    });
  }

  /** Draws the shadow of what is on these layers, below `root` or else in the whole scene. */
  draw(frame: PassFrame, layers: number, root: Object3D | undefined): void {
    const camera = this.#camera;
    camera.layers.mask = layers;
    camera.coordinateSystem = frame.camera.coordinateSystem;
    camera.updateProjectionMatrix();
    const [floorDistance, contentSize, reach] = [this.#floorDistance, this.#contentSize, this.#reach];
    this.#map.draw(frame, { camera, root, floorDistance, contentSize, reach });
  }

  dispose(): void {
    const { mesh } = this;
    for (const resource of [mesh.removeFromParent(), mesh.geometry, mesh.material, this.#map])
      resource.dispose();
  }
}
