import { setObjectOptions } from '../base.js';
import {
  BoxGeometry,
  type BufferGeometry,
  DoubleSide,
  FrontSide,
  Mesh,
  MeshStandardNodeMaterial,
  PlaneGeometry,
  Vector4,
} from 'three/webgpu';
import { alphaOf, toColor } from '../utils/colors.js';
import type { GridLayout } from './grid-layout.js';
import { gridNodes } from './grid-shader.js';

/** The attributes of `<grid-view>` that decide how its surface is drawn. */
export interface GridStyle {
  readonly thickness: number;
  readonly color: string;
  readonly lineColor: string;
  readonly lineWidth: number;
  readonly majorEvery: number;
}

let plainNodes: object | undefined;

function premultiplied(css: string, target: Vector4): void {
  const { r, g, b } = toColor(css);
  target.set(r, g, b, 1).multiplyScalar(alphaOf(css));
}

/** Light lines on a dark surface, dark on a light one, and grey where the page shows through. */
function contrasting({ x, y, z, w }: Vector4): string {
  if (w < 0.5) return '#8890a0c0';
  return x * 0.2 + y * 0.7 + z * 0.1 > 0.25 * w ? '#000000f0' : '#e8f0ff40';
}

/** The one mesh of a grid. It is built facing +Z and turned into place. The shader reads its vectors. */
export class GridSurface extends Mesh<BufferGeometry, MeshStandardNodeMaterial> {
  /** From the geometry's x and y to cell coordinates: two factors, then two offsets. */
  readonly mapping = new Vector4();
  /** The cell that those coordinates count from, as x and y. */
  readonly firstCell = new Vector4();
  readonly fill = new Vector4();
  readonly stroke = new Vector4();
  /** The line width and the cells per major line, as x and y. */
  readonly ruling = new Vector4();

  #nodes?: object;

  constructor(
    geometry: BufferGeometry = new PlaneGeometry(),
    material: MeshStandardNodeMaterial = new MeshStandardNodeMaterial(),
  ) {
    super(geometry, material);
    this.name = 'grid';
    this.receiveShadow = true;
    setObjectOptions(this, { framed: false });
    material.forceSinglePass = true;
    // Whatever lies flat on the grid is drawn over it.
    material.polygonOffset = true;
    material.polygonOffsetFactor = material.polygonOffsetUnits = 2;
  }

  /** `nodes` replaces the shader of a grid without painted cells. */
  restyle(layout: GridLayout, style: GridStyle, nodes = (plainNodes ??= gridNodes())): void {
    const { material, fill } = this;
    const lying = layout.plane === 'xz';
    premultiplied(style.color, fill);
    premultiplied(style.lineColor === 'auto' ? contrasting(fill) : style.lineColor, this.stroke);
    this.ruling.set(style.lineWidth, style.majorEvery, 0, 0);
    this.rotation.x = lying ? -Math.PI / 2 : 0;

    const transparent = fill.w < 1;
    const side = layout.cells && style.thickness > 0 ? FrontSide : DoubleSide;
    if (nodes !== this.#nodes || transparent !== material.transparent || side !== material.side) {
      Object.assign(material, nodes, { transparent, side, depthWrite: !transparent, needsUpdate: true });
      this.#nodes = nodes;
    }
    // A transparent floor is drawn first. Sorting it by its centre would be wrong, and little is below it.
    this.renderOrder = transparent && lying ? -1 : 0;
    this.fit(layout, style.thickness);
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
    super.dispose();
  }

  protected fit({ cells: [columns, rows] = [1, 1], cellSize, plane }: GridLayout, thickness: number): void {
    const slab = thickness > 0;
    if (slab !== this.geometry instanceof BoxGeometry) {
      this.geometry.dispose();
      this.geometry = slab ? new BoxGeometry().translate(0, 0, -0.5) : new PlaneGeometry();
    }
    this.scale.set(columns * cellSize, rows * cellSize, thickness || cellSize);
    this.mapping.set(columns, plane === 'xz' ? -rows : rows, columns / 2, rows / 2);
  }
}
