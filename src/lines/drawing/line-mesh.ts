import { type Camera, type Intersection, type Material, Mesh, type Raycaster, Vector4 } from 'three/webgpu';
import { type Lease, toColor, type ViewContext } from '../../base.js';
import { alphaOf } from '../../utils/colors.js';
import { type Run, segmentCount } from '../line-path.js';
import { LineGeometry } from './line-geometry.js';
import { leaseLineMaterial } from './line-material.js';
import { LinePicker } from './line-picker.js';
import type { LineValues } from './line-uniforms.js';
import { boxOf, END, START, STRIDE, writeHead, writeSegments } from './segments.js';

export interface LineStyle {
  readonly color: string;
  readonly width: number;
  readonly dashed: boolean;
  readonly arrow: 'none' | 'end' | 'start' | 'both';
}

/** A whole line with its arrowheads, in one draw call. */
export class LineMesh extends Mesh<LineGeometry, Material> implements LineValues {
  readonly paint = new Vector4();
  readonly heads = Array.from({ length: 4 }, () => new Vector4());
  width = 0;

  readonly #viewContext: () => ViewContext | undefined;
  #arrow: LineStyle['arrow'] = 'none';
  #material?: Lease<Material>;
  /** Made by the first pick after a change, so that a line that only moves does not pay for it. */
  #picker?: LinePicker;

  constructor(style: LineStyle, viewContext: () => ViewContext | undefined) {
    super(new LineGeometry());
    this.#viewContext = viewContext;
    // Its width reaches past its bounds.
    this.frustumCulled = false;
    this.setStyle(style);
  }

  /** A change of `arrow` shows with the next `setPath`. */
  setStyle({ color, width, dashed, arrow }: LineStyle): void {
    const { r, g, b } = toColor(color);
    this.paint.set(r, g, b, alphaOf(color));
    this.width = width;
    this.visible = width > 0;
    this.#arrow = arrow;
    const old = this.#material;
    this.#material = leaseLineMaterial({ dashed, hasHeads: arrow !== 'none', solid: this.paint.w === 1 });
    this.material = this.#material.value;
    old?.release();
  }

  setPath(path: readonly Run[]): void {
    this.#picker = undefined;
    const segments = path.reduce((sum, run) => sum + segmentCount(run), 0);
    if (segments === 0) return;
    const { records, boundingBox, boundingSphere } = this.#reserve(segments + 2);
    boxOf(path, boundingBox).getCenter(this.position);
    boundingBox.translate(this.position.clone().negate()).getBoundingSphere(boundingSphere);
    writeSegments(path, this.position, records);
    let count = segments;
    for (const [i, side] of ['start', 'end'].entries()) {
      const [back, tip] = this.heads.slice(i * 2);
      tip.w = -1;
      if (this.#arrow !== side && this.#arrow !== 'both') continue;
      writeHead(records, count, i * (segments - 1), side === 'start' ? START : END);
      back.fromArray(records, count * STRIDE + START);
      tip.fromArray(records, count++ * STRIDE + END);
    }
    this.geometry.show(count);
  }

  heightFor(camera: Camera): number {
    const viewContext = this.#viewContext();
    const share = viewContext?.cameras.find((one) => one.camera === camera)?.viewport[3] ?? 1;
    return (viewContext?.height ?? 0) * share;
  }

  override raycast(raycaster: Raycaster, hits: Intersection[]): void {
    const { geometry, matrixWorld, width } = this;
    // Only a camera says how wide a pixel is.
    const pictureHeight = raycaster.camera ? this.heightFor(raycaster.camera) : 0;
    if (pictureHeight === 0) return;
    this.#picker ??= new LinePicker(geometry.records, geometry.instanceCount);
    const hit = this.#picker.pick(raycaster, { matrixWorld, width, pictureHeight });
    if (hit) hits.push({ ...hit, object: this });
  }

  override dispose(): void {
    this.removeFromParent();
    super.dispose();
    this.geometry.dispose();
    this.#material?.release();
  }

  /** A line that has grown gets room to grow further, and one that has shrunk a lot gives its memory back. */
  #reserve(count: number): LineGeometry {
    const { capacity } = this.geometry;
    if (count <= capacity && count * 8 > capacity) return this.geometry;
    this.geometry.dispose();
    return (this.geometry = new LineGeometry(capacity > 0 ? count * 2 : count));
  }
}
