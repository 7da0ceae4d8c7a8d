import {
  diffuseColor,
  float,
  Fn,
  If,
  int,
  ivec2,
  Loop,
  materialOpacity,
  positionGeometry,
  positionLocal,
  sRGBTransferEOTF,
  texture,
  uniform,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import { DoubleSide, type Material, MeshBasicNodeMaterial, type Node, type NodeBuilder } from 'three/webgpu';
import { meshData } from '../base.js';
import { type Atlas, BLOCK, HEADER, INDEX_SIDE } from './atlas.js';
import { SPREAD } from './distance-field.js';
import { TILE, TILE_STEP, type TileStore } from './tile-store.js';

/** A pixel that spans more texels than this takes several samples, up to `MAX_SAMPLES` each way. */
const TEXELS_PER_SAMPLE = 2;
const MAX_SAMPLES = 6;
const TINY = 1e-5;

/** A mesh's `data` is its table's address, its opacity, and the top left corner of its tiles in ems. */
const [address, opacity, corner] = [meshData.x, meshData.y, meshData.zw];

/** From 0 to 1 across the tiles, from their top left. */
const fraction = vec2(positionGeometry.x.add(0.5), positionGeometry.y.negate().add(0.5));

function entryOf({ index }: Atlas, offset: Node<'float'>): Node<'vec2'> {
  const entry = address.round().mul(BLOCK).add(offset).toVar();
  const row = entry.div(INDEX_SIDE).floor().toVar();
  const layer = row.div(INDEX_SIDE).floor();
  return texture(index.texture)
    .load(ivec2(vec2(entry, row).mod(INDEX_SIDE)))
    .depth(int(layer)).xy;
}

function sampleTile(
  { layers, columns, rows }: TileStore,
  tile: Node<'float'>,
  within: Node<'vec2'>,
): Node<'vec4'> {
  const row = tile.div(columns).floor().toVar();
  const texel = vec2(tile.mod(columns), row.mod(rows)).mul(TILE).add(within.mul(TILE_STEP)).add(0.5);
  return texture(layers.texture, texel.div(vec2(layers.width, layers.height)))
    .depth(int(row.div(rows).floor()))
    .level(float(0));
}

/** The pixel's straight colour and alpha, averaged over all that it spans, so that small and slanted text is smooth. */
function inkOf(atlas: Atlas, tint: Node<'vec3'>): Node<'vec4'> {
  const grid = entryOf(atlas, float(0)).toVar();
  const hasColors = entryOf(atlas, float(1)).y.toVar();
  const place = fraction.toVarying().mul(grid).toVar();
  const [alongX, alongY] = [place.dFdx().toVar(), place.dFdy().toVar()];
  const span = vec2(alongX.length(), alongY.length()).mul(TILE_STEP).toVar();
  const counts = span.div(TEXELS_PER_SAMPLE).ceil().clamp(1, MAX_SAMPLES).toVar();
  const total = counts.x.mul(counts.y).toVar();
  // The width in texels over which one sample fades from outside to inside.
  const softness = span
    .div(counts)
    .length()
    .mul(Math.SQRT1_2)
    .clamp(TINY, 2 * SPREAD)
    .toVar();
  const letters = float(0).toVar();
  const colors = vec4(0).toVar();

  Loop(int(total), ({ i }) => {
    const row = float(i).add(0.5).div(counts.x).floor().toVar();
    const shift = vec2(float(i).sub(row.mul(counts.x)), row)
      .add(0.5)
      .div(counts)
      .sub(0.5)
      .toVar();
    // The tiles have a blank margin, which a sample beyond them reads.
    const point = place.add(alongX.mul(shift.x)).add(alongY.mul(shift.y)).clamp(vec2(0), grid).toVar();
    const cell = point.floor().min(grid.sub(1)).toVar();
    const within = point.sub(cell).toVar();
    const tiles = entryOf(atlas, cell.y.mul(grid.x).add(cell.x).add(HEADER)).toVar();
    const distance = sampleTile(atlas.distances, tiles.x, within)
      .r.sub(0.5)
      .mul(2 * SPREAD);
    letters.addAssign(distance.div(softness).add(0.5).saturate());
    If(hasColors.greaterThan(0), () => void colors.addAssign(sampleTile(atlas.colors, tiles.y, within)));
  });

  const own = sRGBTransferEOTF(colors.rgb.div(colors.a.max(TINY)).saturate()) as Node<'vec3'>;
  const alpha = letters.add(colors.a).toVar();
  const color = tint.mul(letters).add(own.mul(colors.a)).div(alpha.max(TINY));
  return vec4(color, alpha.div(total).saturate());
}

/** The material for a unit square that shows one of the atlas's texts, in ems. */
export function textMaterial(atlas: Atlas): Material {
  // A class for each atlas, because three copies a material by calling its constructor with nothing.
  class TextMaterial extends MeshBasicNodeMaterial {
    /** A `positionNode` would come after the instance's matrix, and this must come before. */
    override setupPosition(builder: NodeBuilder): Node {
      const extent = entryOf(atlas, float(0)).mul(entryOf(atlas, float(1)).x);
      positionLocal.assign(vec3(corner.add(fraction.mul(extent).mul(vec2(1, -1))), 0));
      return super.setupPosition(builder);
    }

    /** A `colorNode` would be multiplied by the mesh's colour, which must not tint emoji. */
    override setupDiffuseColor(builder: NodeBuilder): void {
      super.setupDiffuseColor(builder);
      const ink = Fn(() => inkOf(atlas, diffuseColor.rgb))().toVar();
      diffuseColor.assign(vec4(ink.rgb, ink.a.mul(diffuseColor.a)));
      diffuseColor.a.lessThanEqual(TINY).discard();
    }
  }

  // Only while drawing is it known which renderer needs the changes.
  const afterUpload = uniform(1).onRenderUpdate(({ renderer }) => {
    if (renderer) atlas.upload(renderer);
    return 1;
  });
  return new TextMaterial({
    name: 'text',
    transparent: true,
    depthWrite: false,
    side: DoubleSide,
    forceSinglePass: true,
    lights: false,
    // Text that lies on a surface shows in front of it.
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -4,
    opacityNode: opacity.mul(materialOpacity).mul(afterUpload),
  });
}
